// statistics.vtu and profile.csv: the time averages of the flow, which are
// written with each checkpoint.
#ifndef NSFR_DRIVERS_OBSERVERS_STATISTICS_H_
#define NSFR_DRIVERS_OBSERVERS_STATISTICS_H_

#include <optional>
#include <vector>

#include "drivers/observers/averaging.h"
#include "operators/diagnostics/statistics/time_means.h"

namespace nsfr {

class Statistics final : public Averaging {
 public:
  using Averaging::Averaging;

  static bool Writes(absl::string_view name) {
    return name == kFlowName || name == kProfileName;
  }
  static absl::Status Check(const Simulation& simulation);

  void Attach() override;
  absl::Status Open() override;
  absl::Status Save(SavedValues& saved) override;
  std::vector<SavedField> SavedFields() override;
  void Summarize() override;

 private:
  static constexpr char kFlowName[] = "statistics.vtu";
  static constexpr char kProfileName[] = "profile.csv";

  void Add(Field& earlier, double time, double share) override {
    means_->Add(earlier, time, share);
  }
  void WarnOfDroppedAverages() const;
  absl::Status WriteFiles();

  std::optional<TimeMeans> means_;
  std::optional<NodeGroups> groups_;
  std::optional<int> profile_axis_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_STATISTICS_H_
