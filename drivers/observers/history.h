// history.csv: the integrals, the extremes and the forces, every few steps.
#ifndef NSFR_DRIVERS_OBSERVERS_HISTORY_H_
#define NSFR_DRIVERS_OBSERVERS_HISTORY_H_

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "drivers/observers/force_columns.h"
#include "drivers/observers/observer.h"
#include "drivers/output/column_names.h"
#include "drivers/output/csv_log.h"
#include "drivers/output/folder.h"
#include "operators/diagnostics/integrals.h"

namespace nsfr {

class History final : public Observer {
 public:
  using Observer::Observer;

  static bool Writes(absl::string_view name) { return name == kHistoryName; }

  absl::Status Open() override {
    const std::vector<std::string> columns = Columns();
    Measure();
    WarnOfNewReference();
    if (!space().ranks().is_root()) return absl::OkStatus();
    return log_.Open(run_.folder / kHistoryName, columns,
                     run_.resumed.history_bytes(), written_step_);
  }

  absl::Status Observe(Moment moment) override {
    const int64_t step = stepper().steps;
    if (step == written_step_ || !IsRowDue(moment)) return absl::OkStatus();
    written_step_ = step;
    Measure();
    const Scheme& scheme = space().scheme();
    if (const SteadySolve* solve = steady()) {
      row_ = {0,
              solve->residual(),
              1.0 * solve->last_degree(),
              solve->last().cfl,
              solve->last().fraction,
              static_cast<double>(solve->last().krylov_iterations),
              totals_.entropy,
              totals_.mass};
    } else {
      row_ = {stepper().time,  stepper().dt,    stepper().gamma,
              totals_.entropy, entropy_change_, totals_.mass};
    }
    Append(totals_.means, scheme.sizes().means.size());
    Append(run_.simulation.system().extremes().least,
           scheme.traits().positives.size());
    for (const auto& [total, variance, range] : totals_.scalars)
      row_.insert(row_.end(), {total, variance, range.least, range.most});
    forces_.AppendValues(row_);
    if (steady() != nullptr) forces_.Summarize(run_.summary);
    if (scheme.shock_capturing)
      row_.push_back(run_.simulation.system().shock_sensor().Fraction(state()));
    if (const BulkControl* bulk = run_.simulation.bulk())
      Append(bulk->force(), scheme.dimension);
    return log_.Append(step, row_);
  }

  absl::Status Save(pb::CheckpointHeader& header) override {
    header.set_initial_entropy(initial_entropy_);
    header.set_entropy_unit(entropy_unit_);
    header.set_last_history_step(written_step_);
    header.set_history_bytes(log_.bytes());
    return log_.Sync();
  }

  void Summarize() override {
    Measure();
    pb::Summary& summary = run_.summary;
    if (std::isfinite(entropy_change_)) summary.set_entropy(totals_.entropy);
    if (steady() != nullptr) {
      forces_.AppendValues(row_);
      forces_.Summarize(summary);
    }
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
  void WarnOfNewReference() const {
    if (!output().has_reference() ||
        run_.simulation.ReportedBoundaries().empty())
      return;
    // The length serves only for Strouhal numbers.
    const auto scales = [](pb::Reference reference) {
      reference.clear_length();
      return reference.SerializeAsString();
    };
    const pb::Output resumed = ResumedOutput();
    if (!resumed.has_reference() ||
        scales(resumed.reference()) == scales(output().reference()))
      return;
    Warn(
        absl::StrCat("output.reference has changed, and the history's lift "
                     "and drag up to step ",
                     stepper().steps,
                     " rest on the earlier one. Use the rows after it, or the "
                     "force columns"));
  }

  std::vector<std::string> Columns() const {
    const Scheme& scheme = space().scheme();
    std::vector<std::string> names = {
        "time", "dt", "gamma", "entropy", "entropy_change", "mass"};
    if (steady() != nullptr) {
      names = {"time",
               "residual",
               "degree",
               "cfl",
               "update_fraction",
               "krylov_iterations",
               "entropy",
               "mass"};
    }
    for (const char* mean : scheme.sizes().means) names.emplace_back(mean);
    for (const char* positive : scheme.traits().positives)
      names.push_back(absl::StrCat("min_", positive));
    for (const Variable& scalar : scheme.layout().transported()) {
      for (const char* kind : {"total_", "variance_", "min_", "max_"})
        names.push_back(kind + scalar.name);
    }
    forces_.AppendNames(names);
    if (scheme.shock_capturing) names.emplace_back("captured_fraction");
    for (int axis = 0; run_.simulation.bulk() && axis < scheme.dimension;
         ++axis)
      names.push_back(AlongAxis("bulk_force", axis));
    return names;
  }

  void Append(absl::Span<const double> values, size_t count) {
    row_.insert(row_.end(), values.begin(), values.begin() + count);
  }

  // Once for each state.
  void Measure() {
    if (measured_step_ == stepper().steps) return;
    totals_ = integrals_.Measure(state());
    if (!measured_step_ && !run_.resumed.has_initial_entropy()) {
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
    measured_step_ = stepper().steps;
    entropy_change_ =
        (totals_.l2_entropy - initial_entropy_ + stepper().entropy_correction) /
        entropy_unit_;
    run_.summary.set_entropy_change(entropy_change_);
    // JSON has no NaN, and pseudo-time has no entropy balance.
    if (!std::isfinite(entropy_change_) || steady() != nullptr)
      run_.summary.clear_entropy_change();
  }

  Integrals integrals_{space(), output().extra_quadrature_points()};
  ForceColumns forces_{run_.simulation};
  CsvLog log_;
  std::vector<double> row_;
  int64_t written_step_ = run_.resumed.last_history_step();
  std::optional<int64_t> measured_step_;
  Totals totals_ = {};
  double initial_entropy_ = run_.resumed.initial_entropy();
  double entropy_unit_ = run_.resumed.entropy_unit();
  double entropy_change_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_HISTORY_H_
