// solution_NNNNN.vtu and their index: at each interval if the case gives one,
// and always at the end.
#ifndef NSFR_DRIVERS_OBSERVERS_SNAPSHOTS_H_
#define NSFR_DRIVERS_OBSERVERS_SNAPSHOTS_H_

#include <algorithm>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "drivers/observers/observer.h"
#include "drivers/output/snapshot.h"
#include "operators/diagnostics/stress_sampler.h"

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
    // A resumed steady solve must not take its new state for the old one.
    const double time = steady() != nullptr
                            ? static_cast<double>(stepper().steps)
                            : stepper().time;
    if (times_.empty() || times_.back() != time) {
      const Field* blending =
          space().scheme().shock_capturing
              ? &run_.simulation.system().shock_sensor().Blending(state())
              : nullptr;
      const Field eddies = EddyViscosity();
      NSFR_RETURN_IF_ERROR(WriteSnapshot(
          run_.folder / SnapshotName(static_cast<int>(times_.size())), space(),
          state(), time, blending, eddies.empty() ? nullptr : &eddies));
      times_.push_back(time);
    }
    return space().ranks().is_root() ? index_.Extend(times_) : absl::OkStatus();
  }

  absl::Status Save(pb::CheckpointHeader& header) override {
    header.mutable_snapshot_times()->Assign(times_.begin(), times_.end());
    return index_.Sync();
  }

 private:
  static constexpr char kIndexName[] = "solution.pvd";

  // The kinematic one, or an empty field.
  Field EddyViscosity() const {
    if (!space().scheme().has_eddies()) return {};
    const ReferenceElement& element = space().element();
    Field field = space().NewField(element.nodes, 1);
    StressSampler(schedule())
        .Sample(state(), stepper().time, /*modelled=*/true,
                [&](const Visit& visit, Nodal<const Eddies> eddies,
                    Nodal<const Stresses> /*stresses*/) {
                  Copy(eddies.data, field.batch_size(),
                       field.batch(visit.batch));
                });
    return field;
  }

  bool IsDue(Moment moment) const {
    switch (moment) {
      case Moment::kStart:
        return output().has_snapshot_interval();
      case Moment::kStep:
        return run_.simulation.Reached(next_) && !run_.simulation.Finished();
      case Moment::kEnd:
        break;
    }
    return true;
  }

  SnapshotIndex index_{run_.folder / kIndexName};
  std::vector<double> times_{run_.resumed.snapshot_times().begin(),
                             run_.resumed.snapshot_times().end()};
  double next_ = run_.simulation.NextMultiple(output().snapshot_interval());
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_SNAPSHOTS_H_
