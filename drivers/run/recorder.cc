#include "drivers/run/recorder.h"

#include <cmath>
#include <utility>

#include "drivers/output/checkpoint.h"
#include "drivers/output/errors.h"
#include "drivers/output/fingerprint.h"
#include "drivers/output/folder.h"
#include "drivers/output/snapshot.h"

namespace nsfr {

namespace {

// The root function is sampled at gamma = 0, 0.1, ... 1.5.
constexpr int kRootSamples = 16;

}  // namespace

Recorder::Recorder(Simulation& simulation, Path folder,
                   pb::CheckpointHeader progress)
    : simulation_(simulation),
      space_(simulation.space()),
      folder_(std::move(folder)),
      progress_(std::move(progress)),
      integrals_(space_, simulation.spec().output().extra_quadrature_points()) {
  const std::vector<int>& conditions =
      simulation.domain().condition_of_boundary;
  for (int i = 0; i < std::ssize(conditions); ++i) {
    if (simulation.spec().boundary(conditions[i]).report_force()) {
      force_boundaries_.push_back(i);
    }
  }
  progress_.set_case_text(ToText(simulation.spec()));
}

absl::Status Recorder::Open() {
  const Communicator& ranks = space_.ranks();
  const bool samples_roots =
      simulation_.spec().output().has_root_function_every();
  std::vector<std::string> columns;
  FillRow(Measure(), &columns);
  const auto open_logs = [&]() -> absl::Status {
    NSFR_RETURN_IF_ERROR(history_.Open(folder_ / kHistoryName, columns,
                                       progress_.history_bytes()));
    if (!samples_roots) return absl::OkStatus();
    return root_function_.Open(
        folder_ / kRootFunctionName,
        {"time", "estimate", "gamma", "residual", "slope"},
        progress_.root_function_bytes());
  };
  NSFR_RETURN_IF_ERROR(
      ranks.Agree(ranks.is_root() ? open_logs() : absl::OkStatus()));
  if (samples_roots) {
    simulation_.stepper().ObserveRoots(
        [this](const RootProblem& problem) { WriteRootFunction(problem); });
  }
  return ReplaceFile(ranks, folder_ / kCaseName, progress_.case_text());
}

Totals Recorder::Measure() {
  const Totals totals = integrals_.Measure(simulation_.system().state());
  if (!progress_.has_initial_entropy()) {
    const double size = std::abs(totals.l2_entropy);
    const double round_off =
        space_.scheme().traits().quadratic_entropy ? 0 : 1e-13 * totals.mass;
    progress_.set_initial_entropy(totals.l2_entropy);
    progress_.set_entropy_unit(size > round_off ? size : 1);
  }
  entropy_change_ = (totals.l2_entropy - progress_.initial_entropy() +
                     simulation_.stepper().state().entropy_correction) /
                    progress_.entropy_unit();
  return totals;
}

void Recorder::FillRow(const Totals& totals, std::vector<std::string>* names) {
  const Scheme& scheme = space_.scheme();
  const StepperState& stepper = simulation_.stepper().state();
  FlowSystem& system = simulation_.system();
  row_.clear();
  const auto add = [&](double value, const auto&... name) {
    row_.push_back(value);
    if (names != nullptr) names->push_back(absl::StrCat(name...));
  };
  add(stepper.time, "time");
  add(stepper.dt, "dt");
  add(stepper.gamma, "gamma");
  add(totals.entropy, "entropy");
  add(entropy_change_, "entropy_change");
  add(totals.mass, "mass");
  for (size_t i = 0; i < scheme.sizes().means.size(); ++i)
    add(totals.means[i], scheme.sizes().means[i]);
  for (size_t i = 0; i < scheme.traits().positives.size(); ++i)
    add(system.extremes().least[i], "min_", scheme.traits().positives[i]);
  if (force_boundaries_.empty()) return;
  if (!forces_)
    forces_.emplace(system.discretization().schedule(), force_boundaries_);
  const std::vector<double>& forces =
      forces_->Measure(system.state(), stepper.time);
  for (int i = 0; i < std::ssize(forces); ++i) {
    add(forces[i], "force_",
        space_.mesh().boundary_names()[force_boundaries_[i / scheme.dimension]],
        std::array{"_x", "_y", "_z"}[i % scheme.dimension]);
  }
}

void Recorder::WriteRow() {
  const int64_t step = simulation_.stepper().state().steps;
  if (progress_.last_history_step() == step) return;
  progress_.set_last_history_step(step);
  FillRow(Measure(), nullptr);
  if (row_status_.ok()) row_status_ = history_.Append(step, row_);
}

void Recorder::WriteRootFunction(const RootProblem& problem) {
  const StepperState& stepper = simulation_.stepper().state();
  if (stepper.steps % simulation_.spec().output().root_function_every() != 0)
    return;
  for (int i = 0; i < kRootSamples; ++i) {
    const double gamma = i / 10.0;
    const EntropySample sample = problem.entropy(gamma);
    row_status_.Update(root_function_.Append(
        stepper.steps + 1, {stepper.time, problem.estimate, gamma,
                            sample.change - gamma * problem.estimate,
                            sample.slope - problem.estimate}));
  }
}

absl::Status Recorder::WriteSnapshot() {
  const double time = simulation_.stepper().state().time;
  auto& times = *progress_.mutable_snapshot_times();
  if (times.empty() || times[times.size() - 1] != time) {
    NSFR_RETURN_IF_ERROR(
        nsfr::WriteSnapshot(folder_ / SnapshotName(times.size()), space_,
                            simulation_.system().state(), time));
    times.Add(time);
  }
  return ReplaceFile(space_.ranks(), folder_ / kIndexName,
                     SnapshotIndex(times));
}

absl::Status Recorder::WriteCheckpoint() {
  // The rows that the checkpoint counts must reach the disk before it does.
  row_status_.Update(history_.Sync());
  row_status_.Update(root_function_.Sync());
  NSFR_RETURN_IF_ERROR(space_.ranks().Agree(row_status_));
  progress_.set_history_bytes(history_.bytes());
  if (root_function_.bytes() > 0)
    progress_.set_root_function_bytes(root_function_.bytes());
  return nsfr::WriteCheckpoint(folder_ / kCheckpointName, space_,
                               simulation_.system().state(),
                               simulation_.stepper().state(), progress_);
}

void Recorder::Summarize(pb::Summary& summary) {
  const StepperState& stepper = simulation_.stepper().state();
  const Field& state = simulation_.system().state();
  const Totals totals = Measure();
  summary.set_steps(stepper.steps);
  summary.set_rejected_steps(stepper.rejected_steps);
  if (space_.scheme().limiter) summary.set_limited_steps(stepper.limited_steps);
  summary.set_time(stepper.time);
  if (std::isfinite(entropy_change_)) {  // JSON has no NaN.
    summary.set_entropy(totals.entropy);
    summary.set_entropy_change(entropy_change_);
  }
  summary.set_mass(totals.mass);
  const auto names = space_.scheme().sizes().means;
  for (size_t i = 0; i < names.size(); ++i) {
    const auto* field = pb::Summary::GetDescriptor()->FindFieldByName(names[i]);
    if (field != nullptr && std::isfinite(totals.means[i]))
      pb::Summary::GetReflection()->SetDouble(&summary, field, totals.means[i]);
  }
  if (simulation_.exact().evaluate) {
    *summary.mutable_errors() =
        MeasureErrors(space_, state, simulation_.exact(), stepper.time);
  }
  summary.set_state_hash(StateHash(space_, state));
}

}  // namespace nsfr
