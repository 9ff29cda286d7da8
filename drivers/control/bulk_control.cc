#include "drivers/control/bulk_control.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "mesh/parallel/exact_sum.h"
#include "mesh/rotation.h"
#include "operators/element/inputs.h"
#include "operators/space/face_geometry.h"
#include "operators/space/reductions.h"

namespace nsfr {

namespace {

// The drag of a step that is cut to less than this share would be round-off.
constexpr double kLeastTellingShare = 1e-3;

// A direction that is written with a few digits may miss the walls' by this.
constexpr double kMostBlockedShare = 0.01;

// The orthogonal unit vectors d along which walls close the domain. By the
// divergence theorem, the integral of (x . d) (n . d) over the walls is the
// volume if no other face has a part in it.
std::vector<Point> ClosedDirections(const Space& space,
                                    const Boundaries& boundaries,
                                    double volume) {
  std::array<ExactSum, 9> sums;
  for (const BoundaryPatch& patch : space.batches().patches()) {
    if (!boundaries.traits(patch.boundary).is_wall) continue;
    for (const Slot slot : space.batches().SlotsOf(patch)) {
      const FaceGeometry face = MeasureFace(space, slot, patch.face);
      const std::vector<Point> points = space.FacePoints(slot, patch.face);
      for (size_t i = 0; i < points.size(); ++i) {
        for (int k = 0; k < 9; ++k)
          sums[k].Add(face.areas[i] * face.normals[i][k / 3] *
                      points[i][k % 3]);
      }
    }
  }
  space.ranks().Sum(absl::MakeSpan(sums));
  Eigen::Matrix3d shares;
  for (int k = 0; k < 9; ++k) {
    const double share = sums[k].Value() / volume;
    // Round-off must not tilt a direction that lies along an axis.
    shares(k) = std::abs(share) < 1e-10 ? 0 : share;
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> eigen(
      (shares + shares.transpose()) / 2);
  std::vector<Point> closed;
  for (int i = 0; i < 3; ++i) {
    const Eigen::Vector3d d = eigen.eigenvectors().col(i);
    if (std::abs(eigen.eigenvalues()[i] - 1) < 1e-4)
      closed.push_back({d[0], d[1], d[2]});
  }
  return closed;
}

}  // namespace

BulkControl::BulkControl(const Space& space, Discretization& discretization,
                         const Point& velocity)
    : space_(space),
      discretization_(discretization),
      pass_(discretization.schedule().Get<BulkForce>()),
      velocity_(velocity) {
  volume_ = VolumeOf(space);
  closed_ = ClosedDirections(space, discretization.boundaries(), volume_);
}

std::optional<int> BulkControl::BlockedAxis() const {
  const Point blocked = Offset(OpenPart(velocity_), velocity_);
  if (Distance(blocked) <= kMostBlockedShare * Distance(velocity_))
    return std::nullopt;
  return std::ranges::max_element(blocked, {},
                                  [](double x) { return std::abs(x); }) -
         blocked.begin();
}

// A force towards a wall would hold the centre of mass in its place, and so act
// as gravity on a gas that is heated from one side.
Point BulkControl::OpenPart(Point vector) const {
  for (const Point& closed : closed_)
    vector = Moved(vector, closed, -Inner(vector, closed));
  return vector;
}

BulkControl::Deficit BulkControl::DeficitOf(Register field) {
  const int dimension = space_.element().dimension;
  space_.ForEachBatch([&](int batch, int /*thread*/) {
    kernels_.integrate(space_.element(), space_.metrics()[batch],
                       StatesOf(discretization_[field], batch),
                       PerElement<States>(parts_.batch(batch)));
  });
  const Layout& layout = space_.scheme().layout();
  std::vector<double> sums(layout.momentum(dimension - 1) + 1);
  SumOverMesh(space_, parts_, absl::MakeSpan(sums));
  const double mass = sums[layout.density()];
  Deficit deficit = {{}, mass / volume_};
  for (int axis = 0; axis < dimension; ++axis)
    deficit.momentum[axis] =
        (velocity_[axis] * mass - sums[layout.momentum(axis)]) / volume_;
  // A part of a ring does not conserve its momentum across the axis.
  deficit.momentum = OpenPart(MeanOverRing(space_.mesh(), deficit.momentum));
  return deficit;
}

void BulkControl::AdjustInitialState() {
  const Scheme& scheme = space_.scheme();
  const Deficit deficit = DeficitOf(kStateRegister);
  Field& state = discretization_[kStateRegister];
  space_.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        std::vector<double> inputs = InputsOfStates(scheme, state.Get(slot));
        for (size_t at = 0; at < inputs.size(); at += scheme.variables()) {
          for (int axis = 0; axis < scheme.dimension; ++axis)
            inputs[at + scheme.layout().velocity(axis)] +=
                deficit.momentum[axis] / deficit.density;
        }
        state.Set(slot, StatesOfInputs(scheme, std::move(inputs)));
      },
      /*padding=*/true);
}

