// The pass that sets the pressure of each outlet that has a given mass flow.
#ifndef NSFR_OPERATORS_STAGE_OUTLETS_MASS_FLOW_OUTLETS_H_
#define NSFR_OPERATORS_STAGE_OUTLETS_MASS_FLOW_OUTLETS_H_

#include <deque>
#include <optional>
#include <string>

#include "operators/pass/binding.h"
#include "operators/pass/fields.h"
#include "operators/stage/outlets/outlet_states.h"

namespace nsfr {

// Before each residual, finds the uniform pressure at which the scheme's own
// flux through an outlet adds up to its rate. That pressure is a function of
// the state alone. If none passes so much, the outlet is choked, and passes
// what it can.
class MassFlowOutlets {
 public:
  // What the last residual has found for one outlet.
  struct Result {
    int boundary;
    double rate = 0;
    double passed = 0;
    bool choked = false;
  };

  // Whether a case needs the pass.
  static bool Serves(const Scheme& scheme, const BoundaryCondition& condition) {
    return std::string_view(scheme.traits().conditions[condition.kind].name) ==
           "mass_flow_outlet";
  }

  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "mass flow outlets",
            .phase = Phase::kResidual,
            .reads = {&kState},
            .writes = {&kBoundaryValues}};
  }

  explicit MassFlowOutlets(Binding& binding);

  void Begin(const Task& /*task*/);
  void Run(const Visit& /*visit*/) {}

  // Multiplies every rate from now on.
  void set_share(double share) { share_ = share; }

  // Sets the pressures for `state`. Every rank must call it.
  const std::vector<Result>& Solve(const Field& state);
  const std::vector<Result>& results() const { return results_; }

 private:
  void SolveOne(OutletStates& outlet, Result& result) const;

  Workspace& workspace_;
  Handle<Nodal<const States>> state_;
  std::deque<OutletStates> outlets_;
  std::vector<Result> results_;
  double share_ = 1;
};

// Names an outlet that cannot pass its rate in this state, with the figures and
// a remedy. Empty if there is none. Every rank must call it.
std::optional<std::string> DescribeChoking(const Workspace& workspace,
                                           const Field& state);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_OUTLETS_MASS_FLOW_OUTLETS_H_
