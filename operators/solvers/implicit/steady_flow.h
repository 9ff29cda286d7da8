// The semidiscretization in pseudo-time, whose steady states are the true ones.
//
// Local time stepping is not conservative. In a closed domain the steady state
// depends on totals such as the mass, so a uniform source relaxes each of those
// to its given value. That source vanishes with the true residual.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_STEADY_FLOW_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_STEADY_FLOW_H_

#include <optional>
#include <string>
#include <vector>

#include "integrators/pseudo_transient.h"
#include "operators/solvers/implicit/implicit_flow.h"

namespace nsfr {

// How far a state is from steady, relative to the typical sizes of the
// variables.
struct SteadyResidual {
  // The norm of the change in one explicit local step, which includes the
  // errors of the held totals.
  double norm;
  double round_off;  // No solve gets the norm below this.
};

// The system that pseudo-transient continuation solves. To keep the conserved
// totals, pass the result of FindConservedMeans() to Hold() before solving.
// Every rank must make the same calls.
class SteadyFlow final : public ImplicitFlow, public SteadySystem {
 public:
  static constexpr int kRegisters = ImplicitFlow::kRegisters + 3;
  // Whether a flow with this scheme has_inertia().
  static bool NeedsInertia(const Scheme& scheme) { return scheme.has_rans(); }

  using ImplicitFlow::ImplicitFlow;

  // The state's mean of each variable whose total the flow conserves, and NaN
  // for the others.
  std::vector<double> FindConservedMeans();
  // Sets the mean to which each variable is relaxed. NaN leaves a variable
  // free.
  void Hold(std::vector<double> means) { held_ = std::move(means); }

  bool holds(int variable) const;
  bool holds_any() const;

  // The integral of du/dt of each variable, in the present state.
  std::vector<double> RatesOfTotals();

  // The residual of the present state, or an error if that is not physical.
  absl::StatusOr<SteadyResidual> Residual();
  std::string WhereResidualIsGreatest();

  void Rhs(double time, Register state, Register rhs) override;
  double Prepare(const Linearization& matrix) override;
  bool has_inertia() const override { return inertia_.has_value(); }
  Register TimesInertia(Register x) override;
  void Safeguard(Register from, Register to) override;
  absl::Status Limit(Register state) override;

 private:
  bool has_local_steps() const override { return true; }

  static std::optional<Field> InertiaOf(const Space& space);

  // The integral of each variable, then that of each one's magnitude, then the
  // volume.
  std::vector<double> Integrate(Register field);

  void LocalRhs(Register state, Register rhs, const double* offsets);

  std::vector<double> held_;
  // True within Prepare(), which leaves out the source that holds the totals
  // because it would couple all the elements.
  bool probing_ = false;
  Register first_ = NewRegister();
  Register second_ = NewRegister();
  Register third_ = NewRegister();
  // The matrix D of each element, or nothing if that is I.
  std::optional<Field> inertia_ = InertiaOf(space());
  Scratch<Nodal<States>> weighted_{space()};
  Field parts_ = space().NewField(1, 2 * space().element().variables + 1);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_STEADY_FLOW_H_