// The first drag is the rate at which momentum goes missing with no force.
void BulkControl::Start() {
  missing_ = DeficitOf(kStateRegister).momentum;
  discretization_.Reserve(kDirectionRegister + 1);
  discretization_.Rhs(discretization_[kStateRegister], 0,
                      discretization_[kDirectionRegister]);
  drag_ = DeficitOf(kDirectionRegister).momentum;
  pass_.set_force(drag_);
}

void BulkControl::Resume(const SavedValues& saved) {
  const auto point = [&](const char* key) {
    std::vector<double> list = saved.List(key);
    list.resize(3);
    return PointAt(list, 3, 0);
  };
  missing_ = DeficitOf(kStateRegister).momentum;
  drag_ = point("bulk_control/drag");
  pass_.set_force(point("bulk_control/force"));
}

void BulkControl::Save(SavedValues& saved) const {
  saved.Set("bulk_control/drag", std::vector(drag_.begin(), drag_.end()));
  saved.Set("bulk_control/force", std::vector(force().begin(), force().end()));
}

absl::Status BulkControl::BeforeStep(const Stepper& stepper) {
  SetForce(stepper.ProposedStep());
  return absl::OkStatus();
}

absl::Status BulkControl::AfterStep(const Stepper& stepper) {
  MeasureDrag(stepper.state().gamma * stepper.state().dt);
  return absl::OkStatus();
}

void BulkControl::AppendNames(std::vector<std::string>& names) const {
  for (int axis = 0; axis < space_.element().dimension; ++axis)
    names.push_back(AlongAxis("bulk_force", axis));
}

void BulkControl::AppendValues(std::vector<double>& row) const {
  row.insert(row.end(), force().begin(),
             force().begin() + space_.element().dimension);
}

void BulkControl::SetForce(double proposed) {
  proposed_ = proposed;
  pass_.set_force(OpenPart(Moved(drag_, missing_, 1 / proposed)));
}

void BulkControl::HoldInRhs(Register rhs, absl::FunctionRef<void()> evaluate) {
  pass_.set_force(drag_);
  evaluate();
  const Point drag = Moved(drag_, DeficitOf(rhs).momentum);
  pass_.set_force(OpenPart(Moved(drag, missing_, 1 / proposed_)));
  evaluate();
}

void BulkControl::CountStage(const Stage& stage) {
  const bool first = stage.index == 0;
  impulse_ = Moved(first ? Point() : impulse_, force(), stage.weight);
  duration_ = (first ? 0 : duration_) + stage.weight;
}

void BulkControl::MeasureDrag(double taken) {
  if (duration_ > 0) pass_.set_force(Moved({}, impulse_, 1 / duration_));
  const Point missing = DeficitOf(kStateRegister).momentum;
  if (taken > kLeastTellingShare * proposed_)
    drag_ = Moved(force(), Offset(missing_, missing), 1 / taken);
  missing_ = missing;
}

}  // namespace nsfr
