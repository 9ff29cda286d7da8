// Runs the checks of drivers/warnings. Their warnings go to standard error and
// to the summary, and a resumed run repeats those that it had.
#ifndef NSFR_DRIVERS_OBSERVERS_WARNINGS_H_
#define NSFR_DRIVERS_OBSERVERS_WARNINGS_H_

#include <string>

#include "drivers/observers/observer.h"
#include "drivers/warnings/checklist.h"

namespace nsfr {

class Warnings final : public Observer {
 public:
  using Observer::Observer;

  absl::Status Open() override {
    if (const std::optional<int64_t> count = run_.simulation.points_outside())
      run_.summary.set_points_outside(static_cast<double>(*count));
    for (const std::string& warning : checklist_.warnings()) Warn(warning);
    if (progress().steps == 0) Run(Occasion::kStart);
    return absl::OkStatus();
  }

  absl::Status Observe(Moment moment) override {
    if (moment == Moment::kStep) Run(Occasion::kEachStep);
    if (moment == Moment::kStep && IsDuringCheckDue(run_.simulation))
      Run(Occasion::kDuring);
    return absl::OkStatus();
  }

  absl::Status Save(SavedValues& saved) override {
    const std::string& status = run_.summary.status();
    if (status == "completed" || status == "interrupted") Run(Occasion::kStop);
    if (const std::string text = checklist_.Save(); !text.empty())
      saved.Set("checklist/warnings", text);
    return absl::OkStatus();
  }

  // Runs the final checks. They come after the last checkpoint, which therefore
  // lacks their warnings, so a run that is continued is checked anew.
  void Summarize() override {
    Run(Occasion::kEachStep);
    Run(Occasion::kDuring);
    if (run_.summary.status() == "completed") Run(Occasion::kEnd);
  }

 private:
  void Run(Occasion occasion) {
    for (const std::string& warning : checklist_.Run(occasion, run_.simulation))
      Warn(warning);
  }

  Checklist checklist_{run_.resumed.Text("checklist/warnings")};
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_WARNINGS_H_
