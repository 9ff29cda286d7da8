#include "drivers/case/problem.h"

#include <limits>

#include "drivers/case/boundary_mach.h"
#include "drivers/case/method.h"
#include "drivers/case/options.h"
#include "drivers/case/physics.h"
#include "drivers/case/rules.h"
#include "drivers/case/tables.h"
#include "drivers/machine/machine.h"
#include "mesh/support/status.h"
#include "operators/solvers/stepping/stiffness.h"

namespace nsfr {

namespace {

absl::Status CheckSteadyForcing(const Problem& problem) {
  constexpr char kReason[] = "depends on t, but a steady case has no time";
  const Forcing& forcing = problem.functions.forcing;
  if (!forcing.source.steady || !forcing.state_source.steady ||
      !forcing.sponge.steady)
    return problem.file.origin.RefuseField("source", kReason);
  for (int i = 0; i < std::ssize(forcing.boundaries); ++i) {
    if (forcing.boundaries[i].values.steady) continue;
    return problem.file.origin.RefuseField(problem.FieldAt(i), kReason);
  }
  return absl::OkStatus();
}

absl::Status Resolve(Problem& problem) {
  const Communicator& ranks = problem.ranks;
  const pb::Case& spec = problem.spec();
  problem.available_bytes = AvailableBytes(ranks);
  problem.cores = DefaultThreads(ranks, std::numeric_limits<double>::max());
  absl::StatusOr<Domain> domain = MakeDomain(
      problem.file, static_cast<int64_t>(problem.available_bytes), ranks);
  NSFR_RETURN_IF_ERROR(domain.status());
  problem.domain = *std::move(domain);
  absl::StatusOr<CaseFunctions> functions =
      MakeFunctions(problem.file, problem.domain);
  NSFR_RETURN_IF_ERROR(functions.status());
  problem.functions = *std::move(functions);
  problem.unchecked =
      MakeFunctions(problem.file, problem.domain, /*without_noise=*/true)
          .value();
  const int dimension = problem.domain.mesh->dimension();
  const absl::StatusOr<Equation> equation =
      MakeEquation(spec, problem.file.origin, dimension);
  NSFR_RETURN_IF_ERROR(equation.status());
  problem.scheme = MakeScheme(spec, *equation, dimension);
  problem.tables = FingerprintOfTables(problem.file).value_or("");
  if (const auto& point = spec.output().moment_about(); !point.empty()) {
    Rules rules(problem.file.origin);
    rules.Require(dimension > 1, "output.moment_about", point[0],
                  "a 1D flow has no moments");
    if (dimension == 3 || point.size() != 3)
      rules.OnePerAxis("output.moment_about", point, dimension);
    NSFR_RETURN_IF_ERROR(rules.status());
    problem.moment_about = PointAt(point, dimension, 0);
  }
  problem.stepping = MakeStepperOptions(spec, problem.scheme.dimension);
  if (spec.time().multirate())
    problem.scheme.levels = RateLevels(problem.scheme, MethodsOf(spec));
  if (spec.output().has_reference()) {
    const absl::StatusOr<FreeStream> stream =
        MakeFreeStream(problem.file, problem.domain, problem.unchecked.forcing);
    NSFR_RETURN_IF_ERROR(stream.status());
    problem.free_stream = *stream;
  }
  return spec.has_steady() ? CheckSteadyForcing(problem) : absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::unique_ptr<const Problem>> Problem::Create(
    CaseFile file, const Communicator& ranks) {
  auto problem = std::make_unique<Problem>(Problem{std::move(file), ranks});
  NSFR_RETURN_IF_ERROR(ranks.Agree(Resolve(*problem)));
  FitToBoundaryMach(problem->mesh(), problem->unchecked.forcing, ranks,
                    problem->scheme);
  return problem;
}

std::vector<int> Problem::BoundariesWith(bool (pb::Boundary::*flag)()
                                             const) const {
  std::vector<int> boundaries;
  for (int i = 0; i < std::ssize(domain.condition_of_boundary); ++i) {
    if ((ConditionAt(i).*flag)()) boundaries.push_back(i);
  }
  return boundaries;
}

}  // namespace nsfr
