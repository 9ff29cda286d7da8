#include "operators/stage/capturing/blended_terms.h"

#include <algorithm>

namespace nsfr {

Declaration BlendedTerms::Declare(const ReferenceElement& element) {
  Declaration declared = ConvectiveTerms::Declare(element);
  declared.name = "blended terms";
  declared.reads.push_back(&kBlending);
  declared.writes.push_back(&kStepSums);
  const bool parts = element.on_gauss_nodes() && element.scheme.is_viscous();
  declared.exchanges = {If(parts, kViscousFaceFluxes)};
  declared.reads.push_back(
      If(parts && element.scheme.hanging_faces, kHangingViscousFluxes));
  return declared;
}

BlendedTerms::BlendedTerms(Binding& binding)
    : space_(binding.space()),
      high_order_(binding),
      kernels_(SelectKernels<SubcellKernels>(space_.scheme())),
      face_kernels_(SelectKernels<FaceKernels>(space_.scheme())),
      blending_(binding.Read(kBlending)),
      volume_(binding.Read(PrimitivesField(binding.space().element()))),
      fluxes_{binding.Read(kLowerFluxes), binding.Read(kUpperFluxes)},
      residual_(binding.Write(kResidual)),
      adds_(binding.IsWritten(kResidual)),
      sums_(binding.Write(kStepSums)) {
  if (binding.Declares(kFacePrimitives)) faces_ = binding.Read(kFacePrimitives);
  if (binding.Declares(kViscousFaceFluxes)) {
    own_viscous_ = binding.Read(kViscousFaceFluxes);
    other_viscous_ = binding.Exchange(kViscousFaceFluxes);
  }
  if (binding.Declares(kHangingViscousFluxes))
    hanging_viscous_ = binding.Read(kHangingViscousFluxes);
}

void BlendedTerms::Run(const Visit& visit) {
  const Lanes::Const blending = blending_[visit];
  if (!space_.AnyPositive(blending)) return high_order_.Run(visit);
  const ReferenceElement& element = space_.element();
  const Nodal<States> residual = residual_[visit];
  const Nodal<States> subcells = subcells_[visit.thread];
  const size_t size = space_.Size(element.nodes, element.variables);
  if (adds_) {
    Copy(residual.data, size, subcells.data);
  } else {
    Zero(subcells.data, size);
  }
  const OnFaces<States> remainders = remainders_[visit.thread];
  high_order_.Subtract(visit, remainders);
  const Lanes rate = rate_[visit.thread];
  kernels_[visit.metrics.curved ? 1 : 0](
      element, visit.metrics, volume_[visit], fluxes_[visit],
      {blending, faces_[visit], remainders, ViscousParts(visit)}, subcells,
      rate);
  blend_.mix(element, blending, subcells, residual);

  const Lanes blended = space_.Component(sums_[visit], StepSums::kBlended);
  const Lanes entropy =
      space_.Component(sums_[visit], StepSums::kSubcellEntropy);
  for (int lane = 0; lane < space_.lanes(); ++lane) {
    const double alpha = blending.data[lane];
    if (!(alpha > 0)) continue;
    blended.data[lane] = 1;
    if (const Stage* stage = visit.task.stage)
      entropy.data[lane] += stage->weight * alpha * rate.data[lane];
  }
}

// The faces' fluxes hold both parts, so this one is found again.
OnFaces<const States> BlendedTerms::ViscousParts(const Visit& visit) {
  if (own_viscous_.empty()) return {};
  const ReferenceElement& element = space_.element();
  const OnFaces<States> parts = viscous_parts_[visit.thread];
  Zero(parts.data, space_.Size(element.trace_nodes, element.variables));
  const Facial<ViscousFluxes> theirs = gathered_[visit.thread];
  const size_t size = space_.Size(element.face_nodes, element.viscous_size);
  for (int face = 0; face < element.faces; ++face) {
    const Facial<const ViscousFluxes> ours =
        space_.FaceOf(own_viscous_[visit], face);
    other_viscous_.GatherOuter(visit, face, theirs);
    // On a boundary the element's own flux is the whole of it.
    for (const BoundaryPatch& patch : space_.batches().Patches(visit.batch)) {
      for (size_t at = 0; patch.face == face && at < size; ++at) {
        if ((patch.lanes >> at % space_.lanes() & 1) != 0)
          theirs.data[at] = -ours.data[at];
      }
    }
    const bool upper = face % 2 == 1;
    face_kernels_.subtract_viscous(element, upper ? ours : theirs,
                                   upper ? theirs : ours,
                                   space_.FaceOf(parts, face));
    hanging_viscous_.CopyToFace(visit, face, space_.FaceOf(parts, face),
                                AlongAxisOf(face));
  }
  return parts;
}

}  // namespace nsfr
