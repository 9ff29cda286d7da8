// The interface common to the two ways of advancing a state: time steps
// (TimeMarching) and the iterations of a steady solve (SteadySolve).
#ifndef NSFR_DRIVERS_SIMULATION_MARCHING_H_
#define NSFR_DRIVERS_SIMULATION_MARCHING_H_

#include <string>
#include <vector>

#include "drivers/checkpoint/saved_values.h"
#include "drivers/output/summary.pb.h"
#include "integrators/stepper.h"
#include "operators/space/saved_field.h"

namespace nsfr {

// Advances the state of one discretization. Call Start() or Resume(), and then
// Step() until Finished(). When the discretization is rebuilt, a new Marching
// resumes from what the old one has saved. Every rank must make the same calls,
// and all get the same status.
class Marching {
 public:
  virtual ~Marching() = default;

  // Call either Start() or Resume() once the system has its state. Resume()
  // takes the values that Save() has written, and needs SavedFields() restored.
  virtual absl::Status Start() = 0;
  virtual absl::Status Resume(const SavedValues& saved) = 0;
  // Call this after replacing the system's state between steps.
  virtual absl::Status TakeNewState() = 0;

  // Takes one step, which ends no later than the time `stop`, or makes one
  // iteration. After a failure the system still has its last good state.
  virtual absl::Status Step(double stop) = 0;
  // Whether the run has reached the end time, taken time.max_steps steps, or
  // converged.
  virtual bool Finished() const = 0;
  // Why a finished run has ended, in words for the summary.
  virtual std::string Conclusion() const = 0;

  // The time and the counts of steps. A steady solve stays at time 0, and
  // counts its iterations as steps.
  virtual const StepperState& progress() const = 0;
  // Whether the state is at or past this time. A steady solve never is.
  virtual bool Reached(double /*time*/) const { return false; }
  // The number by which a snapshot is listed: the time, or the iteration.
  virtual double SnapshotTime() const = 0;
  // The number of evaluations of du/dt that this object has caused.
  virtual int64_t evaluations() const = 0;

  // The names and the present values of the history's first columns.
  virtual std::vector<std::string> ColumnNames() const = 0;
  virtual void AppendValues(std::vector<double>& row) const = 0;
  // Sets those fields of the summary that only this kind of run has.
  virtual void Summarize(pb::Summary& summary) const = 0;

  // Records the numbers that Resume() needs.
  virtual void Save(SavedValues& saved) const = 0;
  // Amends what Save() has recorded, for a Resume() on a mesh that has been
  // refined or coarsened.
  virtual void ForgetMesh(SavedValues& saved) const = 0;

  // The arrays that Resume() needs, beside those of the discretization.
  virtual std::vector<SavedField> SavedFields() { return {}; }
};

// SaveProgress() and RestoreProgress() write and read the part of
// Marching::progress() that steady and unsteady runs share.
inline void SaveProgress(const StepperState& progress, SavedValues& saved) {
  saved.Set("time", progress.time);
  saved.Set("steps", progress.steps);
  saved.Set("rejected_steps", progress.rejected_steps);
  saved.Set("limited_steps", progress.limited_steps);
  saved.Set("dt", progress.dt);
  saved.Set("gamma", progress.gamma);
}
inline StepperState RestoreProgress(const SavedValues& saved) {
  return {.time = saved.Real("time"),
          .steps = saved.Integer("steps"),
          .rejected_steps = saved.Integer("rejected_steps"),
          .limited_steps = saved.Integer("limited_steps"),
          .dt = saved.Real("dt"),
          .gamma = saved.Real("gamma")};
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_MARCHING_H_
