// The pass that adds a source whose formulas use the state.
#ifndef NSFR_OPERATORS_SOURCE_STATE_SOURCE_H_
#define NSFR_OPERATORS_SOURCE_STATE_SOURCE_H_

#include <vector>

#include "operators/pass/binding.h"

namespace nsfr {

class StateSource {
 public:
  static Declaration Declare(const ReferenceElement& element);
  explicit StateSource(Binding& binding);

  void Run(Visit& visit);

 private:
  void RunLane(const Visit& visit, int lane);

  const Space& space_;
  std::vector<StateFunction> per_thread_;
  std::vector<std::vector<Point>> points_;  // Of each slot.
  Handle<Nodal<const States>> state_;
  Handle<Nodal<States>> residual_;
  Handle<PerElement<MeasuredRates>> rates_;
  Scratch<Nodal<States>> values_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOURCE_STATE_SOURCE_H_
