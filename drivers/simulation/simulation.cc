#include "drivers/simulation/simulation.h"

#include <cmath>
#include <limits>

#include "absl/cleanup/cleanup.h"
#include "absl/time/clock.h"
#include "drivers/adapt/first_forest.h"
#include "drivers/case/flow_checks.h"
#include "drivers/case/mesh_source.h"
#include "drivers/case/symmetry_checks.h"
#include "drivers/case/turbulence_checks.h"
#include "drivers/checkpoint/checkpoint.h"
#include "drivers/checkpoint/same_case.h"
#include "drivers/checkpoint/saved_forest.h"
#include "drivers/initial/initial_state.h"
#include "drivers/initial/other_mesh.h"
#include "drivers/initial/scalar_scales.h"
#include "drivers/initial/source_sizes.h"
#include "drivers/machine/machine.h"
#include "mesh/support/status.h"
#include "operators/adapt/forest_archive.h"
#include "operators/diagnostics/troubled_elements.h"
#include "operators/simd/simd.h"
#include "operators/space/field_archive.h"

namespace nsfr {

namespace {

// Halos are exchanged in the layout of the batches, so ranks on unlike machines
// take the widest vectors that all have.
absl::Status AgreeOnSimd(const Communicator& ranks) {
  const int64_t lanes = ranks.Min(SimdLanes());
  for (const std::string& target : SimdTargets()) {
    if (SimdLanes() <= lanes) break;
    NSFR_RETURN_IF_ERROR(UseSimdTarget(target));
  }
  return absl::OkStatus();
}

// The ranks may find their files under other paths.
absl::Status CheckOneCase(pb::Case spec, const Communicator& ranks) {
  if (ranks.size() == 1) return absl::OkStatus();
  for (std::string* path : MutableMeshPaths(*spec.mutable_mesh()))
    *path = Path(*path).filename();
  for (pb::Table& table : *spec.mutable_table()) table.clear_path();
  if (spec.initial().has_checkpoint())
    spec.mutable_initial()->set_checkpoint("");
  if (ranks.AllHave(ToText(spec))) return absl::OkStatus();
  return BadInput(
      "the ranks share one mesh, but were given different cases or overrides. "
      "For a case on each rank in Python, pass alone=True");
}

// A bad value should show now, and not when the run has ended.
void TryExactState(const Problem& problem, const Space& space) {
  const std::vector<PointFunction> per_thread(space.threads(),
                                              problem.functions.exact);
  space.ForEachElement([&](Slot slot, int thread) {
    AtLobattoPoints(space, slot, per_thread[thread],
                    problem.spec().time().end());
  });
}

// Adds the time of its own life to a total.
auto Stopwatch(absl::Duration& total) {
  return absl::Cleanup(
      [&total, start = absl::Now()] { total += absl::Now() - start; });
}

std::vector<SavedField> StateAndFields(DiscreteProblem& discrete) {
  std::vector<SavedField> fields = discrete.SavedFields();
  fields.push_back(
      {"state", &discrete.system().state(), nullptr, Transfer::kState});
  return fields;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Simulation>> Simulation::Create(
    CaseFile file, const Communicator& ranks, int threads) {
  NSFR_RETURN_IF_ERROR(ranks.Agree(
      threads >= 0 && threads <= kMaxThreads
          ? absl::OkStatus()
          : BadInput("threads = ", threads, ": must not be negative, or over ",
                     kMaxThreads)));
  NSFR_RETURN_IF_ERROR(CheckOneCase(file.spec, ranks));
  NSFR_RETURN_IF_ERROR(ranks.Agree(AgreeOnSimd(ranks)));
  std::unique_ptr<Simulation> self(new Simulation());
  auto problem = Problem::Create(std::move(file), ranks);
  NSFR_RETURN_IF_ERROR(problem.status());
  self->problem_ = *std::move(problem);
  NSFR_RETURN_IF_ERROR(CheckSymmetry(self->problem()));
  NSFR_RETURN_IF_ERROR(CheckFlows(self->problem()));
  NSFR_RETURN_IF_ERROR(CheckTurbulence(self->problem()));
  Scheme scheme = self->problem().scheme;

  const absl::StatusOr<ForestMesh> forest =
      FirstForest(self->problem(), [&](const Mesh& mesh) {
        return BytesOfFields(self->problem(), mesh, scheme);
      });
  NSFR_RETURN_IF_ERROR(forest.status());
  UseScalarScales(self->spec(),
                  FindScalarScales(self->problem(),
                                   *forest ? **forest : self->problem().mesh()),
                  scheme);
  if (self->spec().has_adapt())
    self->adaptation_ = std::make_unique<Adaptation>(self->problem());
  auto discrete = DiscreteProblem::Create(self->problem(),
                                          {scheme, threads, nullptr, *forest});
  NSFR_RETURN_IF_ERROR(discrete.status());
  self->discrete_ = *std::move(discrete);
  return self;
}

absl::Status Simulation::SetInitialState() {
  Field& state = system().state();
  if (problem_->functions.initial.evaluate) {
    InterpolateFormulas(
        space(), problem_->functions.initial, problem_->unchecked.initial,
        state,
        /*hydrostatic=*/problem_->functions.forcing.potential.evaluate !=
            nullptr);
    return absl::OkStatus();
  }
  const auto opened = CheckpointFile::Open(spec().initial().checkpoint());
  NSFR_RETURN_IF_ERROR(problem_->ranks.Agree(opened.status()));
  const CheckpointFile& checkpoint = **opened;
  NSFR_RETURN_IF_ERROR(CheckEquationFits(checkpoint, space()));
  const PointFunction& scalars = problem_->functions.initial_scalars;
  const Equation& own = space().scheme().equation;
  bool lacks_nu_tilde = false;
  if (!space().scheme().layout().transported().empty()) {
    const absl::StatusOr<Equation> saved = SavedEquation(checkpoint);
    NSFR_RETURN_IF_ERROR(saved.status());
    if (!scalars.evaluate)
      NSFR_RETURN_IF_ERROR(CheckSameScalars(problem_->file, own, *saved));
    lacks_nu_tilde = own.rans && !saved->rans;
  }
  if (CheckMeshFits(checkpoint, space()).ok()) {
    NSFR_RETURN_IF_ERROR(RestoreState(checkpoint, space(), state));
  } else {
    const absl::StatusOr<int64_t> outside =
        InterpolateState(checkpoint, space(), state);
    NSFR_RETURN_IF_ERROR(outside.status());
    points_outside_ = *outside;
  }
  if (scalars.evaluate)
    ReplaceScalars(space(), scalars, problem_->unchecked.initial_scalars,
                   state);
  if (lacks_nu_tilde) SetFreeStreamNuTilde(space(), state);
  return absl::OkStatus();
}

absl::Status Simulation::CheckFrom(double start) {
  // A table that ends too soon should show now.
  if (!spec().table().empty() && !spec().time().has_max_steps()) {
    Boundaries& boundaries = system().discretization().boundaries();
    boundaries.SetTime(std::max(start, spec().time().end()));
    boundaries.SetTime(start);
    NSFR_RETURN_IF_ERROR(problem_->FormulaError());
  }
  for (const auto& controller : discrete_->controllers())
    NSFR_RETURN_IF_ERROR(controller->Check(start));
  return absl::OkStatus();
}

absl::Status Simulation::UseScales(std::vector<ScalarScale> scales) {
  if (scales == space().scheme().scalars) return absl::OkStatus();
  DiscretizationOptions options = discrete_->options();
  options.scheme.scalars = std::move(scales);
  return Replace(std::move(options));
}

absl::Status Simulation::Replace(DiscretizationOptions options) {
  discrete_.reset();  // Two at once might not fit the memory.
  auto discrete = DiscreteProblem::Create(problem(), std::move(options));
  NSFR_RETURN_IF_ERROR(discrete.status());
  discrete_ = *std::move(discrete);
  return absl::OkStatus();
}

absl::StatusOr<bool> Simulation::UseSavedForest(
    const CheckpointFile& checkpoint) {
  DiscretizationOptions options = discrete_->options();
  absl::StatusOr<std::optional<Leaves>> leaves =
      ReadLeaves(checkpoint, problem_->mesh(), problem_->ranks);
  NSFR_RETURN_IF_ERROR(leaves.status());
  if (!leaves->has_value()) return false;
  options.mesh = NextForest(*options.mesh, **std::move(leaves), options.scheme);
  if (!options.mesh->is_balanced()) return false;
  NSFR_RETURN_IF_ERROR(Replace(std::move(options)));
  return true;
}

// A start from an adapted run on the same roots takes its forest, and so loses
// nothing.
absl::Status Simulation::AdaptToInitialState() {
  if (spec().initial().has_checkpoint()) {
    const auto checkpoint = CheckpointFile::Open(spec().initial().checkpoint());
    NSFR_RETURN_IF_ERROR(problem_->ranks.Agree(checkpoint.status()));
    adaptation_->Continue((*checkpoint)->values());
    if (HasSameForestRules(problem_->file, **checkpoint)) {
      const DiscretizationOptions first = discrete_->options();
      NSFR_RETURN_IF_ERROR(UseSavedForest(**checkpoint).status());
      if (!CheckMeshFits(**checkpoint, space()).ok())
        NSFR_RETURN_IF_ERROR(Replace(first));
    }
  }
  NSFR_RETURN_IF_ERROR(SetInitialState());
  for (int round = 0; round <= spec().adapt().max_level(); ++round) {
    std::unique_ptr<DiscreteProblem> next =
        adaptation_->ProposeAtStart(*discrete_, round);
    if (next == nullptr) break;
    discrete_ = std::move(next);
    NSFR_RETURN_IF_ERROR(discrete_->CreateFields(problem()));
    NSFR_RETURN_IF_ERROR(SetInitialState());
  }
  if (space().scheme().scalars.empty()) return absl::OkStatus();
  NSFR_RETURN_IF_ERROR(UseScales(FindScalarScales(problem(), space().mesh())));
  return SetInitialState();
}

absl::Status Simulation::Start() {
  NSFR_RETURN_IF_ERROR(adaptation_ ? AdaptToInitialState() : SetInitialState());
  if (std::vector<ScalarScale> scales = space().scheme().scalars;
      FindSourceSizes(problem(), space(), system().state(), scales)) {
    NSFR_RETURN_IF_ERROR(UseScales(std::move(scales)));
    NSFR_RETURN_IF_ERROR(SetInitialState());
  }
  if (problem_->functions.exact.evaluate) TryExactState(problem(), space());
  system().discretization().schedule().SetTime(0);
  const Controllers& controllers = discrete_->controllers();
  for (const auto& controller : controllers) controller->AdjustInitialState();
  absl::Status status = system().TakeState(/*limit=*/true);
  if (status.ok()) {
    for (const auto& controller : controllers) controller->Start();
    // The first step's limit needs rates that a stage must measure.
    status = system().MeasureRates(0);
  }
  NSFR_RETURN_IF_ERROR(problem_->FormulaError());
  const Origin& origin = problem_->file.origin;
  const char* field = spec().has_initial() ? "initial" : "exact";
  if (!status.ok()) {
    const Scheme& scheme = space().scheme();
    return origin.RefuseField(
        field, "cannot be interpolated: ", status.message(),
        !scheme.traits().positives.empty() && !scheme.limiter
            ? ". Smooth it, refine the mesh, or set scheme.positivity_limiter"
            : ". Smooth it, or refine the mesh");
  }
  NSFR_RETURN_IF_ERROR(CheckFrom(0));
  status = discrete_->marching().Start();
  return status.ok()
             ? status
             : origin.RefuseField(field, "has no residual: ", status.message());
}

absl::Status Simulation::Resume(const CheckpointFile& checkpoint) {
  NSFR_RETURN_IF_ERROR(CheckSameCase(problem_->file, checkpoint));
  NSFR_RETURN_IF_ERROR(UseScales(RestoreScalarScales(checkpoint.values())));
  if (adaptation_) {
    // If the forest does not fit, RestoreState() says how the meshes differ.
    NSFR_RETURN_IF_ERROR(UseSavedForest(checkpoint).status());
    adaptation_->Resume(checkpoint.values());
  }
  NSFR_RETURN_IF_ERROR(RestoreState(checkpoint, space(), system().state()));
  NSFR_RETURN_IF_ERROR(
      RestoreFields(checkpoint, space(), discrete_->SavedFields()));
  NSFR_RETURN_IF_ERROR(discrete_->Resume(checkpoint.values()));
  return CheckFrom(progress().time);
}

absl::Status Simulation::Rebuild(DiscretizationOptions options) {
  auto rebuilt = DiscreteProblem::Create(problem(), std::move(options));
  NSFR_RETURN_IF_ERROR(rebuilt.status());
  DiscreteProblem& next = **rebuilt;
  {
    const FieldArchive archive(space(), StateAndFields(*discrete_));
    for (const SavedField& field : StateAndFields(next))
      archive.Restore(next.space(), field);
  }
  SavedValues saved;
  discrete_->Save(saved);
  NSFR_RETURN_IF_ERROR(next.Resume(saved));
  RetireMarching();
  discrete_ = *std::move(rebuilt);
  return absl::OkStatus();
}

absl::Status Simulation::Step(double stop, const Attachments& attachments) {
  if (!adaptation_ || in_time() == nullptr)
    return discrete_->marching().Step(stop);
  for (;;) {
    SavedValues before;
    discrete_->Save(before);
    const double wave_rate = system().extremes().wave_rate;
    NSFR_RETURN_IF_ERROR(discrete_->marching().Step(stop));
    const auto stopwatch = Stopwatch(adapting_time_);
    std::unique_ptr<DiscreteProblem> next = adaptation_->JudgeStep(
        *discrete_, progress().gamma * progress().dt *
                        std::max(wave_rate, system().extremes().wave_rate));
    if (next == nullptr) return absl::OkStatus();
    std::swap(system().state(), system().previous_state());
    const BufferReuse reuse;
    NSFR_RETURN_IF_ERROR(
        MoveTo(std::move(next), std::move(before), attachments));
  }
}

absl::Status Simulation::Adapt(const Attachments& attachments) {
  if (!adaptation_ || !adaptation_->IsDue(marching())) return absl::OkStatus();
  const auto stopwatch = Stopwatch(adapting_time_);
  const BufferReuse reuse;
  std::unique_ptr<DiscreteProblem> next = adaptation_->Propose(
      *discrete_,
      attachments.resolved ? attachments.resolved() : std::vector<Field>());
  if (next == nullptr) return absl::OkStatus();
  SavedValues saved;
  discrete_->Save(saved);
  return MoveTo(std::move(next), std::move(saved), attachments);
}

absl::Status Simulation::MoveTo(std::unique_ptr<DiscreteProblem> next,
                                SavedValues saved,
                                const Attachments& attachments) {
  const auto fields = [&] {
    std::vector<SavedField> all = StateAndFields(*discrete_);
    if (attachments.fields)
      std::ranges::copy(attachments.fields(), std::back_inserter(all));
    return all;
  };
  ForestArchive archive(space(), *discrete_->options().mesh,
                        *next->options().mesh, fields());
  marching().ForgetMesh(saved);
  RetireMarching();

  discrete_ = std::move(next);  // Two at once might not fit the memory.
  // What can fail here depends on the boundaries alone, and has passed before.
  if (const absl::Status status = discrete_->CreateFields(problem());
      !status.ok())
    Defect(std::string(status.message()));
  if (attachments.attach) attachments.attach();
  for (const SavedField& field : fields()) archive.Restore(space(), field);
  NSFR_RETURN_IF_ERROR(discrete_->Resume(saved, /*limit=*/true));
  return system().MeasureRates(progress().time);
}

void Simulation::Save(SavedValues& saved) const {
  discrete_->Save(saved);
  if (adaptation_) adaptation_->Save(saved);
}

double Simulation::node_evaluations() const {
  return earlier_node_evaluations_ +
         static_cast<double>(marching().evaluations()) *
             static_cast<double>(space().mesh().size()) *
             space().element().nodes;
}

void Simulation::RetireMarching() {
  earlier_node_evaluations_ = node_evaluations();
  earlier_evaluations_ = evaluations();
}

absl::Status Simulation::ReplaceState(Field state) {
  SavedValues saved;
  discrete_->Save(saved);
  std::swap(state, system().state());
  absl::Status status = system().TakeState(/*limit=*/false);
  if (status.ok()) status = discrete_->marching().TakeNewState();
  if (status.ok()) {
    for (const auto& controller : discrete_->controllers())
      controller->FollowReplacement(state);
    if (adaptation_) adaptation_->FollowReplacement();
    for (const auto& controller : discrete_->controllers())
      progress().steps == 0 ? controller->Start() : controller->Resume(saved);
    return status;
  }
  std::swap(state, system().state());
  NSFR_RETURN_IF_ERROR(discrete_->Resume(saved));
  return BadInput(status.message());
}

double Simulation::NextMultiple(double interval) const {
  if (interval == 0) return std::numeric_limits<double>::infinity();
  double count = std::floor(progress().time / interval);
  while (marching().Reached((count - 1e-9) * interval)) ++count;
  const double end = spec().time().end();
  return std::abs(count * interval - end) < 1e-9 * interval ? end
                                                            : count * interval;
}

double Simulation::NextOutputTime() const {
  const pb::Output& output = spec().output();
  return std::min({NextMultiple(output.snapshot_interval()),
                   NextMultiple(output.spectrum_interval()),
                   NextMultiple(output.sample_interval())});
}

IsTroubled Simulation::TroubledElements(const Field& of) const {
  if (!space().scheme().shock_capturing) return NeverTroubled;
  return nsfr::TroubledElements(system().shock_sensor(), of);
}

}  // namespace nsfr
