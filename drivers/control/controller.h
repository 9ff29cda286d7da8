// A controller is a part of a run that acts before and after each time step, to
// steer the flow or the steps, or to judge them.
#ifndef NSFR_DRIVERS_CONTROL_CONTROLLER_H_
#define NSFR_DRIVERS_CONTROL_CONTROLLER_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "drivers/checkpoint/saved_values.h"
#include "integrators/stepper.h"

namespace nsfr {

// Each call does nothing unless it is overridden. Every rank makes the same
// calls, and must get the same status.
//
// A controller refers to one discretization. When that is rebuilt, a new
// controller resumes from what the old one has saved.
class Controller {
 public:
  virtual ~Controller() = default;

  // May add to the options of the stepper, before that is made.
  virtual void Configure(StepperOptions& /*options*/) {}
  // May change the initial state, before it is limited and inspected.
  virtual void AdjustInitialState() {}
  // One of these two is called once the system has its state: at time 0, or
  // with the values that Save() has written.
  virtual void Start() {}
  virtual void Resume(const SavedValues& /*saved*/) {}
  // Refuses, as bad input, a case that will go wrong after `start`. It follows
  // Start(), or Resume() from a checkpoint.
  virtual absl::Status Check(double /*start*/) { return absl::OkStatus(); }

  // A steady solve makes neither of these two calls.
  virtual absl::Status BeforeStep(const Stepper& /*stepper*/) {
    return absl::OkStatus();
  }
  virtual absl::Status AfterStep(const Stepper& /*stepper*/) {
    return absl::OkStatus();
  }

  virtual void Save(SavedValues& /*saved*/) const {}
  // Append the names and the present values of its columns in the history.
  virtual void AppendNames(std::vector<std::string>& /*names*/) const {}
  virtual void AppendValues(std::vector<double>& /*row*/) const {}
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_CONTROLLER_H_
