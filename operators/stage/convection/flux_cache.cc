#include "operators/stage/convection/flux_cache.h"

namespace nsfr {

namespace {

// Whether the face kernel reads the same geometry on two faces across an axis,
// of which both or neither are curved.
bool HaveOneGeometry(const Space& space, int axis, Slot above, Slot below) {
  const MeshMetrics& metrics = space.metrics();
  if (metrics[above.batch].curved)
    return metrics.FaceCofactors(space.element(), above, 2 * axis) ==
           metrics.FaceCofactors(space.element(), below, 2 * axis + 1);
  const size_t area = space.Size(1, BatchMetrics::kArea + axis);
  return metrics[above.batch].constants[area + above.lane] ==
         metrics[below.batch].constants[area + below.lane];
}

// Whether every element below this batch's lower face would pass the face
// kernel just what the batch itself would.
bool SidesAreAlike(const Space& space, int batch, int axis) {
  for (const FaceSource& source : space.batches().Sources(batch, 2 * axis)) {
    if (source.ghost || source.face != 2 * axis + 1 ||
        source.orientation != 0 || source.rotation != 0 ||
        space.metrics()[source.batch].curved != space.metrics()[batch].curved) {
      return false;
    }
    for (int lane = 0; lane < space.lanes(); ++lane) {
      if ((source.lanes >> lane & 1) != 0 &&
          !HaveOneGeometry(space, axis, {batch, lane},
                           {source.batch, source.from_lane[lane]})) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

FluxCache::FluxCache(const Space& space, Handle<OnSides<States>> upper)
    : space_(space),
      upper_(upper),
      alike_(space.batches().count()),
      rings_(space.threads()) {
  const ReferenceElement& element = space.element();
  space.ForEachBatch([&](int batch, int /*thread*/) {
    for (int axis = 0; axis < element.dimension; ++axis)
      alike_[batch][axis] = SidesAreAlike(space, batch, axis);
  });
  Clear();
}

void FluxCache::Clear() {
  for (Ring& ring : rings_) ring.batches.fill(-1);
}

bool FluxCache::Lookup(int batch, int axis, int thread,
                       Facial<States> flux) const {
  if (!alike_[batch][axis]) return false;
  const Ring& ring = rings_[thread];
  std::array<FaceSource, kMaxLanes> sources;
  size_t count = 0;
  for (FaceSource source : space_.batches().Sources(batch, 2 * axis)) {
    if (ring.batches[source.batch % kRecalledBatches] != source.batch)
      return false;
    source.batch = upper_.EntryOf(source.batch, thread);
    source.face = static_cast<uint8_t>(axis);
    sources[count++] = source;
  }
  const ReferenceElement& element = space_.element();
  space_.batch_kernels().gather(
      element, {sources.data(), count},
      {upper_.field(), element.in_faces, upper_.field()}, flux.data);
  return true;
}

}  // namespace nsfr
