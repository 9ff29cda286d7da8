// root_function.csv: samples of the function of gamma whose root is the
// relaxation parameter of a Runge-Kutta step.
#ifndef NSFR_DRIVERS_OBSERVERS_ROOT_FUNCTION_H_
#define NSFR_DRIVERS_OBSERVERS_ROOT_FUNCTION_H_

#include "drivers/observers/observer.h"
#include "drivers/output/csv_log.h"

namespace nsfr {

class RootFunction final : public Observer {
 public:
  using Observer::Observer;

  static bool Writes(absl::string_view name) { return name == kName; }

  void Attach() override {
    if (!output().has_root_function_every()) return;
    run_.simulation.in_time()->stepper().ObserveRoots(
        [this](const RootProblem& problem) { Sample(problem); });
  }

  absl::Status Open() override {
    if (!output().has_root_function_every() || !space().ranks().is_root())
      return absl::OkStatus();
    return log_.Open(run_.folder / kName,
                     {"time", "estimate", "gamma", "residual", "slope"},
                     run_.resumed.Integer("root_function/bytes"));
  }

  absl::Status Observe(Moment /*moment*/) override { return status_; }

  absl::Status Save(SavedValues& saved) override {
    if (log_.bytes() > 0) saved.Set("root_function/bytes", log_.bytes());
    return log_.Sync();
  }

 private:
  static constexpr char kName[] = "root_function.csv";

  // The samples are at gamma = 0, 0.1, ... 1.5.
  static constexpr int kSamples = 16;

  // The stepper calls this within a step.
  void Sample(const RootProblem& problem) {
    if (progress().steps % output().root_function_every() != 0) return;
    for (int i = 0; i < kSamples; ++i) {
      const double gamma = i / 10.0;
      const EntropySample sample = problem.entropy(gamma);
      status_.Update(log_.Append(progress().steps + 1,
                                 {progress().time, problem.estimate, gamma,
                                  sample.change - gamma * problem.estimate,
                                  sample.slope - problem.estimate}));
    }
  }

  CsvLog log_;
  absl::Status status_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_ROOT_FUNCTION_H_
