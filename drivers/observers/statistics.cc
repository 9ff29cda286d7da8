#include "drivers/observers/statistics.h"

#include <array>
#include <utility>

#include "absl/strings/str_format.h"
#include "drivers/output/mean_files.h"
#include "drivers/text/csv.h"

namespace nsfr {

namespace {

std::array<bool, 3> HomogeneousAxes(const pb::Output& output) {
  std::array<bool, 3> axes = {};
  for (const int axis : output.statistics().homogeneous()) axes[axis] = true;
  return axes;
}

// The one axis that is not homogeneous, if there is just one.
std::optional<int> ProfileAxis(const pb::Output& output, int dimension) {
  std::vector<int> free;
  for (int axis = 0; axis < dimension; ++axis) {
    if (!HomogeneousAxes(output)[axis]) free.push_back(axis);
  }
  return free.size() == 1 ? std::optional(free[0]) : std::nullopt;
}

}  // namespace

absl::Status Statistics::Check(const Simulation& simulation) {
  constexpr char kField[] = "output.statistics.homogeneous";
  const pb::Output& output = simulation.spec().output();
  const Origin& origin = simulation.problem().file.origin;
  const int dimension = simulation.space().element().dimension;
  if (output.statistics().homogeneous().empty()) return absl::OkStatus();
  for (const int axis : output.statistics().homogeneous()) {
    if (axis >= dimension)
      return origin.Refuse(kField, pb::Statistics::Axis_Name(axis),
                           "a mesh in ", dimension, "D has no such axis");
  }
  const absl::Status status =
      NodeGroups::Make(simulation.space(), HomogeneousAxes(output)).status();
  return status.ok() ? status : origin.RefuseField(kField, status.message());
}

void Statistics::Attach() {
  if (!output().has_statistics()) return;
  means_.emplace(schedule());
  is_prepared_ = false;
}

void Statistics::PrepareFiles() {
  if (std::exchange(is_prepared_, true)) return;
  lines_.clear();
  for (const pb::Line& line : output().line())
    lines_.emplace_back(space(), line);
  cuts_.clear();
  for (const pb::Slice& slice : output().slice())
    cuts_.push_back(CutOf(space(), slice));
  profile_axis_ = ProfileAxis(output(), space().element().dimension);
  if (profile_axis_ || !output().statistics().homogeneous().empty())
    groups_ = NodeGroups::Make(space(), HomogeneousAxes(output())).value();
}

absl::Status Statistics::Open() {
  if (means_) return OpenWindow();
  if (run_.resumed.Real("statistics/weight") > 0) WarnOfDroppedAverages();
  return absl::OkStatus();
}

void Statistics::WarnOfDroppedAverages() const {
  Warn(absl::StrFormat(
      "the case has no output.statistics, so its next checkpoint drops the "
      "averages from t = %g to %g, and %s stays as it is. To carry averages "
      "on, keep output.statistics when you resume",
      run_.resumed.Real("statistics/start"), progress().time, kFlowName));
}

absl::Status Statistics::WriteFiles() {
  PrepareFiles();
  MeanValues values =
      means_->With(state(), progress().time, window()->LastShare());
  MeanValues profile;
  if (groups_) profile = AverageOverGroups(space().element(), *groups_, values);
  // A shock that stands still is as sharp in the mean as in a snapshot.
  const IsTroubled troubled = space().scheme().shock_capturing
                                  ? TroubledElements(MeanState(space(), values))
                                  : NeverTroubled;
  NSFR_RETURN_IF_ERROR(WriteMeanFlow(run_.folder / kFlowName, space(), values,
                                     progress().time, troubled));
  NSFR_RETURN_IF_ERROR(WriteLinesAndSlices(values, troubled));
  if (!profile_axis_) return absl::OkStatus();
  return ReplaceFile(
      space().ranks(), run_.folder / kProfileName,
      ProfileText(space().element(), *groups_, *profile_axis_, profile));
}

absl::Status Statistics::WriteLinesAndSlices(const MeanValues& values,
                                             const IsTroubled& troubled) const {
  const ReferenceElement& element = space().element();
  const Communicator& ranks = space().ranks();
  const std::vector<std::string> names = MeanColumnNames(element);
  for (const LinePoints& line : lines_) {
    const std::vector<double> rows = line.Rows(
        {}, static_cast<int>(names.size()),
        MeansAt(space(), line.located().elements(), values, troubled));
    NSFR_RETURN_IF_ERROR(ReplaceFile(ranks,
                                     run_.folder / (line.stem() + "_mean.csv"),
                                     CsvTable(line.Columns(names), rows)));
  }
  for (int i = 0; i < output().slice_size(); ++i) {
    const std::vector<double> means =
        ranks.Gather(MeansAt(space(), cuts_[i].elements(), values, troubled));
    std::string bytes;
    if (ranks.is_root()) {
      SliceFile file(cuts_[i], element.dimension, MeanArrays(element));
      bytes = file.Head(progress().time) + file.Body(means);
    }
    NSFR_RETURN_IF_ERROR(ReplaceFile(
        ranks, run_.folder / (SliceStem(output().slice(i)) + "_mean.vtu"),
        bytes));
  }
  return absl::OkStatus();
}

absl::Status Statistics::Save(SavedValues& saved) {
  if (!window()) {
    saved.Erase("statistics");
    return absl::OkStatus();
  }
  saved.Set("statistics/start", window()->start);
  saved.Set("statistics/weight", window()->weight);
  saved.Set("statistics/pending", window()->pending);
  return HasBegun() ? WriteFiles() : absl::OkStatus();
}

std::vector<SavedField> Statistics::SavedFields() {
  if (!window() || window()->weight == 0) return {};
  return means_->SavedFields();
}

void Statistics::Summarize() {
  if (!window() || !in_time()) return;
  run_.summary.set_averaging_time(window()->length());
  if (HasBegun() || run_.summary.status() != "completed") return;
  Warn(
      absl::StrFormat("there are no statistics yet, since they start at t = %g",
                      window()->start));
}

}  // namespace nsfr
