// The passes that apply the entropy projection to a stage's input.
#ifndef NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_PASSES_H_
#define NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_PASSES_H_

#include "operators/pass/binding.h"
#include "operators/stage/entropy/projection.h"

namespace nsfr {

// The projected state on a batch's own faces, wherever it is kept.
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

// Where a pass of the phase kTraces puts what it has projected.
class ProjectedHandles {
 public:
  explicit ProjectedHandles(const Binding& binding) {
    if (binding.Declares(kFacePrimitives))
      faces_ = binding.Write(kFacePrimitives);
    if (binding.Declares(kViscousTraces))
      traces_ = binding.Write(kViscousTraces);
    if (binding.Declares(kKeptPrimitives))
      volume_ = binding.Write(kKeptPrimitives);
  }

  Projected operator[](const Visit& visit) const {
    return {faces_[visit], traces_[visit], volume_[visit]};
  }

 private:
  Handle<OnFaces<Primitives>> faces_;
  Handle<OnFaces<States>> traces_;
  Handle<Nodal<Primitives>> volume_;
};

class FaceProjection {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "face projection",
            .phase = Phase::kTraces,
            .reads = {&kState},
            .writes = {
                InnerPrimitives(element),
                If(element.storage.viscous != Trace::kNone, kViscousTraces)}};
  }

  explicit FaceProjection(Binding& binding)
      : projection_(binding.space(), &binding.workspace().faults),
        state_(binding.Read(kState)),
        out_(binding) {}

  void Run(Visit& visit) {
    projection_.ToFaces(state_[visit], visit.batch, visit.thread, out_[visit]);
  }

 private:
  Projection projection_;
  Handle<Nodal<const States>> state_;
  ProjectedHandles out_;
};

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

  void Run(Visit& visit) {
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
