#include "operators/space/space.h"

#include "mesh/geometry.h"
#include "mesh/rotation.h"
#include "mesh/storage/hanging_faces.h"
#include "operators/simd/flush_to_zero.h"
#include "operators/simd/simd.h"
#include "operators/space/levels.h"

namespace nsfr {

namespace {

constexpr size_t kCachedStateBytes = 256 << 10;

// How often, in batches, interior work lets MPI move the halos.
constexpr int kProgressInterval = 4;

std::vector<Point> ToPoints(absl::Span<const double> coordinates,
                            int dimension) {
  std::vector<Point> points(coordinates.size() / dimension);
  for (int i = 0; i < std::ssize(points); ++i) {
    points[i] = PointAt(coordinates, dimension, i);
  }
  return points;
}

Scheme OnMesh(Scheme scheme, const Mesh& mesh) {
  scheme.hanging_faces = mesh.has_hanging_faces();
  return scheme;
}

}  // namespace

Space::Space(const Mesh& mesh, const Scheme& scheme, const Communicator& ranks,
             int threads, ElementCost cost, const EarlierMetrics& earlier)
    : mesh_(mesh),
      ranks_(ranks),
      element_(OnMesh(scheme, mesh)),
      cost_(std::move(cost)),
      team_(threads),
      levels_(ChooseLevels(mesh, element_, ranks, team_)),
      batches_(mesh, ranks, {SimdLanes(scheme.precision), scheme.precision},
               levels_, cost_),
      metrics_(mesh, batches_, element_, ranks, threads, earlier),
      lines_(element_, lanes()),
      batch_kernels_(SelectKernels<BatchKernels>(scheme)),
      outgrows_cache_(batches_.count() *
                          Size(element_.nodes, scheme.variables()) *
                          BytesOf(scheme.precision) >
                      threads * kCachedStateBytes) {
  for (const Rotation& rotation : mesh.rotations())
    turns_.push_back({Turned(rotation, {1, 0, 0}), Turned(rotation, {0, 1, 0}),
                      Turned(rotation, {0, 0, 1})});
}

void Space::TurnGathered(int batch, int face, int components,
                         Scalars vectors) const {
  for (const FaceSource& source : batches_.Sources(batch, face)) {
    if (source.rotation > 0)
      TurnLanes(source.rotation, source.lanes, components, vectors);
  }
}

double Space::Mass(Slot slot, int node) const {
  const BatchMetrics own = metrics_[slot.batch];
  if (own.curved) return own.mass[Size(node, 1) + slot.lane];
  return element_.weights[node] *
         own.constants[Size(1, BatchMetrics::kJacobian) + slot.lane];
}

Range Space::InverseWidths(Slot slot) const {
  Range range = {InverseWidth(slot, 0), InverseWidth(slot, 0)};
  for (int axis = 1; axis < element_.dimension; ++axis)
    range = {std::min(range.least, InverseWidth(slot, axis)),
             std::max(range.most, InverseWidth(slot, axis))};
  return range;
}

Field Space::NewField(int points, int components) const {
  return {batches_.count(), points, components, format()};
}

Field Space::NewScratch(int points, int components) const {
  // A core prefetches well past the end of an array. Without this gap it would
  // keep taking the next thread's cache lines, which costs a fifth of the
  // speed.
  constexpr int kGapBytes = 16384;
  return {threads(),
          points + kGapBytes / (components * lanes() *
                                static_cast<int>(BytesOf(scheme().precision))),
          components, format()};
}

Field Space::NewDoubles(int points, int components) const {
  return {batches_.count(), points, components, {lanes()}};
}

Field Space::NewHangingField(int points, int components) const {
  return {batches_.hanging().count(), points, components, format()};
}

Field Space::NewState() const {
  return NewField(element_.nodes, scheme().variables());
}

void Space::Clear(Field& field) const {
  ForEachBatch([&](int batch, int /*thread*/) {
    Zero(field.batch(batch), field.batch_size());
  });
}

void Space::FillPadding(Field& field) const {
  ForEachBatch([&](int batch, int /*thread*/) {
    for (int lane = batches_.filled(batch); lane < lanes(); ++lane)
      field.CopyLane(field, {batch, 0}, {batch, lane});
  });
}

void Space::Share(int count,
                  absl::FunctionRef<void(int index, int thread)> work) const {
  if (scheme().precision == Precision::kDouble)
    return team_.ForEach(count, work);
  team_.ForEach(count, [&](int index, int thread) {
    const FlushToZero flushing;
    work(index, thread);
  });
}

void Space::ForEachBatch(BatchWork work) const {
  Share(batches_.count(), work);
}

void Space::ForEachBatch(Transfers& transfers, BatchWork on_hanging,
                         BatchWork work) const {
  const absl::Span<const int> interior = batches_.interior();
  const absl::Span<const int> frontier = batches_.frontier();
  const HangingFaces& hanging = batches_.hanging();
  const auto share_hanging = [&](int first, int end) {
    if (first == end) return;
    Share(end - first,
          [&](int index, int thread) { on_hanging(first + index, thread); });
  };
  share_hanging(0, hanging.interior_count());
  Share(static_cast<int>(interior.size()), [&](int index, int thread) {
    work(interior[index], thread);
    if (thread == 0 && index % kProgressInterval == 0) transfers.Progress();
  });
  transfers.Wait();
  share_hanging(hanging.interior_count(), hanging.count());
  Share(static_cast<int>(frontier.size()),
        [&](int index, int thread) { work(frontier[index], thread); });
}

void Space::ForEachElement(absl::FunctionRef<void(Slot, int)> work,
                           bool padding) const {
  ForEachBatch([&](int batch, int thread) {
    const int count = padding ? lanes() : batches_.filled(batch);
    for (int lane = 0; lane < count; ++lane) work({batch, lane}, thread);
  });
}

std::vector<Point> Space::NodePoints(Slot slot) const {
  return ToPoints(SchemeCoordinates(mesh_, batches_.element(slot),
                                    element_.basis, element_.basis.rule.points),
                  element_.dimension);
}

std::vector<Point> Space::FacePoints(Slot slot, int face) const {
  const LineBasis& basis = element_.basis;
  return ToPoints(OnFace(basis, face, element_.dimension,
                         SchemeCoordinates(mesh_, batches_.element(slot), basis,
                                           basis.rule.points)),
                  element_.dimension);
}

}  // namespace nsfr
