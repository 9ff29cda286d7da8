// The pass that adds a sponge layer, which absorbs waves, to the residual r:
//
//   r += W J sigma (u_target - u).
//
// Here W J is the quadrature weight times the Jacobian, sigma the sponge's
// strength in 1 / time, and u_target the state that it draws u towards. The
// greatest sigma limits the time step.
#ifndef NSFR_OPERATORS_STAGE_SOURCE_SPONGE_H_
#define NSFR_OPERATORS_STAGE_SOURCE_SPONGE_H_

#include <algorithm>
#include <tuple>

#include "operators/pass/binding.h"
#include "operators/pass/step_rate.h"
#include "operators/space/sampled_function.h"
#include "operators/stage/source/source_kernels.h"

namespace nsfr {

class Sponge {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "sponge",
            .phase = Phase::kResidual,
            .reads = {&kState},
            .writes = {&kResidual, &kMeasuredRates}};
  }

  explicit Sponge(Binding& binding)
      : space_(binding.space()),
        function_(space_, binding.workspace().forcing.sponge,
                  SampledFunction::Nodes(space_)),
        state_(binding.Read(kState)),
        residual_(binding.Write(kResidual)),
        adds_(binding.IsWritten(kResidual)),
        rate_(binding, MeasuredRates::kDamping) {}

  void SetTime(double time) { function_.SetTime(time); }

  void Run(const Visit& visit) {
    function_.Evaluate(visit.batch, visit.thread, values_[visit.thread].data);
    kernels_.add_sponge(space_.element(), visit.metrics, values_[visit.thread],
                        state_[visit], residual_[visit], adds_,
                        strongest_[visit.thread]);
    rate_.Report(visit, strongest_[visit.thread]);
  }

 private:
  const Space& space_;
  SourceKernels kernels_ = SelectKernels<SourceKernels>(space_.scheme());
  SampledFunction function_;
  Handle<Nodal<const States>> state_;
  Scratch<Nodal<SpongeValues>> values_{space_};
  Handle<Nodal<States>> residual_;
  bool adds_;  // Whether an earlier pass has written the residual.
  StepRate rate_;
  Scratch<Lanes> strongest_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_SOURCE_SPONGE_H_
