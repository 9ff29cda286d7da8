#include "drivers/study/plan.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "absl/strings/str_format.h"
#include "drivers/case/case_file.h"
#include "drivers/study/derived.h"
#include "drivers/text/suggest.h"

namespace nsfr {

namespace {

// Makes every choice of a sweep a variant, and keeps those of this size.
absl::Status Normalize(const Origin& origin, const std::string& at, bool quick,
                       pb::Sweep& sweep) {
  if (sweep.field().empty() ||
      sweep.values().empty() == sweep.variant().empty()) {
    return origin.RefuseField(at,
                              "needs a field, and either values or variants");
  }
  if (quick && !sweep.values().empty() && !sweep.quick_values().empty()) {
    *sweep.mutable_values() = sweep.quick_values();
  }
  for (const std::string& value : sweep.values()) {
    pb::Variant& variant = *sweep.add_variant();
    variant.set_label(value);
    variant.add_set(sweep.field() + "=" + value);
  }
  std::set<std::string> labels;
  for (const pb::Variant& variant : sweep.variant()) {
    if (variant.label().empty() || !labels.insert(variant.label()).second) {
      return origin.Refuse(at, "\"" + variant.label() + "\"",
                           "each value or label must be there, and only once");
    }
  }
  if (!sweep.values().empty() || sweep.quick_values().empty())
    return absl::OkStatus();
  google::protobuf::RepeatedPtrField<pb::Variant> kept;
  for (const std::string& label : sweep.quick_values()) {
    const auto found =
        std::find_if(sweep.variant().begin(), sweep.variant().end(),
                     [&](const auto& v) { return v.label() == label; });
    if (found == sweep.variant().end()) {
      return origin.Refuse(
          at + ".quick_values", label, "no variant has that label. ",
          Suggest(label, std::vector(labels.begin(), labels.end())));
    }
    *kept.Add() = *found;
  }
  if (quick) sweep.mutable_variant()->Swap(&kept);
  return absl::OkStatus();
}

absl::Status CheckSeries(const Origin& origin, const pb::Study& study) {
  const pb::Refinement& refine = study.refine();
  if (study.has_refine() &&
      (refine.field().empty() || refine.values().empty())) {
    return origin.RefuseField("refine", "needs a field and values");
  }
  std::set<double> seen;
  if (refine.has_reference()) seen.insert(refine.reference());
  for (const double value : refine.values()) {
    if (!(value > 0 && std::isfinite(value)) || !seen.insert(value).second) {
      return origin.Refuse(
          "refine.values", value,
          "must be positive, and differ from the others and the reference");
    }
  }
  const pb::CflSearch& search = study.largest_cfl();
  if (!(search.resolution() >= 1e-6 && search.lowest() >= search.resolution() &&
        search.highest() >= search.lowest() + search.resolution() &&
        search.highest() <= 1e3)) {
    return origin.RefuseField(
        "largest_cfl", "needs 1e-6 <= resolution <= lowest < highest <= 1000");
  }
  for (int i = 0; i < study.derived_size(); ++i) {
    const pb::Derived& derived = study.derived(i);
    const std::string at = absl::StrCat("derived[", i, "]");
    if (derived.name().empty())
      return origin.RefuseField(at + ".name", "is missing");
    if (const absl::Status status = CheckFormula(derived); !status.ok())
      return origin.Refuse(at + ".formula", "\"" + derived.formula() + "\"",
                           status.message());
  }
  for (const pb::Mean& mean : study.mean()) {
    if (mean.column().empty() || !(mean.from() <= mean.to())) {
      return origin.RefuseField("mean", "needs a column, and from <= to");
    }
  }
  return absl::OkStatus();
}

absl::Status CheckCases(const Origin& origin, const Plan& plan,
                        const Series& series) {
  const pb::Refinement& refine = plan.study.refine();
  std::vector<Series> runs;
  for (const double value : refine.values()) {
    runs.push_back(Plan::With(series, refine.field(), value));
  }
  if (refine.has_reference()) {
    runs.push_back(Plan::With(series, refine.field(), refine.reference()));
  }
  if (runs.empty()) runs.push_back(series);
  for (const Series& run : runs) {
    const absl::Status status =
        ReadCase(plan.case_path, run.overrides).status();
    if (!status.ok())
      return origin.RefuseField("case", "cannot run: ", status.message());
  }
  return absl::OkStatus();
}

}  // namespace

Series Plan::With(Series series, const std::string& field, double value) {
  series.labels.push_back(absl::StrFormat("%.15g", value));
  series.overrides.push_back(field + "=" + series.labels.back());
  return series;
}

absl::StatusOr<Plan> ReadPlan(const Path& path,
                              const std::vector<std::string>& overrides,
                              bool quick) {
  Plan plan;
  pb::Study& study = plan.study;
  const absl::StatusOr<Origin> origin = ReadMessage(path, study);
  NSFR_RETURN_IF_ERROR(origin.status());
  if (study.case_().empty()) return origin->RefuseField("case", "is missing");
  plan.case_path = path.parent_path() / study.case_();
  if (quick && !study.refine().quick_values().empty()) {
    *study.mutable_refine()->mutable_values() = study.refine().quick_values();
  }
  NSFR_RETURN_IF_ERROR(CheckSeries(*origin, study));

  plan.series = {{{}, {study.set().begin(), study.set().end()}}};
  for (int i = 0; i < study.sweep_size(); ++i) {
    const std::string at = absl::StrCat("sweep[", i, "]");
    NSFR_RETURN_IF_ERROR(
        Normalize(*origin, at, quick, *study.mutable_sweep(i)));
    const auto& variants = study.sweep(i).variant();
    if (std::ssize(plan.series) * variants.size() *
            std::max(study.refine().values_size(), 1) >
        kMaxStudyRuns) {
      return origin->RefuseField(at, "takes the study past its limit of ",
                                 kMaxStudyRuns, " runs");
    }
    std::vector<Series> expanded;
    for (const Series& series : plan.series) {
      for (const pb::Variant& variant : variants) {
        Series& next = expanded.emplace_back(series);
        next.labels.push_back(variant.label());
        next.overrides.insert(next.overrides.end(), variant.set().begin(),
                              variant.set().end());
      }
    }
    plan.series = std::move(expanded);
  }
  for (Series& series : plan.series) {
    std::vector<std::string>& list = series.overrides;
    if (quick)
      list.insert(list.end(), study.quick_set().begin(),
                  study.quick_set().end());
    list.insert(list.end(), overrides.begin(), overrides.end());
    if (study.has_largest_cfl()) list.emplace_back("time.max_retries=0");
    NSFR_RETURN_IF_ERROR(CheckCases(*origin, plan, series));
  }
  return plan;
}

}  // namespace nsfr
