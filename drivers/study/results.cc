#include "drivers/study/results.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "drivers/study/column_mean.h"
#include "drivers/study/derived.h"
#include "drivers/study/history.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr double kNone = std::numeric_limits<double>::quiet_NaN();

std::string LabelOf(absl::Span<const std::string> labels) {
  return labels.empty() ? "nsfr" : absl::StrJoin(labels, ", ");
}

// A steady case has its last value for a mean.
absl::StatusOr<ColumnMean> MeanOfRun(const Path& folder, const pb::Mean& mean,
                                     bool steady) {
  const auto times = ReadHistoryColumn(folder, "time");
  const auto values = ReadHistoryColumn(folder, mean.column());
  NSFR_RETURN_IF_ERROR(times.status());
  NSFR_RETURN_IF_ERROR(values.status());
  if (!steady) return MeanOf(*times, *values, mean);
  return ColumnMean{values->empty() ? kNone : values->back(), ""};
}

class Rows {
 public:
  Rows(const pb::Study& study, const Path& out, Table& table)
      : study_(study), out_(out), table_(table) {}

  absl::Status Add(const Outcome& outcome, const Outcome* reference,
                   double value) {
    const pb::Summary& summary = outcome.summary;
    const Path folder = out_ / outcome.folder;
    refinement_ = std::abs(std::log(value / std::exchange(value_, value)));
    warnings_.assign(summary.warnings().begin(), summary.warnings().end());
    table_.AddRow();
    for (int i = 0; i < std::ssize(outcome.series.labels); ++i) {
      table_.Set(i < study_.sweep_size() ? study_.sweep(i).field()
                 : study_.has_refine()   ? study_.refine().field()
                                         : "time.cfl",
                 outcome.series.labels[i]);
    }
    table_.Set("status", summary.status());
    summary.has_iterations() ? AddIterations(summary) : AddSteps(summary);
    table_.Set("kinetic_energy",
               summary.has_kinetic_energy() ? summary.kinetic_energy() : kNone,
               0);
    completed_ = outcome.completed();
    if (summary.errors().has_u()) AddNorms("errors.u", summary.errors().u(), 4);
    if (summary.errors().has_pressure()) {
      AddNorms("errors.pressure", summary.errors().pressure(), 4);
      AddNorms("errors.density", summary.errors().density(), 0);
    }
    const auto& scalars = summary.errors().scalars();
    for (const auto& [name, norms] :
         std::map<std::string, pb::Norms>(scalars.begin(), scalars.end()))
      AddNorms("errors." + name, norms, 4);
    if (reference != nullptr) {
      absl::StatusOr<double> distance = kNone;
      if (completed_ && reference->completed()) {
        distance = NodalDistance(folder, out_ / reference->folder);
      }
      NSFR_RETURN_IF_ERROR(distance.status());
      if (!std::isnan(*distance)) CheckSameTime(summary, reference->summary);
      AddConverging("errors.nodal", *distance, 0, 4);
    }
    std::map<std::string, double> known;
    for (const pb::Mean& mean : study_.mean()) {
      const absl::StatusOr<ColumnMean> average =
          MeanOfRun(folder, mean, summary.has_iterations());
      NSFR_RETURN_IF_ERROR(average.status());
      known[mean.column()] = average->value;
      if (completed_ && !average->warning.empty())
        warnings_.push_back(average->warning);
      if (mean.column() == "gamma") {
        AddConverging(MeanName(mean), average->value, 1, 9);
      } else {
        table_.Set(MeanName(mean), average->value, 7);
      }
    }
    for (const pb::Derived& derived : study_.derived()) {
      const absl::StatusOr<double> found = Derive(derived, known, folder);
      NSFR_RETURN_IF_ERROR(found.status());
      table_.Set(derived.name(),
                 known[derived.name()] = completed_ ? *found : kNone, 6);
    }
    table_.Set("ns_per_node_stage", summary.ns_per_node_stage(), 0);
    table_.Set("folder", outcome.folder, /*shown=*/false);
    table_.Set("message", summary.message(), /*shown=*/false);
    return absl::OkStatus();
  }

  // Ends the row with its run's warnings and the study's own about it.
  void AddWarnings(const Outcome& outcome) {
    table_.Set("warnings", absl::StrCat(warnings_.size()), !warnings_.empty());
    table_.Set("warning_text", absl::StrJoin(warnings_, " | "),
               /*shown=*/false);
    for (const std::string& warning : warnings_)
      table_.Warn(LabelOf(outcome.series.labels), warning);
  }

 private:
  void CheckSameTime(const pb::Summary& run, const pb::Summary& reference) {
    if (std::abs(run.time() - reference.time()) <= 1e-9 * reference.time())
      return;
    warnings_.push_back(absl::StrFormat(
        "errors.nodal compares the state at t = %.10g with the reference's at "
        "t = %.10g. Let both reach time.end, without time.max_steps or "
        "time.overshoot",
        run.time(), reference.time()));
  }

