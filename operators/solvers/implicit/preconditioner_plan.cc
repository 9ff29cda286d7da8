#include "operators/solvers/implicit/preconditioner_plan.h"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include "operators/solvers/implicit/coupling.h"
#include "operators/solvers/implicit/element_lines.h"
#include "operators/solvers/sparse/sparse_lu.h"

namespace nsfr {

namespace {

struct Budget {
  double operations;
  double bytes;
};

// A factorization may take this many operations for each node of the mesh,
// which is some thousands of residuals, and this much of one rank's memory.
constexpr Budget kPlainBudget = {1e7, 3e9};
// In the thin layers of a RANS model the other choices take up to hundreds of
// iterations of GMRES. The lines of elements may take as much memory again.
constexpr Budget kRansBudget = {5e7, 8e9};
constexpr double kLeanBytesPerNode = 1000;

// Troubled elements may make the factors this many times as large.
constexpr double kTroubledGrowth = 4;

std::optional<DirectPlan> TryDegree(const Mesh& mesh, const Scheme& scheme,
                                    int degree, const Budget& budget,
                                    const std::vector<bool>& troubled = {},
                                    const std::vector<int64_t>& covered = {}) {
  const int unknowns = scheme.variables();
  const double most_entries =
      budget.bytes / (unknowns * unknowns * sizeof(double));
  const double nodes = Power(degree + 1, scheme.dimension);
  // The factors are never less than a few times the elements' own blocks.
  const auto elements =
      static_cast<double>(covered.empty() ? mesh.size() : std::ssize(covered));
  const int spread = covered.empty() ? scheme.dimension - 1 : 1;
  if (elements * nodes * (nodes + 2) * Power(3, spread) > most_entries ||
      elements * nodes * unknowns > std::numeric_limits<int>::max())
    return std::nullopt;
  DirectPlan plan = {};
  plan.degree = degree;
  plan.elements = covered;
  plan.graph =
      CouplingGraph(mesh, degree, scheme.is_viscous(), troubled, covered);
  std::optional<Elimination> elimination =
      PlanElimination(plan.graph, most_entries);
  if (!elimination) return std::nullopt;
  plan.elimination = *std::move(elimination);
  plan.operations = plan.elimination.operations * Power(unknowns, 3);
  plan.bytes = SparseLu::Bytes(plan.graph, plan.elimination, unknowns);
  if (plan.operations > budget.operations || plan.bytes > budget.bytes)
    return std::nullopt;
  plan.most_bytes =
      plan.bytes * (CouplesTroubledElements(scheme) && covered.empty()
                        ? kTroubledGrowth
                        : 1);
  plan.groups = ColourColumns(plan.graph);
  return plan;
}

std::optional<DirectPlan> PlanDirect(const Mesh& mesh, const Scheme& scheme,
                                     Preconditioning choice) {
  const double nodes = static_cast<double>(mesh.size()) *
                       Power(scheme.degree + 1, scheme.dimension);
  Budget budget = scheme.has_rans() ? kRansBudget : kPlainBudget;
  budget.operations *= nodes;
  std::vector<int> degrees = {scheme.degree, 1, 0};
  switch (choice) {
    case Preconditioning::kAutomatic:
      break;
    case Preconditioning::kDirect:
      budget = {std::numeric_limits<double>::infinity(),
                100 * kPlainBudget.bytes};
      break;
    case Preconditioning::kBlocks:
      degrees[0] = std::min(scheme.degree - 1, 1);
      break;
    case Preconditioning::kLean:
      std::ranges::fill(degrees, 0);
      budget.bytes = std::min(budget.bytes, kLeanBytesPerNode * nodes);
      break;
  }
  degrees.erase(std::unique(degrees.begin(), degrees.end()), degrees.end());
  for (const int degree : degrees) {
    if (auto plan = TryDegree(mesh, scheme, degree, budget)) return plan;
  }
  return std::nullopt;
}

// Empty if the lines do not fit. They allow for any elements to be troubled.
std::vector<DirectPlan> PlanLines(const Mesh& mesh, const Scheme& scheme) {
  const std::vector<bool> troubled(mesh.size(),
                                   CouplesTroubledElements(scheme));
  Budget left = {std::numeric_limits<double>::infinity(), kRansBudget.bytes};
  std::vector<DirectPlan> plans;
  for (const std::vector<int64_t>& elements : ColourLines(mesh)) {
    std::optional<DirectPlan> plan =
        TryDegree(mesh, scheme, scheme.degree, left, troubled, elements);
    if (!plan) return {};
    left.bytes -= plan->bytes;
    plans.push_back(*std::move(plan));
  }
  return plans;
}

// Gives the other ranks the degree and the sizes of the root's plan, if it has
// one.
std::optional<DirectPlan> Shared(std::optional<DirectPlan> plan,
                                 const Communicator& ranks) {
  std::array<double, 4> shared = {-1, 0, 0, 0};
  if (plan)
    shared = {1.0 * plan->degree, plan->operations, plan->bytes,
              plan->most_bytes};
  ranks.Max(absl::MakeSpan(shared));
  if (shared[0] < 0 || ranks.is_root()) return plan;
  return DirectPlan{static_cast<int>(shared[0]),
                    shared[1],
                    shared[2],
                    shared[3],
                    {},
                    {},
                    {},
                    {}};
}

}  // namespace

double PreconditionerPlan::OfLines(double DirectPlan::*size) const {
  double sum = 0;
  for (const DirectPlan& colour : lines) sum += colour.*size;
  return sum;
}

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
  plan.direct = Shared(std::move(plan.direct), ranks);
  if ((plan.direct && plan.direct->degree == scheme.degree) ||
      choice == Preconditioning::kLean)
    return plan;

  if (scheme.has_rans()) {
    if (ranks.is_root()) plan.lines = PlanLines(mesh, scheme);
    plan.lines.resize(
        static_cast<size_t>(ranks.Max(static_cast<double>(plan.lines.size()))));
    for (DirectPlan& colour : plan.lines)
      colour = *Shared(std::move(colour), ranks);
  }
  plan.blocks = plan.lines.empty();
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
