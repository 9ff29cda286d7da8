// solution_NNNNN.vtu and their index: at each interval if the case gives one,
// and always at the end.
#ifndef NSFR_DRIVERS_OBSERVERS_SNAPSHOTS_H_
#define NSFR_DRIVERS_OBSERVERS_SNAPSHOTS_H_

#include <algorithm>
#include <vector>

#include "drivers/observers/cadence.h"
#include "drivers/observers/observer.h"
#include "drivers/output/field_arrays.h"
#include "drivers/output/snapshot.h"
#include "drivers/output/vtu_series.h"

namespace nsfr {

class Snapshots final : public Observer {
 public:
  using Observer::Observer;

  static bool Writes(absl::string_view name) {
    return VtuSeries::StemOf(name) == kStem;
  }

  absl::Status Observe(Moment moment) override {
    if (!IsDue(moment)) return absl::OkStatus();
    const double time = run_.simulation.marching().SnapshotTime();
    if (times_.empty() || times_.back() != time) {
      std::vector<FieldArray> fields =
          MeasureFieldArrays(run_.simulation.system(), progress().time);
      NSFR_RETURN_IF_ERROR(
          WriteSnapshot(index_.PathOf(times_.size()), space(), state(), time,
                        TroubledElements(state()), std::move(fields)));
      times_.push_back(time);
    }
    return space().ranks().is_root() ? index_.Extend(times_) : absl::OkStatus();
  }

  absl::Status Save(SavedValues& saved) override {
    saved.Set("snapshots/times", times_);
    return index_.Sync();
  }

 private:
  static constexpr char kStem[] = "solution";

  bool IsDue(Moment moment) {
    switch (moment) {
      case Moment::kStart:
        return output().has_snapshot_interval();
      case Moment::kStep:
        return cadence_.Tick() && !run_.simulation.Finished();
      case Moment::kEnd:
        break;
    }
    return true;
  }

  VtuSeries index_{run_.folder / kStem};
  std::vector<double> times_ = run_.resumed.List("snapshots/times");
  Cadence cadence_{run_.simulation, output().snapshot_interval()};
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_SNAPSHOTS_H_