  void AddSteps(const pb::Summary& summary) {
    table_.Set("time", summary.time(), 10);
    table_.Set("steps", absl::StrCat(summary.steps()));
    table_.Set("rejected_steps", absl::StrCat(summary.rejected_steps()),
               summary.rejected_steps() > 0);
    if (summary.has_limited_steps()) {
      table_.Set("limited_steps", absl::StrCat(summary.limited_steps()));
    }
    table_.Set("entropy_change",
               summary.has_entropy_change() ? summary.entropy_change() : kNone,
               4);
  }

  void AddIterations(const pb::Summary& summary) {
    table_.Set("iterations", absl::StrCat(summary.iterations()));
    table_.Set("residual", summary.residual(), 2);
    // The printed table has the coefficients alone, if there are any.
    const auto& forces = summary.forces();
    const auto is_force = [](const pb::Column& column) {
      return column.name().starts_with("force_") ||
             column.name().starts_with("moment_");
    };
    const bool coefficients =
        !std::all_of(forces.begin(), forces.end(), is_force);
    for (const pb::Column& column : forces)
      table_.Set(column.name(), column.value(),
                 coefficients && is_force(column) ? 0 : 6);
    // Of the many flows it has the chief ones, unless the study derives its
    // own.
    bool is_wall = false;
    for (const pb::Column& column : summary.flows()) {
      const auto starts = [&](const char* start) {
        return column.name().starts_with(start);
      };
      if (starts("mass_flow_")) is_wall = column.value() == 0;
      const bool chief = is_wall ? starts("heat_") && column.value() != 0
                                 : starts("mass_flow_") ||
                                       starts("total_pressure_") ||
                                       starts("flow_angle_");
      table_.Set(column.name(), column.value(),
                 chief && study_.derived().empty() ? 6 : 0);
    }
  }

  void AddNorms(const std::string& name, const pb::Norms& norms, int digits) {
    const bool valid = completed_ && norms.has_l2();
    AddConverging(name + ".l1", valid ? norms.l1() : kNone, 0, digits);
    AddConverging(name + ".l2", valid ? norms.l2() : kNone, 0, digits);
    AddConverging(name + ".linf", valid ? norms.linf() : kNone, 0, digits);
  }

  // A quantity, and the order at which it nears `limit` since the row before.
  void AddConverging(const std::string& column, double number, double limit,
                     int digits) {
    table_.Set(column, number, digits);
    if (!study_.has_refine()) return;
    const double error = std::abs(number - limit);
    double& previous = errors_.try_emplace(column, kNone).first->second;
    table_.Set(column + ".order", std::log(previous / error) / refinement_,
               std::min(digits, 3));
    previous = error;
  }

  const pb::Study& study_;
  const Path& out_;
  Table& table_;
  double value_ = kNone;
  double refinement_ = kNone;
  bool completed_ = false;
  std::map<std::string, double> errors_;
  std::vector<std::string> warnings_;  // About the last row.
};

}  // namespace

absl::Status AddSeries(const pb::Study& study, const Path& out,
                       const std::vector<Outcome>& outcomes, Table& table) {
  const pb::Refinement& refine = study.refine();
  const Outcome* reference =
      refine.has_reference() ? &outcomes.back() : nullptr;
  Rows rows(study, out, table);
  for (int i = 0; i < std::ssize(outcomes) && &outcomes[i] != reference; ++i) {
    NSFR_RETURN_IF_ERROR(rows.Add(
        outcomes[i], reference, study.has_refine() ? refine.values(i) : kNone));
    if (study.has_largest_cfl()) {
      // The search's runs are in rising order, the stable ones first.
      const bool last = i + 1 == std::ssize(outcomes);
      const bool largest =
          outcomes[i].completed() && (last || !outcomes[i + 1].completed());
      table.Set("largest_stable", !largest ? "" : last ? "at least" : "yes");
    }
    rows.AddWarnings(outcomes[i]);
  }
  if (study.has_largest_cfl() && !outcomes.front().completed()) {
    table.Warn(LabelOf(outcomes.front().series.labels),
               "the run fails at the lowest CFL number, so none is marked as "
               "stable. Lower largest_cfl.lowest");
  }
  if (reference == nullptr) return absl::OkStatus();
  // The reference has no row, but every error rests on it.
  const std::string label =
      LabelOf(reference->series.labels) + " (the reference)";
  if (!reference->completed()) {
    table.Warn(label, "there are no nodal errors, since this run failed: " +
                          reference->summary.message());
  }
  for (const std::string& warning : reference->summary.warnings())
    table.Warn(label, warning);
  return absl::OkStatus();
}

}  // namespace nsfr
