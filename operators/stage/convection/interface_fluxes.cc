#include "operators/stage/convection/interface_fluxes.h"

#include "operators/stage/entropy/projection_passes.h"

namespace nsfr {

Declaration InterfaceFluxes::Declare(const ReferenceElement& element) {
  const bool stored = element.storage.convective != Trace::kNone;
  return {.name = "interface fluxes",
          .phase = Phase::kResidual,
          .reads = {InnerPrimitives(element)},
          .exchanges = {stored ? InnerPrimitives(element) : &kState,
                        If(element.scheme.is_viscous(), kViscousFaceFluxes)},
          .writes = {&kLowerFluxes, &kUpperFluxes}};
}

InterfaceFluxes::InterfaceFluxes(Binding& binding)
    : space_(binding.space()),
      kernels_(SelectKernels<FaceKernels>(space_.scheme())),
      point_kernels_(SelectKernels<PointKernels>(space_.scheme())),
      primitives_(ReadInnerPrimitives(binding)),
      fluxes_{binding.Write(kLowerFluxes), binding.Write(kUpperFluxes)} {
  if (binding.Declares(kState)) states_ = binding.Exchange(kState);
  if (binding.Declares(kViscousFaceFluxes)) {
    outer_viscous_ = binding.Exchange(kViscousFaceFluxes);
    inner_viscous_ = binding.Read(kViscousFaceFluxes);
  }
}

void InterfaceFluxes::Run(const Visit& visit) {
  recent_.Claim(visit.batch, visit.thread);
  const auto [lower, upper] = fluxes_[visit];
  for (int axis = 0; axis < space_.element().dimension; ++axis) {
    Compute(visit, 2 * axis + 1, space_.FaceOf(upper, axis));
    const Facial<States> flux = space_.FaceOf(lower, axis);
    if (!recent_.Lookup(visit.batch, axis, visit.thread, flux))
      Compute(visit, 2 * axis, flux);
  }
}

void InterfaceFluxes::Compute(const Visit& visit, int face,
                              Facial<States> flux) {
  const ReferenceElement& element = space_.element();
  const bool upper = face % 2 == 1;
  const Facial<States> gathered = gathered_[visit.thread];
  const Facial<Primitives> outer = outer_[visit.thread];
  if (states_.empty()) {
    primitives_.GatherOuter(visit, face, outer);
  } else {
    states_.GatherOuter(visit, face, gathered);
    point_kernels_.to_primitives(element.scheme, gathered, element.face_nodes,
                                 outer);
  }
  const FaceView<Primitives> own = primitives_.Inner(visit, face);
  const FaceView<Primitives> other = {outer, element.in_faces.Nodes(0)};
  kernels_.flux[visit.metrics.curved ? 1 : 0](element, visit.metrics, face,
                                              upper ? own : other,
                                              upper ? other : own, flux);
  if (inner_viscous_.empty()) return;

  // A viscous flux is no longer than a state, so it can take that one's place.
  const Facial<ViscousFluxes> theirs(gathered.data);
  const Facial<const ViscousFluxes> ours =
      space_.FaceOf(inner_viscous_[visit], face);
  outer_viscous_.GatherOuter(visit, face, theirs);
  kernels_.subtract_viscous(element, upper ? ours : theirs,
                            upper ? theirs : ours, flux);
}

}  // namespace nsfr
