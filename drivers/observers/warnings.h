// Doubts about the case, on standard error and in the summary.
#ifndef NSFR_DRIVERS_OBSERVERS_WARNINGS_H_
#define NSFR_DRIVERS_OBSERVERS_WARNINGS_H_

#include <string>

#include "absl/strings/str_format.h"
#include "drivers/observers/observer.h"
#include "drivers/simulation/other_mesh.h"
#include "drivers/simulation/state_ranges.h"

namespace nsfr {

class Warnings final : public Observer {
 public:
  using Observer::Observer;

  absl::Status Open() override {
    AskEquation();
    CountPointsOutside();
    return absl::OkStatus();
  }

  // A wall or an inflow may have changed the state since the start.
  void Summarize() override {
    if (run_.summary.status() == "failed") return;
    if (!warned_) AskEquation();
    for (const std::string& doubt : run_.simulation.warnings()) Warn(doubt);
    if (!space().scheme().shock_capturing && stepper().steps > 0)
      LookForJumps();
  }

 private:
  // An element that rings beside a shock would get this blending factor, and a
  // coarse but smooth one mostly would not. A scalar's factors are lower, since
  // its modes are measured against its whole range.
  static constexpr double kRinging = 0.8;
  static constexpr double kScalarRinging = 0.65;

  void AskEquation() {
    const auto doubt =
        space().scheme().model().Doubt(MeasureRanges(space(), state()));
    if (doubt) Warn(*doubt);
    warned_ = doubt.has_value();
  }

  void CountPointsOutside() {
    const std::optional<int64_t> count = run_.simulation.points_outside();
    if (count) run_.summary.set_points_outside(static_cast<double>(*count));
    if (count > 0) Warn(OutsideWarning(*count));
  }

  void LookForJumps() {
    const bool scalar = space().scheme().traits().positives.empty();
    const double fraction = run_.simulation.system().survey().Fraction(
        state(), scalar ? kScalarRinging : kRinging);
    if (fraction == 0) return;
    Warn(absl::StrFormat(
        "%.3g%% of the elements end far from resolved, so the solution may "
        "oscillate. If the flow has shocks, set scheme.shock_capturing=true. "
        "If it is smooth, refine the mesh",
        100 * fraction));
  }

  bool warned_ = false;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_WARNINGS_H_
