#include "drivers/simulation/simulation.h"

#include <cmath>
#include <limits>
#include <vector>

#include "drivers/case/boundary_mach.h"
#include "drivers/case/mesh_source.h"
#include "drivers/case/method.h"
#include "drivers/case/options.h"
#include "drivers/case/physics.h"
#include "drivers/checkpoint/checkpoint.h"
#include "drivers/checkpoint/same_case.h"
#include "drivers/initial/initial_state.h"
#include "drivers/initial/other_mesh.h"
#include "drivers/machine/machine.h"
#include "operators/simd/simd.h"
#include "operators/solvers/stepping/stiffness.h"
#include "operators/space/levels.h"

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

}  // namespace

absl::StatusOr<std::unique_ptr<Simulation>> Simulation::Create(
    CaseFile file, const Communicator& ranks, int threads) {
  std::unique_ptr<Simulation> self(new Simulation(std::move(file)));
  NSFR_RETURN_IF_ERROR(ranks.Agree(AgreeOnSimd(ranks)));
  NSFR_RETURN_IF_ERROR(ranks.Agree(self->Plan(ranks)));
  const Mesh& mesh = *self->domain_.mesh;
  Scheme& scheme = self->scheme_;
  FitToBoundaryMach(mesh, self->unchecked_.forcing, ranks, scheme);
  absl::StatusOr<MemoryPlan> memory =
      PlanMemory(self->file_, mesh, scheme, self->functions_.forcing, ranks);
  NSFR_RETURN_IF_ERROR(memory.status());
  self->memory_ = *std::move(memory);
  if (threads == 0) {
    threads =
        DefaultThreads(ranks, static_cast<double>(mesh.size()) / ranks.size() *
                                  Power(scheme.degree + 1, scheme.dimension) *
                                  scheme.variables());
  }
  const Space& space = self->space_.emplace(mesh, scheme, ranks, threads);
  if (const absl::Status& shapes = space.metrics().status(); !shapes.ok()) {
    const pb::Mesh& source = self->spec().mesh();
    if (!source.box().map().empty())
      return self->file_.origin.RefuseField(
          "mesh.box.map", "folds the box: ", shapes.message());
    return source.has_box()
               ? self->file_.origin.Refuse("mesh.box.warp", source.box().warp(),
                                           shapes.message())
               : BadInput(MeshPath(source), ": ", shapes.message());
  }
  if (scheme.precision == Precision::kSingle &&
      !space.metrics().quality().fits_floats) {
    return self->file_.origin.Refuse(
        "scheme.precision", "SINGLE",
        "the areas or volumes of some elements are out of its range. Choose "
        "units in which they are nearer 1, or use DOUBLE");
  }
  self->MakeSystem();
  if (const auto axis =
          self->bulk_ ? self->bulk_->BlockedAxis() : std::nullopt) {
    return self->file_.origin.RefuseField(
        "source.bulk_velocity", "asks for a mean flow along ",
        std::string(1, "xyz"[*axis]), ", but walls close that axis");
  }
  return self;
}

void Simulation::MakeSystem() {
  const pb::Time& time = spec().time();
  WaveSpeedRule wave_speed;
  if (time.has_wave_speed()) wave_speed.fixed = time.wave_speed();
  if (time.has_cfl()) wave_speed.extra_points = time.wave_speed_extra_points();
  const bool relaxed = stepping_.relaxation != Relaxation::kNone;
  system_.emplace(*space_, functions_.forcing, relaxed, wave_speed);
  if (const std::optional<Point>& velocity = functions_.forcing.bulk_velocity)
    bulk_.emplace(*space_, system_->discretization(), *velocity);
  if (spec().has_steady()) {
    steady_.emplace(spec().steady(), *space_, *system_, functions_.forcing,
                    memory_.preconditioner, memory_.choice,
                    ReportedBoundaries());
    return;
  }
  if (stepping_.compensated) system_->discretization().KeepRemainder();
  const std::vector<Tableau> methods = MethodsOf(spec());
  if (const auto tableau = ImplicitTableauOf(time)) {
    implicit_.emplace(*space_, *system_, memory_.preconditioner, *tableau,
                      relaxed, bulk_ ? &*bulk_ : nullptr);
  } else if (scheme_.shock_capturing) {
    system_->FollowSubcells(methods);
  }
  if (stepping_.rule == StepRule::kStable) system_->FollowStability(methods);
  forcing_step_.emplace(*space_, functions_.forcing, stepping_, time.end());
  if (forcing_step_->empty()) return;
  stepping_.forcing = [this](double now, double dt) {
    return forcing_step_->Bound(now, dt);
  };
}

std::vector<int> Simulation::ReportedBoundaries() const {
  std::vector<int> boundaries;
  for (int i = 0; i < std::ssize(domain_.condition_of_boundary); ++i) {
    if (ConditionAt(i).report_force()) boundaries.push_back(i);
  }
  return boundaries;
}

