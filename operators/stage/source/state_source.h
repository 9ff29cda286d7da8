// The pass that adds a source s that depends on the state u to the residual r:
//
//   r += W J s(x, t, u),
//
// where W J is the quadrature weight times the Jacobian. The pass also
// estimates ds/du by finite differences, to limit the time step.
#ifndef NSFR_OPERATORS_STAGE_SOURCE_STATE_SOURCE_H_
#define NSFR_OPERATORS_STAGE_SOURCE_STATE_SOURCE_H_

#include <vector>

#include "operators/pass/binding.h"
#include "operators/pass/step_rate.h"
#include "operators/space/sampled_function.h"
#include "operators/stage/source/source_kernels.h"

namespace nsfr {

class StateSource {
 public:
  static Declaration Declare(const ReferenceElement& element);
  explicit StateSource(Binding& binding);

  void SetTime(double time) { function_.SetTime(time); }
  void Run(const Visit& visit);

 private:
  void MeasureRate(const Visit& visit);

  const Space& space_;
  SourceKernels kernels_ = SelectKernels<SourceKernels>(space_.scheme());
  SampledFunction function_;
  std::vector<int> used_;  // The variables on which the source depends.
  Handle<Nodal<const States>> state_;
  Handle<Nodal<States>> residual_;
  bool adds_;  // Whether an earlier pass has written the residual.
  StepRate rate_;
  Scratch<Lanes> response_{space_};
  Scratch<Nodal<States>> values_{space_};
  Scratch<PerElement<States>> typical_{space_};
  Scratch<Nodal<States>> moved_{space_};
  Scratch<Nodal<States>> forward_{space_};
  Scratch<Nodal<States>> backward_{space_};
  // The Jacobian ds/du. The columns of variables not in used_ stay zero.
  Scratch<Nodal<SourceJacobian>> jacobian_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_SOURCE_STATE_SOURCE_H_
