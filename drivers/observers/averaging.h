// The base of the observers that average over time, as output.statistics asks.
#ifndef NSFR_DRIVERS_OBSERVERS_AVERAGING_H_
#define NSFR_DRIVERS_OBSERVERS_AVERAGING_H_

#include <optional>

#include "drivers/observers/observer.h"
#include "operators/diagnostics/statistics/time_window.h"

namespace nsfr {

// Keeps the averaging window, and calls Add() after each step within it. A
// derived class calls OpenWindow() from its Open(), and holds the means.
class Averaging : public Observer {
 public:
  using Observer::Observer;

  absl::Status Observe(Moment moment) override {
    if (!window_ || moment != Moment::kStep || !in_time())
      return absl::OkStatus();
    if (const std::optional<double> share =
            window_->Step(time_, progress().time))
      Add(run_.simulation.system().previous_state(), time_, *share);
    time_ = progress().time;
    return absl::OkStatus();
  }

 protected:
  // Updates the running means with `earlier`, the state at `time` from which
  // the last step began: mean += share * (value - mean). `share` is that
  // state's fraction of the weight so far, its own included.
  virtual void Add(Field& earlier, double time, double share) = 0;

  // Carries on with the checkpoint's averages, unless the case starts new ones.
  absl::Status OpenWindow() {
    const SavedValues& saved = run_.resumed;
    const pb::Statistics& asked = output().statistics();
    time_ = progress().time;
    if (saved.Has("statistics/start") &&
        (!asked.has_start() ||
         asked.start() == saved.Real("statistics/start"))) {
      window_ = {saved.Real("statistics/start"),
                 saved.Real("statistics/weight"),
                 saved.Real("statistics/pending")};
      return window_->weight > 0 ? RestoreSavedFields() : absl::OkStatus();
    }
    window_ = {.start = asked.has_start() ? asked.start() : time_};
    if (window_->start >= time_) return absl::OkStatus();
    return run_.simulation.problem().file.origin.Refuse(
        "output.statistics.start", asked.start(),
        "the checkpoint is at t = ", time_,
        ", and holds no averages from that start. Give a later one, or none");
  }

  // The averaging window, which is empty until OpenWindow().
  const std::optional<TimeWindow>& window() const { return window_; }
  bool HasBegun() const { return window_ && progress().time >= window_->start; }

 private:
  std::optional<TimeWindow> window_;
  // The time of the last state seen.
  double time_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_AVERAGING_H_
