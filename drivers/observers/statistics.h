// statistics.vtu, profile.csv and the means on lines and slices: the time
// averages of the flow, which are written with each checkpoint.
#ifndef NSFR_DRIVERS_OBSERVERS_STATISTICS_H_
#define NSFR_DRIVERS_OBSERVERS_STATISTICS_H_

#include <optional>
#include <vector>

#include "drivers/observers/averaging.h"
#include "drivers/observers/lines.h"
#include "drivers/observers/slices.h"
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
  void AddStatesToResolve(std::vector<Field>& states) override {
    if (!SavedFields().empty()) states.push_back(means_->State());
  }
  void Summarize() override;

 private:
  static constexpr char kFlowName[] = "statistics.vtu";
  static constexpr char kProfileName[] = "profile.csv";

  void Add(Field& earlier, double time, double share) override {
    means_->Add(earlier, time, share);
  }
  // Makes what the files need of the mesh, unless that has been done.
  void PrepareFiles();
  void WarnOfDroppedAverages() const;
  absl::Status WriteFiles();
  absl::Status WriteLinesAndSlices(const MeanValues& values,
                                   const IsTroubled& troubled) const;

  std::optional<TimeMeans> means_;
  bool is_prepared_ = false;
  std::optional<NodeGroups> groups_;
  std::optional<int> profile_axis_;
  std::vector<LinePoints> lines_;
  std::vector<PlaneCut> cuts_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_STATISTICS_H_
