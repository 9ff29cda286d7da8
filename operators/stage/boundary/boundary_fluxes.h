// The pass that finds the numerical flux through each boundary face:
//
//   f* = f_b(u, g, n) - f_v.
//
// Here f_b is the condition's convective flux, u the inner state, g the
// condition's given values, n the outward normal, and f_v the outward viscous
// flux from ViscousPass. The pass must follow InterfaceFluxes, whose fluxes it
// overwrites on these faces.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_FLUXES_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_FLUXES_H_

#include "operators/pass/binding.h"
#include "operators/stage/boundary/boundaries.h"
#include "operators/stage/entropy/projection_passes.h"

namespace nsfr {

class BoundaryFluxes {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "boundary fluxes",
            .phase = Phase::kResidual,
            .reads = {&kState, &kBoundaryValues, &PrimitivesField(element),
                      InnerPrimitives(element),
                      If(element.scheme.is_viscous(), kViscousFaceFluxes)},
            .writes = {&kLowerFluxes, &kUpperFluxes}};
  }

  explicit BoundaryFluxes(Binding& binding)
      : space_(binding.space()),
        boundaries_(binding.workspace().Get<Boundaries>()),
        state_(binding.Read(kState)),
        volume_(binding.Read(PrimitivesField(binding.space().element()))),
        faces_(ReadInnerPrimitives(binding)),
        fluxes_{binding.Write(kLowerFluxes), binding.Write(kUpperFluxes)} {
    if (binding.Declares(kViscousFaceFluxes))
      viscous_ = binding.Read(kViscousFaceFluxes);
  }

  void Begin(const Task& /*task*/) {
    boundaries_.MeasureOutlets(state_.field());
  }

  void Run(const Visit& visit) {
    for (const BoundaryPatch& patch : space_.batches().Patches(visit.batch)) {
      boundaries_.kernels(patch).flux(
          space_.element(), visit.metrics, boundaries_.Data(patch),
          Inner(patch, visit), volume_[visit], ViscousPart(patch, visit),
          Through(patch, visit));
    }
  }

  // The flux through a patch's face, times the area. The flux points along the
  // reference axis, and is the boundary's only in the patch's own lanes.
  Facial<States> Through(const BoundaryPatch& patch, const Visit& visit) const {
    return space_.FaceOf(fluxes_[visit][patch.face % 2], patch.face / 2);
  }

  // The inner states from which a patch's flux is formed.
  FaceView<Primitives> Inner(const BoundaryPatch& patch,
                             const Visit& visit) const {
    return faces_.Inner(visit, patch.face);
  }
  // The same on the opposite face of the patch's elements.
  FaceView<Primitives> FarSide(const BoundaryPatch& patch,
                               const Visit& visit) const {
    return faces_.Inner(visit, patch.face ^ 1);
  }
  // The outward viscous flux through a patch's face. Empty in an inviscid case.
  Facial<const ViscousFluxes> ViscousPart(const BoundaryPatch& patch,
                                          const Visit& visit) const {
    if (viscous_.empty()) return {};
    return space_.FaceOf(viscous_[visit], patch.face);
  }

 private:
  const Space& space_;
  Boundaries& boundaries_;
  Handle<Nodal<const States>> state_;
  Handle<Nodal<const Primitives>> volume_;
  FaceHandle<Primitives> faces_;
  Handle<OnFaces<const ViscousFluxes>> viscous_;
  FaceFluxHandle<OnSides<States>> fluxes_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_FLUXES_H_
