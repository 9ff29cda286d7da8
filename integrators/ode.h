// An ordinary differential equation with an entropy, as a System.
#ifndef NSFR_INTEGRATORS_ODE_H_
#define NSFR_INTEGRATORS_ODE_H_

#include <functional>
#include <vector>

#include "integrators/system.h"

namespace nsfr {

// The equation du/dt = f(t, u), with the convex entropy eta(u) that relaxation
// controls. All three functions must be set, even without relaxation.
struct Ode {
  using Vector = std::vector<double>;

  // The right-hand side f(t, u).
  std::function<Vector(double time, const Vector& u)> slope;
  std::function<double(const Vector& u)> entropy;
  std::function<Vector(const Vector& u)> entropy_gradient;
  // A step that is known to be stable. It is the first step under error
  // control, and the one that a CFL number multiplies.
  double safe_step = 1e-3;
};

// Lets a Stepper integrate an Ode, with each register a std::vector. It is also
// the simplest example of a System. To integrate up to the time `end`:
//
//   OdeSystem system(ode, initial);
//   Stepper stepper(system, StepperOptions());
//   while (!stepper.Reached(end)) {
//     if (absl::Status status = stepper.Step(end); !status.ok()) return status;
//   }
//
// The solution is then system.state().
class OdeSystem final : public System {
 public:
  OdeSystem(Ode ode, Ode::Vector initial);

  const Ode::Vector& state() const { return registers_[kStateRegister]; }

  void Reserve(int count) override;
  StepLimits Limits() override;
  void Evaluate(const Stage& stage) override;
  absl::StatusOr<StageSums> Conclude() override;
  EntropySample EntropyAlong(double gamma) override;
  void Advance(double gamma, Register target) override;
  absl::Status Check(Register result) override;
  void Adopt(Register result) override;

 private:
  // StiffOde shares the registers, for the tests of the implicit solvers.
  friend class StiffOde;

  Ode::Vector Along(double gamma) const;

  Ode ode_;
  std::vector<Ode::Vector> registers_;
  StageSums sums_;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_ODE_H_
