#include "operators/diagnostics/boundary_sweep.h"

#include <algorithm>
#include <string_view>

#include "mesh/parallel/exact_sum.h"

namespace nsfr {

BoundarySweep::BoundarySweep(Schedule& schedule,
                             const std::vector<int>& boundaries)
    : schedule_(schedule),
      space_(schedule.workspace().space),
      fluxes_(schedule.Get<BoundaryFluxes>()),
      boundaries_(schedule.Get<Boundaries>()),
      count_(boundaries.size()) {
  std::vector<bool> batches(space_.batches().count());
  for (const BoundaryPatch& patch : space_.batches().patches()) {
    const auto found = std::ranges::find(boundaries, patch.boundary);
    if (found == boundaries.end()) continue;
    batches[patch.batch] = true;
    for (const Slot slot : space_.batches().SlotsOf(patch)) {
      faces_.push_back({&patch, slot,
                        static_cast<int>(found - boundaries.begin()),
                        MeasureFace(space_, slot, patch.face),
                        space_.FacePoints(slot, patch.face)});
    }
  }
  sweeps_ = schedule.Leading<BoundaryFluxes>(batches);
}

void BoundarySweep::Run(Field& state, double time, Work work) {
  schedule_.Run(
      sweeps_, {.registers = {&state, 1}, .time = time},
      [&](const Visit& visit) {
        const auto first = std::partition_point(
            faces_.begin(), faces_.end(),
            [&](const Face& face) { return face.slot.batch < visit.batch; });
        for (int face = static_cast<int>(first - faces_.begin());
             face < std::ssize(faces_) &&
             faces_[face].slot.batch == visit.batch;
             ++face) {
          if (face == 0 || faces_[face - 1].patch != faces_[face].patch)
            FindWallTheta(*faces_[face].patch, visit);
          for (int i = 0; i < space_.element().face_nodes; ++i)
            work(face, i, Read(faces_[face], visit, i));
        }
      });
}

std::vector<double> BoundarySweep::Sum(
    Field& state, double time, int count,
    absl::FunctionRef<void(const Face& face, int i, const Node& node,
                           double* sums)>
        add) {
  std::vector<double> parts(faces_.size() * count);
  Run(state, time, [&](int face, int i, const Node& node) {
    add(faces_[face], i, node, &parts[static_cast<size_t>(face) * count]);
  });
  std::vector<ExactSum> sums(count_ * count);
  for (size_t at = 0; at < parts.size(); ++at)
    sums[static_cast<size_t>(faces_[at / count].place) * count + at % count]
        .Add(parts[at]);
  space_.ranks().Sum(absl::MakeSpan(sums));
  std::vector<double> values(sums.size());
  std::ranges::transform(sums, values.begin(),
                         [](const ExactSum& sum) { return sum.Value(); });
  return values;
}

void BoundarySweep::FindWallTheta(const BoundaryPatch& patch,
                                  const Visit& visit) {
  if (const auto kernel = boundaries_.kernels(patch).wall_theta)
    kernel(space_.element(), visit.metrics, boundaries_.Data(patch),
           fluxes_.FarSide(patch, visit), wall_theta_[visit.thread]);
}

BoundarySweep::Node BoundarySweep::Read(const Face& face, const Visit& visit,
                                        int i) {
  const ReferenceElement& element = space_.element();
  const Layout& layout = element.scheme.layout();
  const BoundaryPatch& patch = *face.patch;
  const auto read = [&](ConstScalars data, int point, int size, int component) {
    return data[space_.Size(point * size + component, 1) + face.slot.lane];
  };
  const FaceView<Primitives> inner = fluxes_.Inner(patch, visit);
  const ConstScalars whole = fluxes_.Through(patch, visit).data;
  const ConstScalars viscous = fluxes_.ViscousPart(patch, visit).data;
  Node node;
  for (int v = 0; v < element.variables; ++v) {
    const int in_viscous = v - (element.variables - element.viscous_size);
    node.inputs.push_back(read(inner.values.data, inner.nodes[i],
                               element.primitive_size,
                               element.PrimitiveOfInput(v)));
    node.flux.push_back(OutwardSign(patch.face) *
                        read(whole, i, element.variables, v));
    node.viscous.push_back(
        viscous.empty() || in_viscous < 0
            ? 0
            : -read(viscous, i, element.viscous_size, in_viscous));
  }

  // The traction works at the velocity that the condition has, if it has one of
  // its own.
  const ConditionTraits& condition = ConditionOf(face);
  const int given =
      condition.name == std::string_view("far_field")
          ? -1
          : PlaceOf("velocity", condition.inputs, element.dimension);
  const bool models_wall = boundaries_.kernels(patch).wall_theta != nullptr;
  node.heat = node.viscous[layout.energy()];
  for (int axis = 0;
       axis < element.dimension && (given >= 0 || !condition.is_wall); ++axis) {
    double& inner_velocity = node.inputs[layout.velocity(axis)];
    const double velocity =
        given < 0
            ? inner_velocity
            : read(boundaries_.Data(patch).values, i,
                   SizeOf(condition.inputs, element.dimension), given + axis);
    node.heat -= node.viscous[layout.momentum(axis)] * velocity;
    if (models_wall) inner_velocity = velocity;
  }
  if (models_wall)
    node.inputs[layout.density()] =
        node.inputs[layout.pressure()] /
        read(wall_theta_[visit.thread].data, i, 1, 0);
  return node;
}

}  // namespace nsfr
