// A controller is a part of a run that acts before and after each time step, to
// steer the flow or the steps, or to judge them.
#ifndef NSFR_DRIVERS_CONTROL_CONTROLLER_H_
#define NSFR_DRIVERS_CONTROL_CONTROLLER_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "drivers/checkpoint/saved_values.h"
#include "integrators/stepper.h"
#include "mesh/storage/field.h"

namespace nsfr {

// The base of all controllers. Each method does nothing unless it is
// overridden. To add a controller, derive from this class and list it in
// Controllers::Create(). Every rank must make the same calls, and get the same
// status.
//
// A controller refers to one discretization. When that is rebuilt, a new
// controller resumes from what the old one has saved.
class Controller {
 public:
  virtual ~Controller() = default;

  // May add to the stepper's options, before the stepper is constructed.
  virtual void Configure(StepperOptions& /*options*/) {}
  // May change the initial state, before it is limited and inspected.
  virtual void AdjustInitialState() {}
  // Either Start() or Resume() is called once the system has its state: Start()
  // at time 0, and Resume() with the values that Save() has written.
  virtual void Start() {}
  virtual void Resume(const SavedValues& /*saved*/) {}
  // Is called when a program has replaced the state `before` by another.
  // Resume() follows, or Start() if no step has been taken.
  virtual void FollowReplacement(const Field& /*before*/) {}
  // If du/dt depends on what the controller remembers, this says how.
  virtual const char* MemoryInRhs() const { return nullptr; }
  // Refuses, as bad input, a case that will go wrong after the time `start`. It
  // is called after Start(), or after Resume() from a checkpoint.
  virtual absl::Status Check(double /*start*/) { return absl::OkStatus(); }

  // BeforeStep() and AfterStep() surround each time step, and an error from
  // either ends the run. A steady solve calls neither.
  virtual absl::Status BeforeStep(const Stepper& /*stepper*/) {
    return absl::OkStatus();
  }
  virtual absl::Status AfterStep(const Stepper& /*stepper*/) {
    return absl::OkStatus();
  }

  // Records what Resume() needs.
  virtual void Save(SavedValues& /*saved*/) const {}
  // AppendNames() and AppendValues() add the controller's columns to
  // history.csv, in the same order.
  virtual void AppendNames(std::vector<std::string>& /*names*/) const {}
  virtual void AppendValues(std::vector<double>& /*row*/) const {}
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_CONTROLLER_H_
