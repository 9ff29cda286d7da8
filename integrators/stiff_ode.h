// An ordinary differential equation as the system of an implicit solver, for
// tests. Its preconditioner is the identity.
#ifndef NSFR_INTEGRATORS_STIFF_ODE_H_
#define NSFR_INTEGRATORS_STIFF_ODE_H_

#include <cmath>
#include <numeric>

#include "integrators/ode.h"
#include "integrators/pseudo_transient.h"

namespace nsfr {

// Presents an OdeSystem to Esdirk or PseudoTransient. The two objects share
// their registers, so the OdeSystem must outlive this one.
class StiffOde final : public SteadySystem {
 public:
  explicit StiffOde(OdeSystem& system) : system_(system) { system.Reserve(2); }

  // How often Prepare() has been called.
  int preparations() const { return preparations_; }
  Ode::Vector& operator[](Register index) { return system_.registers_[index]; }

  Register NewRegister() override {
    const auto index = static_cast<Register>(system_.registers_.size());
    system_.Reserve(index + 1);
    return index;
  }

  void Combine(Register target,
               absl::Span<const Combination::Term> terms) override {
    Ode::Vector sum(system_.state().size());
    for (const auto& [source, weight] : terms) {
      for (size_t i = 0; i < sum.size(); ++i)
        sum[i] += weight * (*this)[source][i];
    }
    (*this)[target] = sum;
  }

  void Dot(Register a, absl::Span<const Register> others,
           double* products) override {
    for (const Register other : others) {
      *products++ = std::inner_product((*this)[a].begin(), (*this)[a].end(),
                                       (*this)[other].begin(), 0.0);
    }
  }

  void Rhs(double time, Register state, Register rhs) override {
    (*this)[rhs] = system_.ode_.slope(time, (*this)[state]);
    finite_ = std::isfinite(Norm(rhs));
  }

  absl::Status CheckRhs() override {
    return finite_ ? absl::OkStatus() : absl::OutOfRangeError("no finite rhs");
  }

  double Prepare(const Linearization& /*matrix*/) override {
    ++preparations_;
    return 1000;
  }

  void Precondition(Product /*product*/, Register in, Register out) override {
    Combine(out, {{in, 1}});
  }

  void Rescale(Register /*state*/) override {}
  void Safeguard(Register /*from*/, Register /*to*/) override {}
  absl::Status Limit(Register /*state*/) override { return absl::OkStatus(); }

 private:
  OdeSystem& system_;
  bool finite_ = true;
  int preparations_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_STIFF_ODE_H_
