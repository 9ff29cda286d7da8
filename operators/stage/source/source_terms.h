// The pass that adds a source s of position x and time t to the residual r:
//
//   r += W J s(x, t),
//
// where W J is the quadrature weight times the Jacobian.
#ifndef NSFR_OPERATORS_STAGE_SOURCE_SOURCE_TERMS_H_
#define NSFR_OPERATORS_STAGE_SOURCE_SOURCE_TERMS_H_

#include "operators/pass/binding.h"
#include "operators/space/sampled_function.h"

namespace nsfr {

class SourceTerms {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {
        .name = "source", .phase = Phase::kResidual, .writes = {&kResidual}};
  }

  explicit SourceTerms(Binding& binding)
      : space_(binding.space()),
        function_(space_, binding.workspace().forcing.source,
                  SampledFunction::Nodes(space_)),
        residual_(binding.Write(kResidual)),
        adds_(binding.IsWritten(kResidual)) {}

  void SetTime(double time) { function_.SetTime(time); }

  void Run(const Visit& visit) {
    function_.Evaluate(visit.batch, visit.thread, values_[visit.thread].data);
    space_.batch_kernels().add_source(space_.element(), visit.metrics,
                                      values_[visit.thread], residual_[visit],
                                      adds_);
  }

 private:
  const Space& space_;
  SampledFunction function_;
  Scratch<Nodal<States>> values_{space_};
  Handle<Nodal<States>> residual_;
  bool adds_;  // Whether an earlier pass has written the residual.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_SOURCE_SOURCE_TERMS_H_
