// solution_NNNNN.vtu and their index: at each interval if the case gives one,
// and always at the end.
#ifndef NSFR_DRIVERS_OBSERVERS_SNAPSHOTS_H_
#define NSFR_DRIVERS_OBSERVERS_SNAPSHOTS_H_

#include <algorithm>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "drivers/observers/observer.h"
#include "drivers/output/field_arrays.h"
#include "drivers/output/snapshot.h"

namespace nsfr {

class Snapshots final : public Observer {
 public:
  using Observer::Observer;

  static bool Writes(absl::string_view name) {
    int index = 0;
    return name == kIndexName || (absl::ConsumePrefix(&name, "solution_") &&
                                  absl::ConsumeSuffix(&name, ".vtu") &&
                                  absl::SimpleAtoi(name, &index));
  }

  double NextStop() const override { return next_; }

  absl::Status Observe(Moment moment) override {
    const bool due = IsDue(moment);
    next_ = run_.simulation.NextMultiple(output().snapshot_interval());
    if (!due) return absl::OkStatus();
    const double time = run_.simulation.marching().SnapshotTime();
    if (times_.empty() || times_.back() != time) {
      std::vector<FieldArray> fields =
          MeasureFieldArrays(run_.simulation.system(), progress().time);
      NSFR_RETURN_IF_ERROR(WriteSnapshot(
          run_.folder / SnapshotName(static_cast<int>(times_.size())), space(),
          state(), time, TroubledElements(state()), std::move(fields)));
      times_.push_back(time);
    }
    return space().ranks().is_root() ? index_.Extend(times_) : absl::OkStatus();
  }

  absl::Status Save(SavedValues& saved) override {
    saved.Set("snapshots/times", times_);
    return index_.Sync();
  }

 private:
  static constexpr char kIndexName[] = "solution.pvd";

  bool IsDue(Moment moment) const {
    switch (moment) {
      case Moment::kStart:
        return output().has_snapshot_interval();
      case Moment::kStep:
        return run_.simulation.marching().Reached(next_) &&
               !run_.simulation.Finished();
      case Moment::kEnd:
        break;
    }
    return true;
  }

  SnapshotIndex index_{run_.folder / kIndexName};
  std::vector<double> times_ = run_.resumed.List("snapshots/times");
  double next_ = run_.simulation.NextMultiple(output().snapshot_interval());
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_SNAPSHOTS_H_
