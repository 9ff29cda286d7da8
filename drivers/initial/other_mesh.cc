#include "drivers/initial/other_mesh.h"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>
#include <vector>

#include "drivers/case/domain.h"
#include "drivers/case/mesh_source.h"
#include "drivers/checkpoint/checkpoint.h"
#include "drivers/checkpoint/fingerprint.h"
#include "mesh/parallel/exact_sum.h"
#include "mesh/support/status.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/space/own_locator.h"

namespace nsfr {

namespace {

// A node is sought this share of the way to its element's centre, so that one
// on a face of the saved mesh takes its own side.
constexpr double kNudge = 1e-6;
// A node is outside if it is further than this share of an element's size.
constexpr double kOutside = 1e-6;
// A nearer one takes the polynomial beyond its element, by up to this much.
constexpr double kReach = 1.0001;
// The elements whose nodes are located between two readings of the file.
constexpr size_t kElementsAtOnce = 256;

// From the saved case, for a box or for a checkpoint of format version 1.
absl::StatusOr<std::vector<double>> RebuildCoordinates(
    const CheckpointFile& file) {
  const absl::StatusOr<CaseFile> saved =
      ParseCase(file.values().Text("case_text"), file.path());
  NSFR_RETURN_IF_ERROR(saved.status());
  const absl::StatusOr<Domain> domain =
      MakeDomain(*saved, std::numeric_limits<int64_t>::max());
  const std::string need =
      ": the checkpoint lacks the shapes of its elements, and so needs its "
      "mesh's file as it was. ";
  if (!domain.ok())
    return BadInput(file.path().string(), need, domain.status().message());
  const Mesh& mesh = *domain->mesh;
  ExactSum fingerprint;
  for (int64_t element = 0; element < mesh.size(); ++element)
    fingerprint.Add(ElementFingerprint(mesh, element)[0]);
  if (mesh.size() != file.shape().elements ||
      mesh.dimension() != file.shape().dimension ||
      !HasFingerprint(file, fingerprint.Value())) {
    return BadInput(file.path().string(), need, MeshPath(saved->spec.mesh()),
                    " has changed since");
  }
  const LineBasis basis = BasisOf(file);
  const int64_t size = mesh.dimension() * file.datasets()[0].points;
  std::vector<double> coordinates(mesh.size() * size);
  for (int64_t element = 0; element < mesh.size(); ++element) {
    std::ranges::copy(mesh.Coordinates(element, basis.lobatto_points),
                      coordinates.begin() + mesh.FileIndex(element) * size);
  }
  return coordinates;
}

std::vector<Location> LocateNodes(const Locator& locator, const Space& space,
                                  Slot slot) {
  const std::vector<Point> nodes = space.NodePoints(slot);
  Point centre = {};
  for (const Point& node : nodes)
    centre = Moved(centre, node, 1.0 / space.element().nodes);
  const double size = Distance(nodes.front(), nodes.back());
  std::vector<Location> places;
  for (const Point& node : nodes) {
    const int64_t element =
        locator.Find(Moved(node, Offset(node, centre), kNudge)).element;
    Location place = locator.FindIn(element, node);
    if (place.distance > 0 && place.distance < kOutside * size) {
      place = locator.FindIn(element, node, kReach);
      place.distance = 0;
    }
    places.push_back(place);
  }
  return places;
}

// Returns the count of this rank's nodes that are outside.
absl::StatusOr<int64_t> InterpolateOwn(const CheckpointFile& file,
                                       const Space& space, Field& state) {
  absl::StatusOr<std::vector<double>> coordinates = SavedCoordinates(file);
  NSFR_RETURN_IF_ERROR(coordinates.status());
  const LineBasis basis = BasisOf(file);
  const Locator locator(space.element().dimension, basis.lobatto_points,
                        *std::move(coordinates));
  int64_t outside = 0;
  const absl::Span<const Slot> all = space.batches().slots();
  for (size_t first = 0; first < all.size(); first += kElementsAtOnce) {
    const absl::Span<const Slot> slots = all.subspan(first, kElementsAtOnce);
    std::vector<std::vector<Location>> places(slots.size());
#pragma omp parallel for num_threads(space.threads()) schedule(dynamic)
    for (size_t i = 0; i < slots.size(); ++i)
      places[i] = LocateNodes(locator, space, slots[i]);
    std::map<int64_t, std::vector<double>> read;
    for (size_t i = 0; i < slots.size(); ++i) {
      std::vector<double> values;
      for (const Location& place : places[i]) {
        if (!read.contains(place.element)) {
          const auto saved = file.ReadElements(place.element, 1);
          NSFR_RETURN_IF_ERROR(saved.status());
          read[place.element] = WithComponents(state.components(),
                                               file.shape().variables, *saved);
        }
        const SampleGrid grid = SampleGrid::At(
            basis.rule.points, space.element().dimension, place.reference);
        std::ranges::copy(
            grid.State(space.scheme(), read[place.element], /*troubled=*/false),
            std::back_inserter(values));
        if (place.distance > 0) ++outside;
      }
      state.Set(slots[i], values);
    }
  }
  return outside;
}

}  // namespace

absl::StatusOr<std::vector<double>> SavedCoordinates(
    const CheckpointFile& file) {
  const std::optional<size_t> found = file.Find(kCoordinatesName);
  if (!found) return RebuildCoordinates(file);
  const Dataset& saved = file.datasets()[*found];
  if (saved.rows != file.shape().elements ||
      saved.points != file.datasets()[0].points ||
      saved.components != file.shape().dimension)
    return file.Damaged("its coordinates have the wrong shape");
  return file.ReadElements(0, saved.rows, *found);
}

std::string OutsideWarning(int64_t count) {
  return absl::StrCat(count,
                      " points lie outside the mesh of initial.checkpoint, and "
                      "take the nearest value in it");
}

Field CoordinatesField(const Space& space) {
  Field field =
      space.NewDoubles(space.element().nodes, space.element().dimension);
  space.ForEachElement([&](Slot slot, int /*thread*/) {
    field.Set(slot, ShapeOf(space, slot));
  });
  return field;
}

absl::StatusOr<int64_t> InterpolateState(const CheckpointFile& file,
                                         const Space& space, Field& state) {
  NSFR_RETURN_IF_ERROR(CheckEquationFits(file, space));
  NSFR_RETURN_IF_ERROR(VerifyCheckpoint(file.path(), space.ranks()));
  space.Clear(state);
  const absl::StatusOr<int64_t> outside = InterpolateOwn(file, space, state);
  NSFR_RETURN_IF_ERROR(space.ranks().Agree(outside.status()));
  space.FillPadding(state);
  return static_cast<int64_t>(space.ranks().WrappingSum(*outside));
}

}  // namespace nsfr
