// The pass that adds a uniform body force f and its work to the residual r:
//
//   r_momentum += W J f,  r_energy += W J f . q.
//
// Here W J is the quadrature weight times the Jacobian, and q the
// entropy-projected velocity. The caller sets f before each step.
#ifndef NSFR_OPERATORS_STAGE_SOURCE_BULK_FORCE_H_
#define NSFR_OPERATORS_STAGE_SOURCE_BULK_FORCE_H_

#include "operators/pass/binding.h"
#include "operators/stage/source/source_kernels.h"

namespace nsfr {

class BulkForce {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "bulk force",
            .phase = Phase::kResidual,
            .reads = {&PrimitivesField(element), &kResidual},
            .writes = {&kResidual}};
  }

  explicit BulkForce(Binding& binding)
      : element_(binding.space().element()),
        primitives_(binding.Read(PrimitivesField(binding.space().element()))),
        residual_(binding.Write(kResidual)) {}

  // The force per unit volume.
  const Point& force() const { return force_; }
  void set_force(const Point& force) { force_ = force; }

  void Run(const Visit& visit) {
    kernels_.add_force(element_, visit.metrics, force_, primitives_[visit],
                       residual_[visit]);
  }

 private:
  const ReferenceElement& element_;
  SourceKernels kernels_ = SelectKernels<SourceKernels>(element_.scheme);
  Handle<Nodal<const Primitives>> primitives_;
  Handle<Nodal<States>> residual_;
  Point force_ = {};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_SOURCE_BULK_FORCE_H_
