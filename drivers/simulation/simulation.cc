#include "drivers/simulation/simulation.h"

#include <cmath>
#include <limits>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "drivers/case/options.h"
#include "drivers/case/physics.h"
#include "drivers/output/checkpoint.h"
#include "drivers/simulation/forcing_step.h"
#include "drivers/simulation/initial_state.h"
#include "drivers/simulation/machine.h"
#include "google/protobuf/util/message_differencer.h"
#include "operators/simd/simd.h"
#include "operators/stage/footprint.h"

namespace nsfr {

namespace {

// Reading a mesh takes up to this many bytes for each byte of its file.
constexpr double kMeshReadingFactor = 12;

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

// The parts of a case that a resumed run may not change.
pb::Case Essence(pb::Case spec) {
  spec.clear_initial();
  spec.clear_output();
  spec.mutable_time()->clear_end();
  spec.mutable_time()->clear_max_steps();
  // The mesh is known by its coordinates, wherever its file now is.
  if (spec.mesh().has_gmsh()) spec.mutable_mesh()->mutable_gmsh()->clear_path();
  return spec;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Simulation>> Simulation::Create(
    CaseFile file, const Communicator& ranks, int threads) {
  std::unique_ptr<Simulation> self(new Simulation(std::move(file)));
  NSFR_RETURN_IF_ERROR(ranks.Agree(AgreeOnSimd(ranks)));
  NSFR_RETURN_IF_ERROR(ranks.Agree(self->Plan(ranks)));
  const Mesh& mesh = *self->domain_.mesh;
  const Scheme& scheme = self->scheme_;
  if (threads == 0) {
    threads =
        DefaultThreads(ranks, static_cast<double>(mesh.size()) / ranks.size() *
                                  Power(scheme.degree + 1, scheme.dimension) *
                                  scheme.variables());
  }
  const Space& space = self->space_.emplace(mesh, scheme, ranks, threads);
  if (const absl::Status& shapes = space.metrics().status(); !shapes.ok()) {
    const pb::Mesh& source = self->spec().mesh();
    return source.has_box()
               ? self->file_.origin.Refuse("mesh.box.warp", source.box().warp(),
                                           shapes.message())
               : BadInput(source.gmsh().path(), ": ", shapes.message());
  }
  const pb::Time& time = self->spec().time();
  WaveSpeedRule wave_speed;
  if (time.has_wave_speed()) wave_speed.fixed = time.wave_speed();
  if (time.has_cfl()) wave_speed.extra_points = time.wave_speed_extra_points();
  StepperOptions& stepping = self->stepping_;
  self->system_.emplace(space, self->functions_.forcing,
                        stepping.relaxation != Relaxation::kNone, wave_speed);
  if (scheme.shock_capturing) self->system_->FollowSubcells(stepping.tableau);
  if (stepping.rule == StepRule::kStable) {
    self->system_->FollowStability(stepping.tableau);
    stepping.max_step = ForcingStep(mesh, self->UnwatchedFunctions().forcing,
                                    time.end(), stepping.tableau.order);
  }
  return self;
}

absl::Status Simulation::Plan(const Communicator& ranks) {
  const double available = AvailableBytes(ranks);
  absl::StatusOr<Domain> domain =
      MakeDomain(file_, static_cast<int64_t>(available / kMeshReadingFactor));
  NSFR_RETURN_IF_ERROR(domain.status());
  domain_ = *std::move(domain);
  absl::StatusOr<CaseFunctions> functions = MakeFunctions(file_, domain_);
  NSFR_RETURN_IF_ERROR(functions.status());
  functions_ = *std::move(functions);
  const int dimension = domain_.mesh->dimension();
  const absl::StatusOr<Equation> equation =
      MakeEquation(spec(), file_.origin, dimension);
  NSFR_RETURN_IF_ERROR(equation.status());
  scheme_ = MakeScheme(spec(), *equation, dimension);
  stepping_ = MakeStepperOptions(spec().time(), scheme_.dimension);

  const RungeKutta method(stepping_.tableau, true,
                          stepping_.rule == StepRule::kTolerance);
  bytes_needed_ = BytesNeeded(*domain_.mesh, scheme_, method.registers(),
                              functions_.forcing);
  if (bytes_needed_ / ranks.size() <= available) return absl::OkStatus();
  return file_.origin.Refuse(
      spec().mesh().has_box() ? "mesh.box.elements" : "mesh.gmsh.path",
      absl::StrCat(domain_.mesh->size(), " elements"),
      absl::StrFormat(
          "at degree %d each rank needs %.3g GB of memory, but has %.3g GB. "
          "Use fewer elements, a lower degree or more machines",
          scheme_.degree, bytes_needed_ / ranks.size() / 1e9, available / 1e9));
}

CaseFunctions Simulation::UnwatchedFunctions() const {
  return MakeFunctions(file_, domain_).value();
}

// A bad value should show now, and not when the run has ended.
void Simulation::TryExactState() const {
  const std::vector<PointFunction> per_thread(space_->threads(), exact());
  space_->ForEachElement([&](Slot slot, int thread) {
    AtLobattoPoints(*space_, slot, per_thread[thread], spec().time().end());
  });
}

absl::Status Simulation::FormulaComplaint() const {
  return space_->ranks().Agree(functions_.watch->complaint());
}

absl::Status Simulation::Start() {
  if (functions_.initial.evaluate) {
    SetInitialState(*space_, functions_.initial, UnwatchedFunctions().initial,
                    system_->state());
  } else {
    const auto checkpoint = CheckpointFile::Open(spec().initial().checkpoint());
    NSFR_RETURN_IF_ERROR(space_->ranks().Agree(checkpoint.status()));
    NSFR_RETURN_IF_ERROR(RestoreState(**checkpoint, *space_, system_->state()));
  }
  if (exact().evaluate) TryExactState();
  system_->discretization().schedule().SetTime(0);
  NSFR_RETURN_IF_ERROR(FormulaComplaint());
  if (const absl::Status status = system_->TakeState(/*limit=*/true);
      !status.ok()) {
    return file_.origin.RefuseField(
        spec().has_initial() ? "initial" : "exact",
        "cannot be interpolated: ", status.message(),
        !scheme_.traits().positives.empty() && !scheme_.limiter
            ? ". Smooth it, refine the mesh, or set scheme.positivity_limiter"
            : ". Smooth it, or refine the mesh");
  }
  stepper_.emplace(*system_, stepping_);
  return CheckDirectionsFrom(0);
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
  system_->FollowStability(stepping_.tableau);
  system_->TakeState(/*limit=*/false).IgnoreError();  // It has passed before.
  return system_->MeasureStableStep(stepper_->state().time)
      .value_or(system_->StableStep(kStateRegister));
}

absl::Status Simulation::Step(double stop) {
  NSFR_RETURN_IF_ERROR(stepper_->Step(stop));
  return directions_->AfterStep(stepper_->state().time);
}

bool Simulation::Finished() const {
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

absl::Status Simulation::CheckSameCase(const CheckpointFile& checkpoint) const {
  const absl::StatusOr<CaseFile> saved =
      ParseCase(checkpoint.header().case_text(), checkpoint.path());
  NSFR_RETURN_IF_ERROR(saved.status());
  std::string changes;
  bool same = false;
  {
    google::protobuf::util::MessageDifferencer differencer;
    differencer.ReportDifferencesToString(&changes);
    same = differencer.Compare(Essence(saved->spec), Essence(spec()));
  }
  if (!same) {
    return BadInput(
        checkpoint.path().string(),
        ": the checkpoint does not match the case (",
        absl::StrReplaceAll(absl::StripAsciiWhitespace(changes),
                            {{"\n", "; "}}),
        "). A resumed run may change only time.end, time.max_steps and output. "
        "To start a new case from this state, set initial.checkpoint");
  }
  const double end = spec().time().end();
  if (end < checkpoint.header().time() && end != saved->spec.time().end()) {
    return file_.origin.Refuse(
        "time.end", end,
        "the checkpoint is already at t = ", checkpoint.header().time());
  }
  return absl::OkStatus();
}

absl::Status Simulation::Resume(const CheckpointFile& checkpoint) {
  NSFR_RETURN_IF_ERROR(CheckSameCase(checkpoint));
  NSFR_RETURN_IF_ERROR(RestoreState(checkpoint, *space_, system_->state()));
  NSFR_RETURN_IF_ERROR(RestoreFields(checkpoint, *space_, SavedFields()));
  NSFR_RETURN_IF_ERROR(system_->TakeState(/*limit=*/false));
  stepper_.emplace(*system_, stepping_, RestoreStepper(checkpoint.header()));
  return CheckDirectionsFrom(checkpoint.header().time());
}

}  // namespace nsfr
