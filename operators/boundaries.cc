#include "operators/boundaries.h"

namespace nsfr {

Boundaries::Boundaries(const Space& space,
                       const std::vector<BoundaryCondition>& conditions)
    : space_(space), kernels_(SelectBoundaryKernels(space.scheme())) {
  for (const BoundaryCondition& condition : conditions) {
    kinds_.push_back(condition.kind);
    functions_.emplace_back(condition.values, space.threads());
  }
  int index = 0;
  for (const BoundaryPatch& patch : space.batches().patches()) {
    for (int lane = 0; lane < space.lanes(); ++lane) {
      if ((patch.lanes >> lane & 1) == 0) continue;
      functions_[patch.boundary].Add(
          {index, lane}, space.FacePoints({patch.batch, lane}, patch.face));
    }
    ++index;
  }
  values_ = Field(index, space.element().face_nodes, space.scheme().variables(),
                  space.lanes());
}

void Boundaries::Update(double time) {
  for (SampledFunction& function : functions_) {
    function.Update(time, space_.lanes(), values_);
  }
}

PatchData Boundaries::Data(const BoundaryPatch& patch) const {
  const auto index =
      static_cast<int>(&patch - space_.batches().patches().data());
  return {kinds_[patch.boundary], patch.face, patch.lanes,
          values_.batch(index)};
}

}  // namespace nsfr
