// history.csv: the integrals, the extremes, the forces and the flows, every few
// steps.
#ifndef NSFR_DRIVERS_OBSERVERS_HISTORY_H_
#define NSFR_DRIVERS_OBSERVERS_HISTORY_H_

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "drivers/observers/flow_columns.h"
#include "drivers/observers/force_columns.h"
#include "drivers/observers/observer.h"
#include "drivers/output/csv_log.h"
#include "drivers/output/folder.h"
#include "operators/diagnostics/integrals.h"

namespace nsfr {

class History final : public Observer {
 public:
  using Observer::Observer;

  static bool Writes(absl::string_view name) { return name == kHistoryName; }

  void Attach() override {
    integrals_.emplace(space(), output().extra_quadrature_points());
    forces_.emplace(run_.simulation);
    flows_.emplace(run_.simulation);
  }

  absl::Status Open() override {
    const std::vector<std::string> columns = Columns();
    Measure();
    WarnOfNewReference();
    WarnOfNewMomentPoint();
    if (!space().ranks().is_root()) return absl::OkStatus();
    return log_.Open(run_.folder / kHistoryName, columns,
                     run_.resumed.Integer("history/bytes"), written_step_);
  }

  absl::Status Observe(Moment moment) override {
    const int64_t step = progress().steps;
    if (step == written_step_ || !IsRowDue(moment)) return absl::OkStatus();
    written_step_ = step;
    Measure();
    const Scheme& scheme = space().scheme();
    row_.clear();
    run_.simulation.marching().AppendValues(row_);
    row_.push_back(totals_.entropy);
    if (in_time()) row_.push_back(entropy_change_);
    row_.push_back(totals_.mass);
    Append(totals_.means, scheme.sizes().means.size());
    Append(run_.simulation.system().extremes().least,
           scheme.traits().positives.size());
    for (const auto& [total, variance, range] : totals_.scalars)
      row_.insert(row_.end(), {total, variance, range.least, range.most});
    AppendBoundaries();
    if (scheme.shock_capturing)
      row_.push_back(run_.simulation.system().shock_sensor().Fraction(state()));
    for (const auto& controller : run_.simulation.discrete().controllers())
      controller->AppendValues(row_);
    return log_.Append(step, row_);
  }

  absl::Status Save(SavedValues& saved) override {
    saved.Set("history/initial_entropy", initial_entropy_);
    saved.Set("history/entropy_unit", entropy_unit_);
    return SaveLog("history", log_, written_step_, saved);
  }

  void Summarize() override {
    Measure();
    pb::Summary& summary = run_.summary;
    if (std::isfinite(entropy_change_)) summary.set_entropy(totals_.entropy);
    if (!in_time()) AppendBoundaries();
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
  void AppendBoundaries() {
    forces_->AppendValues(row_);
    flows_->AppendValues(row_);
    if (in_time()) return;
    forces_->Summarize(run_.summary);
    flows_->Summarize(run_.summary);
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

  std::vector<std::string> Columns() const {
    const Scheme& scheme = space().scheme();
    std::vector<std::string> names = run_.simulation.marching().ColumnNames();
    names.emplace_back("entropy");
    if (in_time()) names.emplace_back("entropy_change");
    names.emplace_back("mass");
    for (const char* mean : scheme.sizes().means) names.emplace_back(mean);
    for (const char* positive : scheme.traits().positives)
      names.push_back(absl::StrCat("min_", positive));
    for (const Variable& scalar : scheme.layout().transported()) {
      for (const char* kind : {"total_", "variance_", "min_", "max_"})
        names.push_back(kind + scalar.name);
    }
    forces_->AppendNames(names);
    flows_->AppendNames(names);
    if (scheme.shock_capturing) names.emplace_back("captured_fraction");
    for (const auto& controller : run_.simulation.discrete().controllers())
      controller->AppendNames(names);
    return names;
  }

  void Append(absl::Span<const double> values, size_t count) {
    row_.insert(row_.end(), values.begin(), values.begin() + count);
  }

  // Updates the integrals and the entropy change, at most once in each step.
  void Measure() {
    if (measured_step_ == progress().steps) return;
    totals_ = integrals_->Measure(state());
    if (!measured_step_ && !run_.resumed.Has("history/initial_entropy")) {
      // An entropy that is not quadratic may be zero but for round-off.
      const double round_off =
          space().scheme().traits().quadratic_entropy
              ? 0
              : 450 * Epsilon(space().scheme().precision) * totals_.mass;
      initial_entropy_ = totals_.l2_entropy;
      entropy_unit_ = std::abs(initial_entropy_) > round_off
                          ? std::abs(initial_entropy_)
                          : 1;
    }
    measured_step_ = progress().steps;
    entropy_change_ = (totals_.l2_entropy - initial_entropy_ +
                       progress().entropy_correction) /
                      entropy_unit_;
    run_.summary.set_entropy_change(entropy_change_);
    // JSON has no NaN, and pseudo-time has no entropy balance.
    if (!std::isfinite(entropy_change_) || !in_time())
      run_.summary.clear_entropy_change();
  }

  std::optional<Integrals> integrals_;
  std::optional<ForceColumns> forces_;
  std::optional<FlowColumns> flows_;
  CsvLog log_;
  std::vector<double> row_;
  int64_t written_step_ = run_.resumed.Integer("history/last_step", -1);
  std::optional<int64_t> measured_step_;
  Totals totals_ = {};
  double initial_entropy_ = run_.resumed.Real("history/initial_entropy");
  double entropy_unit_ = run_.resumed.Real("history/entropy_unit");
  double entropy_change_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_HISTORY_H_
