#include "drivers/observers/probes.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "drivers/case/rules.h"

namespace nsfr {

namespace {

std::vector<Point> ProbePoints(const pb::Output& output) {
  std::vector<Point> points;
  for (const pb::Probe& probe : output.probe())
    std::ranges::copy(probe.at(), points.emplace_back().begin());
  return points;
}

}  // namespace

absl::Status Probes::Check(const Simulation& simulation) {
  const pb::Output& output = simulation.spec().output();
  const int dimension = simulation.space().element().dimension;
  const auto field = [](int i) {
    return absl::StrCat("output.probe[", i, "]");
  };
  Rules rules(simulation.problem().file.origin);
  std::set<std::string> names;
  for (int i = 0; i < output.probe_size(); ++i) {
    const pb::Probe& probe = output.probe(i);
    rules.Given(!probe.name().empty(), field(i) + ".name");
    rules.Require(names.insert(probe.name()).second, field(i) + ".name",
                  "\"" + probe.name() + "\"", "another probe has that name");
    rules.Coordinates(field(i) + ".at", probe.at(), dimension);
  }
  if (output.probe().empty() || !rules.status().ok()) return rules.status();
  const std::vector<Point> points = ProbePoints(output);
  const LocatedPoints located(simulation.space(), points);
  for (int i = 0; i < output.probe_size(); ++i) {
    rules.Require(
        located.DistanceOf(i) == 0, field(i) + ".at",
        Describe(points[i], dimension), "the probe \"", output.probe(i).name(),
        "\" is outside the mesh, at a distance of ", located.DistanceOf(i));
  }
  return rules.status();
}

absl::Status Probes::CheckNoneHasMoved() const {
  const Path path = run_.folder / kName;
  std::error_code ignored;
  if (run_.resumed.Integer("probes/bytes") == 0 ||
      !std::filesystem::exists(path, ignored))
    return absl::OkStatus();
  const pb::Output saved = ResumedOutput();
  std::map<std::string, const pb::Probe*> earlier;
  for (const pb::Probe& probe : saved.probe()) earlier[probe.name()] = &probe;
  for (const pb::Probe& probe : output().probe()) {
    const auto found = earlier.find(probe.name());
    if (found == earlier.end() ||
        std::ranges::equal(found->second->at(), probe.at()))
      continue;
    return BadInput(
        path.string(), " holds other probes than the case has now: \"",
        probe.name(), "\" was at [", absl::StrJoin(found->second->at(), ", "),
        "]. Give the moved probe a new name, or move the file away "
        "to start a new one");
  }
  return absl::OkStatus();
}

void Probes::Attach() {
  if (output().probe().empty()) return;
  points_.emplace(space(), ProbePoints(output()), roots_);
  if (roots_.empty() && run_.simulation.adaptation() != nullptr)
    roots_ = points_->RootsAround(space());
  sampler_.emplace(space(), points_->elements(), kInProbes);
}

absl::Status Probes::Open() {
  if (!sampler_ || !space().ranks().is_root()) return absl::OkStatus();
  NSFR_RETURN_IF_ERROR(CheckNoneHasMoved());
  std::vector<std::string> columns = {"time"};
  for (const pb::Probe& probe : output().probe())
    std::ranges::copy(sampler_->quantities().ColumnNames(probe.name() + "_"),
                      std::back_inserter(columns));
  return log_.Open(run_.folder / kName, columns,
                   run_.resumed.Integer("probes/bytes"), written_step_);
}

absl::Status Probes::Observe(Moment moment) {
  if (!sampler_ || progress().steps == written_step_ || !IsRowDue(moment))
    return absl::OkStatus();
  written_step_ = progress().steps;
  std::vector<double> row = points_->Collect(
      sampler_->width(), sampler_->Sample(state(), TroubledElements(state())));
  row.insert(row.begin(), progress().time);
  return log_.Append(written_step_, row);
}

absl::Status Probes::Save(SavedValues& saved) {
  if (!sampler_) return absl::OkStatus();
  return SaveLog("probes", log_, written_step_, saved);
}

}  // namespace nsfr
