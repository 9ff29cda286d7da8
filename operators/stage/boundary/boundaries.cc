#include "operators/stage/boundary/boundaries.h"

#include <algorithm>
#include <bit>

namespace nsfr {

namespace {

std::optional<int> FindWrongNode(Input::Direction direction,
                                 const FaceGeometry& geometry,
                                 const std::vector<Point>& given,
                                 double negligible) {
  switch (direction) {
    case Input::Direction::kTangent:
      return FindFlowThroughWall(geometry, given, negligible);
    case Input::Direction::kInward:
      return FindOutwardDirection(geometry, given);
    case Input::Direction::kAny:
      break;
  }
  return std::nullopt;
}

bool IsChecked(const ConditionTraits& traits, std::bitset<16> given,
               size_t input) {
  return given[input] &&
         traits.inputs[input].direction != Input::Direction::kAny;
}

// A lane that is not in its patch repeats one that is.
SampledFunction::Sites SitesOf(
    const Space& space, const std::vector<const BoundaryPatch*>& patches) {
  return {static_cast<int>(patches.size()), space.element().face_nodes,
          [&space, patches](Slot slot) {
            const BoundaryPatch& patch = *patches[slot.batch];
            const bool held = (patch.lanes >> slot.lane & 1) != 0;
            return space.FacePoints(
                {patch.batch, held ? slot.lane : std::countr_zero(patch.lanes)},
                patch.face);
          }};
}

}  // namespace

int ConditionInputs::Size(const ReferenceElement& element) {
  int most = 0;
  for (const ConditionTraits& condition : element.scheme.traits().conditions)
    most = std::max(most, SizeOf(condition.inputs, element.dimension));
  return most;
}

Boundaries::Boundaries(Binding& binding)
    : space_(binding.space()),
      values_(binding.Write(kBoundaryValues)),
      outlet_means_(space_, binding.workspace().forcing.boundaries) {
  const std::vector<BoundaryCondition>& conditions =
      binding.workspace().forcing.boundaries;
  const Space& space = space_;
  const Scheme& scheme = space.scheme();
  std::vector<std::vector<const BoundaryPatch*>> patches(conditions.size());
  for (const BoundaryPatch& patch : space.batches().patches())
    patches[patch.boundary].push_back(&patch);
  for (const BoundaryCondition& condition : conditions) {
    const int kind = condition.kind;
    const PointFunction& values = condition.values;
    const std::bitset<16> given = condition.given;
    const ConditionTraits& traits = scheme.traits().conditions[kind];
    const std::vector<const BoundaryPatch*>& own = patches[boundaries_.size()];
    boundaries_.push_back(
        {traits, given, SelectKernels<ConditionKernels>(scheme)[kind],
         std::nullopt, own, SizeOf(traits.inputs, scheme.dimension)});
    if (PlaceOf(kMassFlowRate.name, traits.inputs, scheme.dimension) >= 0)
      boundaries_.back().area =
          MeasureBoundary(space, static_cast<int>(boundaries_.size()) - 1).area;
    if (condition.turbulence)
      boundaries_.back().turbulence.emplace(
          space, binding.workspace().forcing,
          static_cast<int>(boundaries_.size()) - 1, own);
    if (values.evaluate)
      boundaries_.back().function.emplace(space, values, SitesOf(space, own));
    for (size_t i = 0; i < traits.inputs.size(); ++i)
      directions_vary_ |= IsChecked(traits, given, i) && !values.steady;
  }
  for (const BoundaryPatch& patch : space.batches().patches()) {
    for (int lane = 0; lane < space.lanes(); ++lane) {
      if ((patch.lanes >> lane & 1) != 0) AddFace(patch, lane);
    }
  }
}

void Boundaries::AddFace(const BoundaryPatch& patch, int lane) {
  const Boundary& boundary = boundaries_[patch.boundary];
  const Slot slot = {patch.batch, lane};
  const std::span<const Input> inputs = boundary.traits.inputs;
  for (size_t i = 0; i < inputs.size(); ++i) {
    if (!IsChecked(boundary.traits, boundary.given, i)) continue;
    checked_faces_.push_back(
        {patch, lane, inputs[i],
         SizeOf(inputs.first(i), space_.element().dimension),
         MeasureFace(space_, slot, patch.face)});
    if (boundary.traits.is_wall) AddCorners(checked_faces_.back());
  }
}

void Boundaries::AddCorners(const CheckedFace& face) {
  // Walls that meet at an angle with a smaller sine are one smooth wall.
  constexpr double kLeastSine = 0.5;
  const ReferenceElement& element = space_.element();
  if (element.on_gauss_nodes()) return;
  Boundary& boundary = boundaries_[face.patch.boundary];
  const int* own = element.in_volume.Nodes(face.patch.face);
  for (const BoundaryPatch& other :
       space_.batches().Patches(face.patch.batch)) {
    if (other.face / 2 == face.patch.face / 2 ||
        (other.lanes >> face.lane & 1) == 0 || !traits(other.boundary).is_wall)
      continue;
    const FaceGeometry geometry =
        MeasureFace(space_, {other.batch, face.lane}, other.face);
    for (int j = 0; j < element.face_nodes; ++j) {
      const int i =
          static_cast<int>(std::find(own, own + element.face_nodes,
                                     element.in_volume.Nodes(other.face)[j]) -
                           own);
      if (i == element.face_nodes) continue;
      const Point& normal = face.geometry.normals[i];
      const Point across = Moved(geometry.normals[j], normal,
                                 -Inner(geometry.normals[j], normal));
      if (Distance(across) < kLeastSine) continue;
      boundary.corners.push_back(
          {&face.patch,
           space_.Size(i * boundary.inputs + face.first_value, 1) + face.lane,
           Normalized(across)});
    }
  }
}

void Boundaries::SetTime(double time) {
  for (Boundary& boundary : boundaries_) {
    if (!boundary.function) continue;
    bool changes = boundary.function->SetTime(time);
    if (boundary.turbulence) changes |= boundary.turbulence->SetTime(time);
    if (!changes) continue;
    space_.team().ForEach(
        static_cast<int>(boundary.patches.size()), [&](int row, int thread) {
          const Scalars values = values_[*boundary.patches[row]].data;
          boundary.function->Evaluate(row, thread, values);
          if (boundary.turbulence) boundary.turbulence->AddTo(row, values);
        });
    for (const auto& [patch, first, across] : boundary.corners) {
      const Scalars values = values_[*patch].data + first;
      Point velocity = {};
      for (int axis = 0; axis < space_.element().dimension; ++axis)
        velocity[axis] = values[space_.Size(1, axis)];
      velocity = Moved(velocity, across, -Inner(velocity, across));
      for (int axis = 0; axis < space_.element().dimension; ++axis)
        values[space_.Size(1, axis)] = velocity[axis];
    }
  }
}

std::optional<WrongDirection> Boundaries::FindWrongDirection(
    double negligible) const {
  const ReferenceElement& element = space_.element();
  std::optional<WrongDirection> first;
  std::vector<Point> given(element.face_nodes);
  for (const auto& [patch, lane, input, first_value, geometry] :
       checked_faces_) {
    const Boundary& boundary = boundaries_[patch.boundary];
    for (int i = 0; i < element.face_nodes; ++i) {
      const ConstScalars values =
          values_[patch].data + lane + space_.Size(i, boundary.inputs);
      for (int axis = 0; axis < element.dimension; ++axis)
        given[i][axis] = values[space_.Size(1, first_value + axis)];
    }
    const std::optional<int> node =
        FindWrongNode(input.direction, geometry, given, negligible);
    if (!node) continue;
    const Slot slot = {patch.batch, lane};
    const int64_t order = space_.FileIndex(slot) * element.faces + patch.face;
    if (first && first->order <= order) continue;
    first = {patch.boundary,
             boundary.traits.name,
             &input,
             order,
             space_.FacePoints(slot, patch.face)[*node],
             given[*node],
             geometry.normals[*node]};
  }
  return first;
}

PatchData Boundaries::Data(const BoundaryPatch& patch) const {
  const Boundary& boundary = boundaries_[patch.boundary];
  return {boundary.given,
          patch.face,
          patch.lanes,
          values_[patch].data,
          outlet_means_.Of(patch.boundary),
          boundary.area};
}

}  // namespace nsfr
