// The passes that apply the entropy projection to a stage's input.
#ifndef NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_PASSES_H_
#define NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_PASSES_H_

#include "operators/pass/binding.h"
#include "operators/stage/entropy/bounded_projection.h"
#include "operators/stage/entropy/projection.h"

namespace nsfr {

// The field that holds the projected state on a batch's own faces.
// ReadInnerPrimitives() gives a handle on it.
inline const FieldSpec* InnerPrimitives(const ReferenceElement& element) {
  if (element.storage.convective == Trace::kNone || element.keeps_projection())
    return &PrimitivesField(element);
  return &kFacePrimitives;
}

inline FaceHandle<Primitives> ReadInnerPrimitives(const Binding& binding) {
  return binding.Declares(kFacePrimitives)
             ? binding.ReadFaces(kFacePrimitives)
             : binding.ReadFaces(PrimitivesField(binding.space().element()));
}

// The pass that finds the state u(E v) on the faces, where v is the entropy
// variables at the nodes and E extrapolates to the faces. A scheme with
// conservative traces gets E u instead. With shock capturing the pass may also
// raise an element's blending factor; see BoundedProjection.
class FaceProjection {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    const FieldSpec* blending = If(element.scheme.shock_capturing, kBlending);
    return {
        .name = "face projection",
        .phase = Phase::kTraces,
        .reads = {&kState, blending},
        .writes = {InnerPrimitives(element),
                   If(element.storage.viscous != Trace::kNone, kViscousTraces),
                   blending}};
  }

  explicit FaceProjection(Binding& binding)
      : projection_(binding.space(), &binding.workspace().faults),
        state_(binding.Read(kState)) {
    if (binding.Declares(kBlending)) blending_ = binding.Write(kBlending);
    if (binding.Declares(kFacePrimitives))
      faces_ = binding.Write(kFacePrimitives);
    if (binding.Declares(kViscousTraces))
      traces_ = binding.Write(kViscousTraces);
    if (binding.Declares(kKeptPrimitives))
      volume_ = binding.Write(kKeptPrimitives);
  }

  void Run(const Visit& visit) {
    projection_.ToFaces(state_[visit], visit.batch, visit.thread,
                        {faces_[visit], traces_[visit], volume_[visit]},
                        blending_[visit]);
  }

 private:
  BoundedProjection projection_;
  Handle<Nodal<const States>> state_;
  Handle<Lanes> blending_;
  Handle<OnFaces<Primitives>> faces_;
  Handle<OnFaces<States>> traces_;
  Handle<Nodal<Primitives>> volume_;
};

// The pass that finds the Primitives at the nodes: those of u(v) with the
// Sobolev projection, and otherwise those of u; see Projection. The plan omits
// this pass if FaceProjection has kept them.
class VolumeProjection {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "volume projection",
            .phase = Phase::kResidual,
            .reads = {&kState, If(element.fades_correction(), kBlending)},
            .writes = {&kPrimitives}};
  }

  explicit VolumeProjection(Binding& binding)
      : projection_(binding.space(), &binding.workspace().faults),
        state_(binding.Read(kState)),
        primitives_(binding.Write(kPrimitives)) {
    if (binding.Declares(kBlending)) blending_ = binding.Read(kBlending);
  }

  void Run(const Visit& visit) {
    projection_.ToVolume(state_[visit], visit.batch, visit.thread,
                         primitives_[visit], blending_[visit]);
  }

 private:
  Projection projection_;
  Handle<Nodal<const States>> state_;
  Handle<Lanes::Const> blending_;
  Handle<Nodal<Primitives>> primitives_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_PASSES_H_
