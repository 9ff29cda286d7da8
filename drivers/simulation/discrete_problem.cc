#include "drivers/simulation/discrete_problem.h"

#include "drivers/case/mesh_source.h"
#include "drivers/initial/scalar_scales.h"
#include "drivers/machine/machine.h"
#include "drivers/simulation/steady_solve.h"
#include "drivers/simulation/time_marching.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

absl::Status CheckElements(const CaseFile& file, const Space& space) {
  if (const absl::Status& shapes = space.metrics().status(); !shapes.ok()) {
    const pb::Mesh& source = file.spec.mesh();
    if (!source.box().map().empty())
      return file.origin.RefuseField("mesh.box.map",
                                     "folds the box: ", shapes.message());
    return source.has_box()
               ? file.origin.Refuse("mesh.box.warp", source.box().warp(),
                                    shapes.message())
               : BadInput(MeshPath(source), ": ", shapes.message());
  }
  if (space.scheme().precision == Precision::kSingle &&
      !space.metrics().quality().fits_floats) {
    return file.origin.Refuse(
        "scheme.precision", "SINGLE",
        "the areas or volumes of some elements are out of its range. Choose "
        "units in which they are nearer 1, or use DOUBLE");
  }
  return absl::OkStatus();
}

const Mesh& MeshOf(const Problem& problem,
                   const DiscretizationOptions& options) {
  return options.mesh != nullptr ? *options.mesh : problem.mesh();
}

WaveSpeedRule WaveSpeedRuleOf(const pb::Time& time) {
  WaveSpeedRule rule;
  if (time.has_wave_speed()) rule.fixed = time.wave_speed();
  if (time.has_cfl()) rule.extra_points = time.wave_speed_extra_points();
  return rule;
}

}  // namespace

absl::StatusOr<std::unique_ptr<DiscreteProblem>> DiscreteProblem::Create(
    const Problem& problem, DiscretizationOptions options) {
  absl::StatusOr<MemoryPlan> memory =
      PlanMemory(problem, MeshOf(problem, options), options.scheme,
                 problem.available_bytes);
  NSFR_RETURN_IF_ERROR(memory.status());
  auto self = CreateSpace(problem, std::move(options), *std::move(memory));
  NSFR_RETURN_IF_ERROR(self.status());
  NSFR_RETURN_IF_ERROR((*self)->CreateFields(problem));
  return self;
}

absl::StatusOr<std::unique_ptr<DiscreteProblem>> DiscreteProblem::CreateSpace(
    const Problem& problem, DiscretizationOptions options, MemoryPlan memory,
    const EarlierMetrics& earlier) {
  std::unique_ptr<DiscreteProblem> self(new DiscreteProblem());
  const Mesh& mesh = MeshOf(problem, options);
  const Communicator& ranks = problem.ranks;
  const Scheme& scheme = options.scheme;
  const int threads =
      options.threads > 0
          ? options.threads
          : UsefulThreads(problem.cores,
                          static_cast<double>(mesh.size()) / ranks.size() *
                              Power(scheme.degree + 1, scheme.dimension) *
                              scheme.variables());
  const Space& space =
      self->space_.emplace(mesh, scheme, ranks, threads, options.cost, earlier);
  self->options_ = std::move(options);
  self->memory_ = std::move(memory);
  NSFR_RETURN_IF_ERROR(CheckElements(problem.file, space));
  return self;
}

absl::Status DiscreteProblem::CreateFields(const Problem& problem) {
  const Forcing& forcing = problem.functions.forcing;
  FlowSystem& system = system_.emplace(
      *space_, forcing, problem.stepping.relaxation != Relaxation::kNone,
      WaveSpeedRuleOf(problem.spec().time()));
  absl::StatusOr<Controllers> controllers =
      Controllers::Create(problem, system);
  NSFR_RETURN_IF_ERROR(controllers.status());
  controllers_ = *std::move(controllers);

  const PreconditionerPlan& plan = memory_.preconditioner;
  if (problem.spec().has_steady()) {
    marching_ = std::make_unique<SteadySolve>(
        problem.spec().steady(), *space_, system, forcing, plan, memory_.choice,
        problem.BoundariesWith(&pb::Boundary::report_force),
        problem.BoundariesWith(&pb::Boundary::report_flow));
  } else {
    marching_ =
        std::make_unique<TimeMarching>(problem, system, controllers_, plan);
  }
  return absl::OkStatus();
}

void DiscreteProblem::Save(SavedValues& saved) const {
  SaveScalarScales(space_->scheme().scalars, saved);
  marching_->Save(saved);
  for (const auto& controller : controllers_) controller->Save(saved);
}

std::vector<SavedField> DiscreteProblem::SavedFields() {
  std::vector<SavedField> fields = system_->discretization().fields().Saved();
  for (const SavedField& field : marching_->SavedFields())
    fields.push_back(field);
  return fields;
}

// The controllers come last, since making a preconditioner resets the bulk
// force.
absl::Status DiscreteProblem::Resume(const SavedValues& saved, bool limit) {
  // Even after a failure the marching must have its progress, for the summary.
  absl::Status status = system_->TakeState(limit);
  status.Update(marching_->Resume(saved));
  NSFR_RETURN_IF_ERROR(status);
  for (const auto& controller : controllers_) controller->Resume(saved);
  return absl::OkStatus();
}

}  // namespace nsfr
