// The semidiscretization in pseudo-time, whose steady states are the true ones.
//
// Each element takes its own step, which does not conserve. In a closed domain
// the steady state depends on totals such as the mass, so a term that is the
// same everywhere draws each of those back. It vanishes with the true residual.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_STEADY_FLOW_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_STEADY_FLOW_H_

#include <string>
#include <vector>

#include "integrators/pseudo_transient.h"
#include "operators/solvers/implicit/implicit_flow.h"

namespace nsfr {

// Both are relative to the sizes of the variables.
struct SteadyResidual {
  double norm;  // Of the change in an explicit step, and of the totals' errors.
  double round_off;  // No solve gets below this.
};

// Every rank makes the same calls.
class SteadyFlow final : public ImplicitFlow, public SteadySystem {
 public:
  static constexpr int kRegisters = ImplicitFlow::kRegisters + 3;

  using ImplicitFlow::ImplicitFlow;

  // The state's mean of each variable whose total nothing in the flow can
  // change, and NaN for the others.
  std::vector<double> FindConservedMeans();
  void Hold(std::vector<double> means) { held_ = std::move(means); }

  bool holds_any() const;

  // Of the state.
  absl::StatusOr<SteadyResidual> Residual();
  std::string WhereResidualIsGreatest();

  void Rhs(double time, Register state, Register rhs) override;
  double Prepare(const Linearization& matrix) override;
  void Safeguard(Register from, Register to) override;
  absl::Status Limit(Register state) override;

 private:
  bool has_local_steps() const override { return true; }

  // The integral of each variable, then those of their magnitudes, then the
  // volume.
  std::vector<double> Integrate(Register field);

  void LocalRhs(Register state, Register rhs, const double* offsets);

  std::vector<double> held_;
  bool probing_ = false;  // The totals' term would couple all the elements.
  Register first_ = NewRegister();
  Register second_ = NewRegister();
  Register third_ = NewRegister();
  Scratch<Nodal<States>> weighted_{space()};
  Field parts_ = space().NewField(1, 2 * space().element().variables + 1);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_STEADY_FLOW_H_
