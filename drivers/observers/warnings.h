// Doubts about the case, on standard error and in the summary.
#ifndef NSFR_DRIVERS_OBSERVERS_WARNINGS_H_
#define NSFR_DRIVERS_OBSERVERS_WARNINGS_H_

#include <string>

#include "absl/strings/str_format.h"
#include "drivers/observers/observer.h"
#include "drivers/simulation/state_ranges.h"

namespace nsfr {

class Warnings final : public Observer {
 public:
  using Observer::Observer;

  absl::Status Open() override {
    AskEquation();
    return absl::OkStatus();
  }

  // A wall or an inflow may have changed the state since the start.
  void Summarize() override {
    if (run_.summary.status() == "failed") return;
    if (!warned_) AskEquation();
    if (!space().scheme().shock_capturing && stepper().steps > 0)
      LookForJumps();
  }

 private:
  // The blending factor that shock capturing would give to a ringing element.
  static constexpr double kRinging = 0.6;

  void AskEquation() {
    const auto doubt =
        space().scheme().model().Doubt(MeasureRanges(space(), state()));
    if (doubt) Warn(*doubt);
    warned_ = doubt.has_value();
  }

  void LookForJumps() {
    const double fraction =
        run_.simulation.system().survey().Fraction(state(), kRinging);
    if (fraction == 0) return;
    Warn(absl::StrFormat(
        "%.3g%% of the elements end with a jump that they cannot resolve, and "
        "oscillate around it. If the flow has shocks, set "
        "scheme.shock_capturing=true. If it is smooth, refine the mesh",
        100 * fraction));
  }

  void Warn(const std::string& doubt) {
    PrintWarning(space().ranks(), doubt);
    run_.summary.add_warnings(doubt);
  }

  bool warned_ = false;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_WARNINGS_H_
