#include "drivers/simulation/memory_plan.h"

#include "absl/strings/str_format.h"
#include "drivers/case/mesh_source.h"
#include "drivers/case/method.h"
#include "drivers/simulation/steady_solve.h"
#include "integrators/esdirk.h"
#include "integrators/runge_kutta.h"
#include "mesh/support/status.h"
#include "operators/diagnostics/statistics/time_means.h"
#include "operators/stage/footprint.h"

namespace nsfr {

namespace {

int RegistersOf(const pb::Case& spec, const Scheme& scheme) {
  if (spec.has_steady()) return SteadySolve::Registers(scheme);
  if (const auto tableau = ImplicitTableauOf(spec.time()))
    return ImplicitFlow::kRegisters + Esdirk::Registers(*tableau);
  const int remainder = spec.scheme().precision() == pb::Scheme::SINGLE ? 1 : 0;
  return RungeKutta(MethodsOf(spec)[0], true, spec.time().has_tolerance())
             .registers() +
         remainder;
}

// The running means, and the two copies from which their files are written.
double StatisticsBytes(const pb::Case& spec, const Mesh& mesh,
                       const Scheme& scheme) {
  if (!spec.output().has_statistics()) return 0;
  const ReferenceElement element(scheme);
  return 3.0 * MeanColumns(element).count * sizeof(double) * element.nodes *
         static_cast<double>(mesh.size());
}

Preconditioning ChoiceOf(const pb::Solver& solver) {
  switch (solver.preconditioner()) {
    case pb::Solver::DIRECT:
      return Preconditioning::kDirect;
    case pb::Solver::BLOCKS:
      return Preconditioning::kBlocks;
    case pb::Solver::LEAN:
      return Preconditioning::kLean;
    case pb::Solver::AUTOMATIC:
      break;
  }
  return Preconditioning::kAutomatic;
}

}  // namespace

double BytesOfFields(const Problem& problem, const Mesh& mesh,
                     const Scheme& scheme) {
  // A leaf with its links, and its share of the hanging faces.
  constexpr double kBytesOfLeaf = 300;
  const pb::Case& spec = problem.spec();
  return BytesNeeded(mesh, scheme, RegistersOf(spec, scheme),
                     problem.functions.forcing) +
         StatisticsBytes(spec, mesh, scheme) +
         (&mesh != &mesh.roots()
              ? kBytesOfLeaf * static_cast<double>(mesh.size())
              : 0);
}

absl::StatusOr<MemoryPlan> PlanMemory(const Problem& problem, const Mesh& mesh,
                                      const Scheme& scheme, double available) {
  const CaseFile& file = problem.file;
  const pb::Case& spec = file.spec;
  const Communicator& ranks = problem.ranks;
  const auto check = [&](double needed, const std::string& remedy) {
    if (needed <= available) return ranks.Agree(absl::OkStatus());
    return ranks.Agree(file.origin.Refuse(
        mesh.size() > mesh.roots().size()
            ? (spec.has_adapt() ? "adapt" : "mesh.refine")
        : spec.mesh().has_box() ? "mesh.box.elements"
                                : MeshPathField(spec.mesh()),
        absl::StrCat(mesh.size(), " elements"),
        absl::StrFormat(
            "at degree %d each rank needs %.3g GB of memory, but has "
            "%.3g GB. %s",
            scheme.degree, needed / 1e9, available / 1e9, remedy)));
  };
  MemoryPlan plan = {
      BytesOfFields(problem, mesh, scheme), ChoiceOf(spec.solver()), {}};
  const double fields = plan.bytes / ranks.size();
  NSFR_RETURN_IF_ERROR(
      check(fields, "Use fewer elements, a lower degree or more machines"));
  if (!spec.has_steady() && !ImplicitTableauOf(spec.time())) return plan;

  plan.preconditioner = PlanPreconditioner(mesh, scheme, plan.choice, ranks);
  const auto& [direct, lines, blocks, block_bytes] = plan.preconditioner;
  if (plan.choice == Preconditioning::kDirect && (blocks || !lines.empty())) {
    return file.origin.Refuse("solver.preconditioner", "DIRECT",
                              "the mesh is too large for it; leave it out");
  }
  // The root alone holds the sparse factors. It can use the whole of its
  // machine, but for what the other ranks there take.
  const double direct_bytes =
      plan.preconditioner.OfFactors(&DirectPlan::most_bytes);
  const double own =
      block_bytes / ranks.size() + direct_bytes / ranks.ranks_on_node();
  plan.bytes += block_bytes + direct_bytes;
  NSFR_RETURN_IF_ERROR(check(
      fields + own,
      absl::StrFormat("The preconditioner takes %.3g GB of that. Use %sfewer "
                      "elements, a lower degree or more machines",
                      own / 1e9,
                      plan.choice == Preconditioning::kLean
                          ? ""
                          : "solver.preconditioner=LEAN, ")));
  return plan;
}

}  // namespace nsfr
