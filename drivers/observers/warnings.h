// The equation's doubts about the case, on standard error and in the summary.
#ifndef NSFR_DRIVERS_OBSERVERS_WARNINGS_H_
#define NSFR_DRIVERS_OBSERVERS_WARNINGS_H_

#include "drivers/observers/observer.h"
#include "drivers/simulation/state_ranges.h"

namespace nsfr {

class Warnings final : public Observer {
 public:
  using Observer::Observer;

  absl::Status Open() override {
    Warn();
    return absl::OkStatus();
  }

  // A wall or an inflow may have changed the state since the start.
  void Summarize() override {
    if (run_.summary.status() != "failed" && !warned_) Warn();
  }

 private:
  void Warn() {
    const auto doubt =
        space().scheme().model().Doubt(MeasureRanges(space(), state()));
    if (!doubt) return;
    PrintWarning(space().ranks(), *doubt);
    run_.summary.add_warnings(*doubt);
    warned_ = true;
  }

  bool warned_ = false;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_WARNINGS_H_
