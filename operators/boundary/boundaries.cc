#include "operators/boundary/boundaries.h"

namespace nsfr {

namespace {

using Kind = BoundaryCondition::Kind;

bool HasDirection(Kind kind) {
  return kind == Kind::kAdiabaticWall || kind == Kind::kIsothermalWall ||
         kind == Kind::kDirectedInlet;
}

}  // namespace

Boundaries::Boundaries(const Space& space,
                       const std::vector<BoundaryCondition>& conditions)
    : space_(space),
      kernels_(SelectBoundaryKernels(space.scheme())),
      outlet_means_(space, conditions) {
  for (const BoundaryCondition& condition : conditions) {
    kinds_.push_back(condition.kind);
    functions_.emplace_back(condition.values, space.threads());
    directions_vary_ |=
        HasDirection(condition.kind) && !condition.values.steady;
  }
  int index = 0;
  for (const BoundaryPatch& patch : space.batches().patches()) {
    for (int lane = 0; lane < space.lanes(); ++lane) {
      if ((patch.lanes >> lane & 1) == 0) continue;
      functions_[patch.boundary].Add(
          {index, lane}, space.FacePoints({patch.batch, lane}, patch.face));
      if (HasDirection(kinds_[patch.boundary])) {
        checked_faces_.push_back(
            {index, lane, MeasureFace(space, {patch.batch, lane}, patch.face)});
      }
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

std::optional<Misdirection> Boundaries::FindMisdirection(
    double negligible) const {
  const ReferenceElement& element = space_.element();
  std::optional<Misdirection> first;
  std::vector<Point> given(element.face_nodes);
  for (const auto& [index, lane, geometry] : checked_faces_) {
    const BoundaryPatch& patch = space_.batches().patches()[index];
    for (int i = 0; i < element.face_nodes; ++i) {
      const double* values =
          values_.batch(index) + lane + space_.Size(i, values_.components());
      for (int axis = 0; axis < element.dimension; ++axis)
        given[i][axis] = values[space_.Size(1, 1 + axis)];
    }
    const std::optional<int> node =
        kinds_[patch.boundary] == Kind::kDirectedInlet
            ? FindOutwardDirection(geometry, given)
            : FindFlowThroughWall(geometry, given, negligible);
    if (!node) continue;
    const Slot slot = {patch.batch, lane};
    const int64_t order = space_.FileIndex(slot) * element.faces + patch.face;
    if (first && first->order <= order) continue;
    first = {patch.boundary, order, space_.FacePoints(slot, patch.face)[*node],
             given[*node], geometry.normals[*node]};
  }
  return first;
}

PatchData Boundaries::Data(const BoundaryPatch& patch) const {
  const auto index =
      static_cast<int>(&patch - space_.batches().patches().data());
  return {kinds_[patch.boundary], patch.face, patch.lanes, values_.batch(index),
          outlet_means_.Of(patch.boundary)};
}

}  // namespace nsfr
