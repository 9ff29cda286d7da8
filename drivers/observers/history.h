// history.csv: the integrals, the extremes, the forces and the flows, every few
// steps.
#ifndef NSFR_DRIVERS_OBSERVERS_HISTORY_H_
#define NSFR_DRIVERS_OBSERVERS_HISTORY_H_

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "drivers/observers/history_row.h"
#include "drivers/observers/observer.h"
#include "drivers/output/csv_log.h"
#include "drivers/output/folder.h"

namespace nsfr {

class History final : public Observer {
 public:
  using Observer::Observer;

  static bool Writes(absl::string_view name) { return name == kHistoryName; }

  void Attach() override { row_.emplace(run_.simulation); }

  absl::Status Open() override {
    Measure();
    WarnOfNewReference();
    WarnOfNewMomentPoint();
    if (!space().ranks().is_root()) return absl::OkStatus();
    return log_.Open(run_.folder / kHistoryName, row_->Names(),
                     run_.resumed.Integer("history/bytes"), written_step_);
  }

  absl::Status Observe(Moment moment) override {
    const int64_t step = progress().steps;
    if (step == written_step_ || !IsRowDue(moment)) return absl::OkStatus();
    written_step_ = step;
    return log_.Append(step, Values());
  }

  absl::Status Save(SavedValues& saved) override {
    saved.Set("history/initial_entropy", scale_.origin);
    saved.Set("history/entropy_unit", scale_.unit);
    return SaveLog("history", log_, written_step_, saved);
  }

  void Summarize() override {
    Measure();
    pb::Summary& summary = run_.summary;
    if (std::isfinite(entropy_change_)) summary.set_entropy(totals_.entropy);
    if (!in_time()) Values();
    summary.set_mass(totals_.mass);
    const auto names = space().scheme().sizes().means;
    for (size_t i = 0; i < names.size(); ++i) {
      const auto* field =
          pb::Summary::GetDescriptor()->FindFieldByName(names[i]);
      if (field != nullptr && std::isfinite(totals_.means[i]))
        pb::Summary::GetReflection()->SetDouble(&summary, field,
                                                totals_.means[i]);
    }
  }

 private:
  const std::vector<double>& Values() {
    Measure();
    const std::vector<double>& values = row_->Values(totals_, entropy_change_);
    if (!in_time()) row_->Summarize(run_.summary);
    return values;
  }

  void WarnOfNewMomentPoint() const {
    const pb::Output resumed = ResumedOutput();
    if (resumed.moment_about().empty() ||
        std::ranges::equal(resumed.moment_about(), output().moment_about()))
      return;
    Warn(
        absl::StrCat("output.moment_about has changed, and the history's "
                     "moments up to step ",
                     progress().steps,
                     " are about the earlier point. Use the rows after it"));
  }

  void WarnOfNewReference() const {
    if (!output().has_reference() ||
        run_.simulation.problem()
            .BoundariesWith(&pb::Boundary::report_force)
            .empty())
      return;
    // Of the history's columns, only the pitch rests on the length.
    const auto scales = [&](pb::Reference reference) {
      if (output().moment_about().empty()) reference.clear_length();
      return reference.SerializeAsString();
    };
    const pb::Output resumed = ResumedOutput();
    if (!resumed.has_reference() ||
        scales(resumed.reference()) == scales(output().reference()))
      return;
    Warn(
        absl::StrCat("output.reference has changed, and the history's lift "
                     "and drag up to step ",
                     progress().steps,
                     " rest on the earlier one. Use the rows after it, or the "
                     "force columns"));
  }

  // Updates the integrals and the entropy change, at most once in each step.
  void Measure() {
    if (measured_step_ == progress().steps) return;
    totals_ = row_->MeasureTotals();
    if (!measured_step_ && !run_.resumed.Has("history/initial_entropy"))
      scale_ = EntropyScale::From(run_.simulation, totals_);
    measured_step_ = progress().steps;
    entropy_change_ = scale_.ChangeOf(run_.simulation, totals_);
    run_.summary.set_entropy_change(entropy_change_);
    // JSON has no NaN, and pseudo-time has no entropy balance.
    if (!std::isfinite(entropy_change_) || !in_time())
      run_.summary.clear_entropy_change();
  }

  std::optional<HistoryRow> row_;
  CsvLog log_;
  int64_t written_step_ = run_.resumed.Integer("history/last_step", -1);
  std::optional<int64_t> measured_step_;
  Totals totals_ = {};
  EntropyScale scale_ = {run_.resumed.Real("history/initial_entropy"),
                         run_.resumed.Real("history/entropy_unit")};
  double entropy_change_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_HISTORY_H_
