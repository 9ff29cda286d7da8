#include "operators/stage/hanging/hanging_fluxes.h"

#include "operators/stage/convection/interface_fluxes.h"
#include "operators/stage/entropy/projection_passes.h"
#include "operators/stage/hanging/hanging_geometry.h"

namespace nsfr {

namespace {

// The numerical flux through each side of a hanging face, times the area. It
// points out of the large element.
constexpr Declared<OnHanging<States>> kHangingFluxes("hanging_fluxes",
                                                     Lifetime::kStage);

}  // namespace

Declaration HangingFluxes::Declare(const ReferenceElement& element) {
  Declaration declared = InterfaceFluxes::Declare(element);
  declared.name = "hanging fluxes";
  declared.reads.clear();
  declared.writes.push_back(&kHangingFluxes);
  declared.writes.push_back(
      If(element.scheme.is_viscous(), kHangingViscousFluxes));
  return declared;
}

HangingFluxes::HangingFluxes(Binding& binding)
    : space_(binding.space()),
      mortars_(binding.workspace().Shared<Mortars>()),
      hanging_(binding.Write(kHangingFluxes)),
      fluxes_{binding.Write(kLowerFluxes), binding.Write(kUpperFluxes)},
      cofactors_(HangingCofactors(space_)),
      areas_(HangingAreas(space_, cofactors_)) {
  if (binding.Declares(kState)) {
    states_ = binding.Exchange(kState);
  } else {
    primitives_ = ReadInnerPrimitives(binding);
  }
  if (binding.Declares(kViscousFaceFluxes)) {
    own_viscous_ = binding.Exchange(kViscousFaceFluxes);
    viscous_ = binding.Write(kHangingViscousFluxes);
  }
  if (const PointFunction& potential = binding.workspace().forcing.potential;
      potential.evaluate) {
    potential_ = HangingPotential(space_, potential);
    potential_kernels_ = SelectKernels<BodyForceKernels>(space_.scheme());
  }
}

OnHanging<const Primitives> HangingFluxes::GatherTraces(int batch, int thread) {
  if (states_.empty()) {
    primitives_.GatherSides(batch, traces_[thread]);
  } else {
    const int sides = 1 + PartCount(space_.batches().hanging().split(batch));
    states_.GatherSides(batch, gathered_[thread]);
    point_kernels_.to_primitives(space_.scheme(), gathered_[thread],
                                 sides * space_.element().face_nodes,
                                 traces_[thread]);
  }
  return traces_[thread];
}

HubFluxes HangingFluxes::PairFluxes(int batch, int thread,
                                    const MortarStates& states) {
  const ReferenceElement& element = space_.element();
  const BatchMetrics normals = {true, {}, {}, {}, cofactors_.batch(batch)};
  const OnHanging<States> to_hub = gathered_[thread];
  const PerElement<States> excess = excess_[thread];
  Zero(excess.data, space_.Size(1, element.variables));
  const int parts = PartCount(space_.batches().hanging().split(batch));
  for (int side = 0; side <= parts; ++side) {
    const OnHanging<const Primitives> inner =
        side == 0 ? states.traces : states.states;
    const int* nodes = element.in_faces.Nodes(side);
    if (side > 0)
      face_kernels_.flux[1](element, normals, side, {inner, nodes},
                            {states.traces, nodes},
                            space_.FaceOf(hanging_[batch], side));
    face_kernels_.two_point(element, normals, side, {inner, nodes},
                            {states.states, at_hub_.data()},
                            space_.FaceOf(to_hub, side));
    if (states.potential.empty()) continue;
    potential_kernels_.potential_at_hub(
        element,
        {normals, side, space_.FaceOf(inner, side),
         PerElement<const Primitives>(states.states.data),
         space_.FaceOf(states.potential, side)},
        space_.FaceOf(to_hub, side), excess);
  }
  return {to_hub, excess, Lanes::Const(areas_.batch(batch))};
}

void HangingFluxes::RunOnHangingFaces(int batch, int thread) {
  const ReferenceElement& element = space_.element();
  const MortarKernels& kernels = mortars_.kernels();
  const Mortar mortar = mortars_.Of(batch, thread);
  MortarStates states = {GatherTraces(batch, thread),
                         {},
                         deviations_[thread],
                         mortar_states_[thread],
                         shifts_[thread],
                         first_order_[thread]};
  if (!potential_.empty())
    states.potential = OnHanging<const Numbers<1>>(potential_.batch(batch));
  kernels.find_states(element, mortar, states);
  kernels.large_flux(element, mortar, states, PairFluxes(batch, thread, states),
                     hanging_[batch]);
  if (viscous_.empty()) return;
  // A viscous flux is no longer than a state, so it can take that one's place.
  const OnHanging<ViscousFluxes> own(gathered_[thread].data);
  own_viscous_.GatherSides(batch, own);
  kernels.add_viscous(element, mortar, own, viscous_[batch], hanging_[batch]);
}

void HangingFluxes::Run(const Visit& visit) {
  if (space_.batches().hanging().Lanes(visit.batch).empty()) return;
  for (int face = 0; face < space_.element().faces; ++face)
    hanging_.CopyToFace(visit, face,
                        space_.FaceOf(fluxes_[visit][face % 2], face / 2),
                        AlongAxisOf(face));
}

}  // namespace nsfr