void Simulation::MakeStepper(const StepperState& state) {
  if (implicit_) {
    stepper_.emplace(*system_, implicit_->method(), stepping_, state);
  } else {
    stepper_.emplace(*system_, stepping_, state);
  }
  // In single precision no smaller tolerance is to be had.
  if (implicit_ || (stepping_.rule == StepRule::kTolerance &&
                    scheme_.precision == Precision::kDouble))
    step_accuracy_.emplace(*space_, system_->state());
}

absl::Status Simulation::Plan(const Communicator& ranks) {
  const double available = AvailableBytes(ranks);
  absl::StatusOr<Domain> domain =
      MakeDomain(file_, static_cast<int64_t>(available), ranks);
  NSFR_RETURN_IF_ERROR(domain.status());
  domain_ = *std::move(domain);
  absl::StatusOr<CaseFunctions> functions = MakeFunctions(file_, domain_);
  NSFR_RETURN_IF_ERROR(functions.status());
  functions_ = *std::move(functions);
  unchecked_ = MakeFunctions(file_, domain_, /*silent=*/true).value();
  const int dimension = domain_.mesh->dimension();
  const absl::StatusOr<Equation> equation =
      MakeEquation(spec(), file_.origin, dimension);
  NSFR_RETURN_IF_ERROR(equation.status());
  scheme_ = MakeScheme(spec(), *equation, dimension);
  stepping_ = MakeStepperOptions(spec(), scheme_.dimension);
  if (spec().time().multirate())
    scheme_.levels = RateLevels(scheme_, MethodsOf(spec()));
  if (spec().output().has_reference()) {
    const absl::StatusOr<FreeStream> stream =
        MakeFreeStream(file_, domain_, unchecked_.forcing);
    NSFR_RETURN_IF_ERROR(stream.status());
    free_stream_ = *stream;
  }
  return spec().has_steady() ? CheckSteadyForcing() : absl::OkStatus();
}

absl::Status Simulation::CheckSteadyForcing() const {
  constexpr char kReason[] = "depends on t, but a steady case has no time";
  const Forcing& forcing = functions_.forcing;
  if (!forcing.source.steady || !forcing.state_source.steady ||
      !forcing.sponge.steady)
    return file_.origin.RefuseField("source", kReason);
  for (size_t i = 0; i < forcing.boundaries.size(); ++i) {
    if (forcing.boundaries[i].values.steady) continue;
    return file_.origin.RefuseField(
        absl::StrCat("boundary[", domain_.condition_of_boundary[i], "]"),
        kReason);
  }
  return absl::OkStatus();
}

// A bad value should show now, and not when the run has ended.
void Simulation::TryExactState() const {
  const std::vector<PointFunction> per_thread(space_->threads(), exact());
  space_->ForEachElement([&](Slot slot, int thread) {
    AtLobattoPoints(*space_, slot, per_thread[thread], spec().time().end());
  });
}

absl::Status Simulation::FormulaError() const {
  return space_->ranks().Agree(functions_.errors->first());
}

absl::Status Simulation::ReadInitialState() {
  const auto opened = CheckpointFile::Open(spec().initial().checkpoint());
  NSFR_RETURN_IF_ERROR(space_->ranks().Agree(opened.status()));
  const CheckpointFile& checkpoint = **opened;
  if (CheckMeshFits(checkpoint, *space_).ok())
    return RestoreState(checkpoint, *space_, system_->state());
  const absl::StatusOr<int64_t> outside =
      InterpolateState(checkpoint, *space_, system_->state());
  if (outside.ok()) points_outside_ = *outside;
  return outside.status();
}

// The first step's limit needs rates that a stage must measure.
absl::Status Simulation::TakeInitialState() {
  if (bulk_) bulk_->ShiftState();
  NSFR_RETURN_IF_ERROR(system_->TakeState(/*limit=*/true));
  if (bulk_) bulk_->Start();
  return MeasureRates(0);
}

absl::Status Simulation::MeasureRates(double time) {
  Discretization& discretization = system_->discretization();
  if (discretization.measured_rates() == nullptr) return absl::OkStatus();
  discretization.MeasureRates(time);
  return system_->TakeState(/*limit=*/false);
}

