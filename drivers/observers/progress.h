// The progress line on standard error.
#ifndef NSFR_DRIVERS_OBSERVERS_PROGRESS_H_
#define NSFR_DRIVERS_OBSERVERS_PROGRESS_H_

#include <limits>
#include <optional>
#include <utility>

#include "drivers/observers/observer.h"
#include "drivers/output/progress_line.h"
#include "drivers/simulation/steady_solve.h"

namespace nsfr {

class Progress final : public Observer {
 public:
  using Observer::Observer;

  absl::Status Observe(Moment moment) override {
    if (moment != Moment::kStep) return absl::OkStatus();
    if (const auto* steady =
            dynamic_cast<const SteadySolve*>(&run_.simulation.marching())) {
      if (run_.simulation.adaptation() != nullptr &&
          std::exchange(elements_, space().mesh().size()) !=
              space().mesh().size())
        line_->ShowMesh(elements_);
      line_->ShowIteration(run_.summary, progress().steps, steady->residual(),
                           steady->last_degree());
    } else {
      line_->Show(progress(), run_.summary.has_entropy_change()
                                  ? run_.summary.entropy_change()
                                  : std::numeric_limits<double>::quiet_NaN());
    }
    return absl::OkStatus();
  }

  void Summarize() override { line_.reset(); }

 private:
  int64_t elements_ = 0;  // Those of the last iteration.
  std::optional<ProgressLine> line_{
      std::in_place, run_.show_progress&& space().ranks().is_root(),
      progress().time, run_.simulation.spec().time().end()};
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_PROGRESS_H_
