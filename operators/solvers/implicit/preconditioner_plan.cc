#include "operators/solvers/implicit/preconditioner_plan.h"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include "operators/solvers/implicit/coupling.h"
#include "operators/solvers/sparse/sparse_lu.h"

namespace nsfr {

namespace {

// A factorization may take this many operations for each node of the mesh,
// which is some thousands of residuals, and this much of one rank's memory.
constexpr double kOperationsPerNode = 1e7;
constexpr double kMostBytes = 3e9;
// In the thin layers of a RANS model, the other choices take hundreds of
// iterations of GMRES.
constexpr double kMostRansBytes = 8e9;
constexpr double kLeanBytesPerNode = 1000;

// Troubled elements may make the factors this many times as large.
constexpr double kTroubledGrowth = 4;

struct Budget {
  double operations;
  double bytes;
};

std::optional<DirectPlan> TryDegree(const Mesh& mesh, const Scheme& scheme,
                                    int degree, const Budget& budget,
                                    const std::vector<bool>& troubled = {}) {
  const int unknowns = scheme.variables();
  const double most_entries =
      budget.bytes / (unknowns * unknowns * sizeof(double));
  const double nodes = Power(degree + 1, scheme.dimension);
  // The factors are never less than a few times the elements' own blocks.
  const double elements = static_cast<double>(mesh.size());
  if (elements * nodes * (nodes + 2) * Power(3, scheme.dimension - 1) >
          most_entries ||
      elements * nodes * unknowns > std::numeric_limits<int>::max())
    return std::nullopt;
  DirectPlan plan = {};
  plan.degree = degree;
  plan.graph = CouplingGraph(mesh, degree, scheme.is_viscous(), troubled);
  std::optional<Elimination> elimination =
      PlanElimination(plan.graph, most_entries);
  if (!elimination) return std::nullopt;
  plan.elimination = *std::move(elimination);
  plan.operations = plan.elimination.operations * Power(unknowns, 3);
  plan.bytes = SparseLu::Bytes(plan.graph, plan.elimination, unknowns);
  if (plan.operations > budget.operations || plan.bytes > budget.bytes)
    return std::nullopt;
  plan.most_bytes =
      plan.bytes * (CouplesTroubledElements(scheme) ? kTroubledGrowth : 1);
  plan.groups = ColourColumns(plan.graph);
  return plan;
}

std::optional<DirectPlan> PlanDirect(const Mesh& mesh, const Scheme& scheme,
                                     Preconditioning choice) {
  const double nodes = static_cast<double>(mesh.size()) *
                       Power(scheme.degree + 1, scheme.dimension);
  Budget budget = {kOperationsPerNode * nodes,
                   scheme.has_rans() ? kMostRansBytes : kMostBytes};
  std::vector<int> degrees = {scheme.degree, 1, 0};
  switch (choice) {
    case Preconditioning::kAutomatic:
      break;
    case Preconditioning::kDirect:
      budget = {std::numeric_limits<double>::infinity(), 100 * kMostBytes};
      break;
    case Preconditioning::kBlocks:
      degrees[0] = std::min(scheme.degree - 1, 1);
      break;
    case Preconditioning::kLean:
      degrees = {0};
      budget.bytes = std::min(budget.bytes, kLeanBytesPerNode * nodes);
      break;
  }
  degrees.erase(std::unique(degrees.begin(), degrees.end()), degrees.end());
  for (const int degree : degrees) {
    if (auto plan = TryDegree(mesh, scheme, degree, budget)) return plan;
  }
  return std::nullopt;
}

}  // namespace

bool CouplesTroubledElements(const Scheme& scheme) {
  return scheme.shock_capturing && (scheme.node_set == NodeSet::kGauss ||
                                    (scheme.sobolev && scheme.correction != 0));
}

std::optional<DirectPlan> WithTroubledElements(
    const Mesh& mesh, const Scheme& scheme, const DirectPlan& plan,
    const std::vector<bool>& troubled) {
  return TryDegree(mesh, scheme, plan.degree,
                   {std::numeric_limits<double>::infinity(), plan.most_bytes},
                   troubled);
}

PreconditionerPlan PlanPreconditioner(const Mesh& mesh, const Scheme& scheme,
                                      Preconditioning choice,
                                      const Communicator& ranks) {
  PreconditionerPlan plan;
  if (ranks.is_root()) plan.direct = PlanDirect(mesh, scheme, choice);
  std::array<double, 4> shared = {-1, 0, 0, 0};
  if (const auto& direct = plan.direct)
    shared = {1.0 * direct->degree, direct->operations, direct->bytes,
              direct->most_bytes};
  ranks.Max(absl::MakeSpan(shared));
  const auto degree = static_cast<int>(shared[0]);
  if (degree >= 0 && !ranks.is_root())
    plan.direct = {degree, shared[1], shared[2], shared[3], {}, {}, {}};

  plan.blocks = degree < scheme.degree && choice != Preconditioning::kLean;
  if (plan.blocks) {
    const int size =
        Power(scheme.degree + 1, scheme.dimension) * scheme.variables();
    plan.block_bytes =
        static_cast<double>(mesh.size()) * sizeof(double) *
        static_cast<double>(
            Front(SelectDenseKernels(), size, size).FactorSize());
  }
  return plan;
}

}  // namespace nsfr