absl::Status Simulation::Start() {
  if (functions_.initial.evaluate) {
    SetInitialState(*space_, functions_.initial, unchecked_.initial,
                    system_->state());
  } else {
    NSFR_RETURN_IF_ERROR(ReadInitialState());
  }
  if (exact().evaluate) TryExactState();
  system_->discretization().schedule().SetTime(0);
  const absl::Status taken = TakeInitialState();
  NSFR_RETURN_IF_ERROR(FormulaError());
  if (!taken.ok()) {
    return file_.origin.RefuseField(
        spec().has_initial() ? "initial" : "exact",
        "cannot be interpolated: ", taken.message(),
        !scheme_.traits().positives.empty() && !scheme_.limiter
            ? ". Smooth it, refine the mesh, or set scheme.positivity_limiter"
            : ". Smooth it, or refine the mesh");
  }
  NSFR_RETURN_IF_ERROR(CheckDirectionsFrom(0));
  if (!steady_) {
    MakeStepper({});
  } else if (const absl::Status status = steady_->Start(); !status.ok()) {
    return file_.origin.RefuseField(spec().has_initial() ? "initial" : "exact",
                                    "has no residual: ", status.message());
  }
  return absl::OkStatus();
}

absl::Status Simulation::CheckDirectionsFrom(double start) {
  const double wave_speed =
      system_->extremes().wave_rate * space_->metrics().quality().least_width;
  return directions_
      .emplace(file_, domain_, space_->ranks(),
               system_->discretization().boundaries(), wave_speed)
      .BeforeRun(start);
}

double Simulation::StabilityLimit() {
  system_->FollowStability(implicit_ ? std::vector{Ssprk104()}
                                     : MethodsOf(spec()));
  // The rates at hand may be those of a step that failed.
  system_->discretization().MeasureRates(stepper_->state().time);
  system_->TakeState(/*limit=*/false).IgnoreError();  // It has passed before.
  return system_->MeasureStableStep(stepper_->state().time)
      .value_or(system_->StableStep(kStateRegister));
}

absl::Status Simulation::Step(double stop) {
  if (steady_) return steady_->Iterate();
  if (const auto time = forcing_step_->TimeToMeasureRates(progress().time))
    NSFR_RETURN_IF_ERROR(MeasureRates(*time));
  if (bulk_) bulk_->BeforeStep(stepper_->ProposedStep());
  NSFR_RETURN_IF_ERROR(stepper_->Step(stop));
  if (bulk_) bulk_->AfterStep(progress().gamma * progress().dt);
  // Judging an explicit step costs about as much as taking it.
  constexpr int kExplicitStepsPerSample = 64;
  if (step_accuracy_ &&
      (implicit_ || progress().steps % kExplicitStepsPerSample == 0)) {
    step_accuracy_->AfterStep(system_->state(), progress(),
                              stepper_->last_error());
  }
  return directions_->AfterStep(stepper_->state().time);
}

int64_t Simulation::evaluations() const {
  if (steady_) return steady_->evaluations();
  // A stage that leaves levels out counts as that part of one.
  return std::llround(static_cast<double>(stepper_->evaluations()) *
                      WorkShare(space_->levels())) +
         system_->extra_evaluations() +
         (implicit_ ? implicit_->evaluations() : 0);
}

std::vector<SavedField> Simulation::SavedFields() {
  std::vector<SavedField> fields = system_->discretization().fields().Saved();
  if (Field* remainder = system_->discretization().remainder())
    fields.push_back({.name = "remainder",
                      .field = remainder,
                      .transfer = Transfer::kDiscard});
  if (implicit_) fields.push_back(implicit_->saved_field());
  return fields;
}

void Simulation::SaveSolver(pb::CheckpointHeader& header) const {
  if (steady_) steady_->Save(header);
  if (implicit_) implicit_->Save(header);
  if (bulk_) bulk_->Save(header);
}

bool Simulation::Finished() const {
  if (steady_) return steady_->Converged();
  const pb::Time& time = spec().time();
  return stepper_->Reached(time.end()) ||
         (time.has_max_steps() && stepper_->state().steps >= time.max_steps());
}

double Simulation::NextMultiple(double interval) const {
  if (interval == 0) return std::numeric_limits<double>::infinity();
  double count = std::floor(stepper_->state().time / interval);
  while (stepper_->Reached((count - 1e-9) * interval)) ++count;
  const double end = spec().time().end();
  return std::abs(count * interval - end) < 1e-9 * interval ? end
                                                            : count * interval;
}

absl::Status Simulation::Resume(const CheckpointFile& checkpoint) {
  NSFR_RETURN_IF_ERROR(CheckSameCase(file_, checkpoint));
  NSFR_RETURN_IF_ERROR(RestoreState(checkpoint, *space_, system_->state()));
  NSFR_RETURN_IF_ERROR(RestoreFields(checkpoint, *space_, SavedFields()));
  NSFR_RETURN_IF_ERROR(system_->TakeState(/*limit=*/false));
  const pb::CheckpointHeader& header = checkpoint.header();
  NSFR_RETURN_IF_ERROR(CheckDirectionsFrom(header.time()));
  if (steady_) return steady_->Resume(RestoreStepper(header), header);
  if (implicit_) implicit_->Resume(header);
  if (bulk_) bulk_->Resume(header);
  MakeStepper(RestoreStepper(header));
  return absl::OkStatus();
}

}  // namespace nsfr
