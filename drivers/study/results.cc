#include "drivers/study/results.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "drivers/study/history.h"
#include "mesh/status.h"

namespace nsfr {

namespace {

constexpr double kNone = std::numeric_limits<double>::quiet_NaN();

std::string MeanName(const pb::Mean& mean) {
  if (mean.from() == mean.to())
    return absl::StrCat(mean.column(), "_at_", mean.from());
  return absl::StrCat(
      "mean_", mean.column(),
      mean.from() > 0 ? absl::StrCat("_from_", mean.from()) : "",
      std::isfinite(mean.to()) ? absl::StrCat("_to_", mean.to()) : "");
}

absl::StatusOr<double> LastValue(const Path& folder,
                                 const std::string& column) {
  const absl::StatusOr<std::vector<double>> values =
      ReadHistoryColumn(folder, column);
  NSFR_RETURN_IF_ERROR(values.status());
  return values->empty() ? kNone : values->back();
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
    if (reference != nullptr) {
      absl::StatusOr<double> distance = kNone;
      if (completed_ && reference->completed()) {
        distance = NodalDistance(folder, out_ / reference->folder);
      }
      NSFR_RETURN_IF_ERROR(distance.status());
      AddConverging("errors.nodal", *distance, 0, 4);
    }
    for (const pb::Mean& mean : study_.mean()) {
      const absl::StatusOr<double> average =
          summary.has_iterations() ? LastValue(folder, mean.column())
                                   : HistoryMean(folder, mean);
      NSFR_RETURN_IF_ERROR(average.status());
      if (mean.column() == "gamma") {
        AddConverging(MeanName(mean), *average, 1, 9);
      } else {
        table_.Set(MeanName(mean), *average, 7);
      }
    }
    table_.Set("ns_per_node_stage", summary.ns_per_node_stage(), 0);
    table_.Set("folder", outcome.folder, /*shown=*/false);
    table_.Set("message", summary.message(), /*shown=*/false);
    return absl::OkStatus();
  }

 private:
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
      return column.name().starts_with("force_");
    };
    const bool coefficients =
        !std::all_of(forces.begin(), forces.end(), is_force);
    for (const pb::Column& column : forces)
      table_.Set(column.name(), column.value(),
                 coefficients && is_force(column) ? 0 : 6);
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
    if (!study.has_largest_cfl()) continue;
    // The search's runs are in rising order, the stable ones first.
    const bool last = i + 1 == std::ssize(outcomes);
    const bool largest =
        outcomes[i].completed() && (last || !outcomes[i + 1].completed());
    table.Set("largest_stable", !largest ? "" : last ? "at least" : "yes");
  }
  return absl::OkStatus();
}

}  // namespace nsfr
