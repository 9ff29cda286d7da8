#include "operators/stage/boundary/turbulent_inlet.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <numbers>
#include <utility>

#include "absl/container/fixed_array.h"
#include "mesh/distance/periods.h"
#include "operators/space/distance_to_walls.h"
#include "operators/space/face_geometry.h"

namespace nsfr {

namespace {

using std::numbers::pi;

// The wavenumber of the shortest waves that an element passes, which have four
// nodes to a wavelength, at this distance from a wall. Close to a wall the
// spacings within the face decide.
double CutoffOf(const Space& space, Slot slot, int face, double wall_distance) {
  const ReferenceElement& element = space.element();
  double widest = 0;
  double widest_in_face = 0;
  for (int axis = 0; axis < element.dimension; ++axis) {
    const double spacing = 1 / (element.n * space.InverseWidth(slot, axis));
    widest = std::max(widest, spacing);
    if (axis != face / 2) widest_in_face = std::max(widest_in_face, spacing);
  }
  return pi / 2 /
         std::min(std::max(widest_in_face, 0.3 * widest) + 0.1 * wall_distance,
                  widest);
}

// Collects the sites of an inlet, and what they have in common.
class InletSurvey {
 public:
  InletSurvey(const Space& space, const Forcing& forcing, int boundary)
      : space_(space),
        condition_(forcing.boundaries[boundary]),
        walls_(DistanceToWalls(space, forcing)) {}

  void AddFace(Slot slot, int face, std::vector<EddySite>& sites) {
    const int dimension = space_.element().dimension;
    const PointFunction& given = condition_.turbulence->stresses_and_length;
    const FaceGeometry geometry = MeasureFace(space_, slot, face);
    const std::vector<Point> points = space_.FacePoints(slot, face);
    std::vector<double> values(given.size);
    std::vector<double> mean(condition_.values.size);
    for (size_t i = 0; i < points.size(); ++i) {
      given.evaluate(points[i], 0, values.data());
      const double distance = walls_.From(points[i]);
      const double length = values.back() > 0 ? values.back() : 0;
      EddySite& site = sites.emplace_back(
          EddySite{.place = points[i],
                   .stresses = {},
                   .energetic = 2 * pi / std::min(2 * distance, 3 * length),
                   .cutoff = CutoffOf(space_, slot, face, distance)});
      for (int k = 0; k + 1 < given.size; ++k) {
        const auto [a, b] = StressAxes(dimension, k);
        site.stresses[a][b] = site.stresses[b][a] = values[k];
      }
      least_energetic_ = std::min(least_energetic_, site.energetic);
      greatest_cutoff_ = std::max(greatest_cutoff_, site.cutoff);

      condition_.values.evaluate(points[i], 0, mean.data());
      Point velocity = {};
      std::copy_n(&mean[space_.scheme().layout().velocity(0)], dimension,
                  velocity.begin());
      for (int axis = 0; axis < 3; ++axis)
        sums_[axis].Add(geometry.areas[i] * velocity[axis]);
      sums_[kSpeed].Add(geometry.areas[i] * Distance(velocity));
      sums_[kArea].Add(geometry.areas[i]);
    }
  }

  // The eddies pass at the mean speed, along the mean velocity. Empty if the
  // inlet has no faces, or no flow. Every rank must call it.
  std::optional<EddyStream> Conclude() {
    const Communicator& ranks = space_.ranks();
    ranks.Sum(absl::MakeSpan(sums_));
    const double speed = sums_[kSpeed].Value() / sums_[kArea].Value();
    if (!(speed > 0)) return std::nullopt;
    Point along = {sums_[0].Value(), sums_[1].Value(), sums_[2].Value()};
    // A flow towards an axis has no mean direction, and then any will do.
    if (Distance(along) < 1e-6 * sums_[kSpeed].Value()) along = {1, 1, 0};
    return EddyStream{.dimension = space_.element().dimension,
                      .seed = condition_.turbulence->seed,
                      .convection = Moved({}, Normalized(along), speed),
                      .least_energetic = -ranks.Max(-least_energetic_),
                      .greatest_cutoff = ranks.Max(greatest_cutoff_),
                      .periods = FindPeriods(space_.mesh(), ranks)};
  }

 private:
  enum { kSpeed = 3, kArea, kSums };  // They follow the velocity's.

  const Space& space_;
  BoundaryCondition condition_;
  WallDistance walls_;
  std::array<ExactSum, kSums> sums_;
  double least_energetic_ = std::numeric_limits<double>::infinity();
  double greatest_cutoff_ = 0;
};

}  // namespace

TurbulentInlet::TurbulentInlet(const Space& space, const Forcing& forcing,
                               int boundary,
                               std::vector<const BoundaryPatch*> patches)
    : space_(space), patches_(std::move(patches)), tables_(patches_.size()) {
  InletSurvey survey(space, forcing, boundary);
  std::vector<std::vector<EddySite>> sites(patches_.size());
  for (size_t i = 0; i < patches_.size(); ++i) {
    const BoundaryPatch& patch = *patches_[i];
    for (int lane = 0; lane < space.batches().filled(patch.batch); ++lane) {
      if ((patch.lanes >> lane & 1) != 0)
        survey.AddFace({patch.batch, lane}, patch.face, sites[i]);
    }
  }
  const std::optional<EddyStream> stream = survey.Conclude();
  if (!stream) return;
  modes_.emplace(*stream);
  space.team().ForEach(
      static_cast<int>(sites.size()),
      [&](int i, int /*thread*/) { tables_[i].emplace(*modes_, sites[i]); });
}

bool TurbulentInlet::SetTime(double time) {
  if (!modes_ || std::exchange(time_, time) == time) return false;
  phases_ = modes_->PhasesAt(time);
  return true;
}

void TurbulentInlet::AddTo(int patch, Scalars inputs) const {
  if (!modes_) return;
  const ReferenceElement& element = space_.element();
  const BoundaryPatch& own = *patches_[patch];
  absl::FixedArray<Point, 256> fluctuations(std::popcount(own.lanes) *
                                            element.face_nodes);
  tables_[patch]->Evaluate(phases_, absl::MakeSpan(fluctuations));
  const Point* next = fluctuations.data();
  for (int lane = 0; lane < space_.batches().filled(own.batch); ++lane) {
    if ((own.lanes >> lane & 1) == 0) continue;
    for (int i = 0; i < element.face_nodes; ++i, ++next) {
      for (int axis = 0; axis < element.dimension; ++axis)
        inputs[space_.Size(i * element.variables +
                               element.scheme.layout().velocity(axis),
                           1) +
               lane] += (*next)[axis];
    }
  }
}

}  // namespace nsfr
