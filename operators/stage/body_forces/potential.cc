#include "operators/stage/body_forces/potential.h"

#include <vector>

#include "operators/space/grid_values.h"
#include "operators/stage/capturing/indicator.h"

namespace nsfr {

Declaration Potential::Declare(const ReferenceElement& element) {
  return {.name = "potential",
          .phase = Phase::kResidual,
          .reads = {&kPotential, &PrimitivesField(element),
                    If(element.on_gauss_nodes(), kFacePrimitives),
                    If(element.scheme.shock_capturing, kBlending), &kResidual},
          .writes = {&kResidual}};
}

Potential::Potential(Binding& binding)
    : space_(binding.space()),
      potential_(binding.Read(kPotential)),
      volume_(binding.Read(PrimitivesField(space_.element()))),
      residual_(binding.Write(kResidual)) {
  if (binding.Declares(kFacePrimitives)) faces_ = binding.Read(kFacePrimitives);
  if (!binding.Declares(kBlending)) return;
  blending_ = binding.Read(kBlending);
  binding.workspace().Shared<Indicator>().AllowFor(values());
}

void Potential::Run(const Visit& visit) {
  const Lanes::Const blending = blending_[visit];
  kernels_.potential(space_.element(), visit.metrics,
                     {potential_[visit], volume_[visit], faces_[visit],
                      space_.AnyPositive(blending) ? blending : Lanes::Const()},
                     terms_[visit.thread], residual_[visit]);
}

PotentialValues::PotentialValues(Binding& binding) {
  const Space& space = binding.space();
  const ReferenceElement& element = space.element();
  const std::vector functions(space.threads(),
                              binding.workspace().forcing.potential);
  Field& field = binding.Write(kPotential).field();
  space.ForEachElement(
      [&](Slot slot, int thread) {
        std::vector<double> values = ValuesOnGrid(
            space, slot, element.basis.lobatto_points, functions[thread], 1);
        if (element.on_gauss_nodes())
          values = ApplyAlongAll(element.basis.from_lobatto, element.dimension,
                                 1, values);
        field.Set(slot, values);
      },
      /*padding=*/true);
}

}  // namespace nsfr
