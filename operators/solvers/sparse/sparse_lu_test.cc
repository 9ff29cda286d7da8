#include "operators/solvers/sparse/sparse_lu.h"

#include <cmath>
#include <random>

#include "gtest/gtest.h"
#include "operators/simd/simd.h"

namespace nsfr {

namespace {

// The squares of a grid, and one vertex that touches nothing.
Graph Grid(int side) {
  Graph cliques;
  for (int i = 0; i + side + 1 < side * side; ++i)
    cliques.Append({i, i + 1, i + side, i + side + 1});
  cliques.Append({side * side});
  return JoinCliques(side * side + 1, cliques);
}

// The solution is x_i = sin i. The large entries of each vertex's own block are
// off its diagonal, so rows must be exchanged.
std::vector<double> Solved(const Graph& graph, int unknowns, int threads) {
  const Elimination plan = PlanElimination(graph, 1e9).value();
  Team team(threads);
  SparseLu lu(graph, plan, unknowns, team);
  std::mt19937 random(1);  // NOLINT(cert-msc51-cpp)
  std::uniform_real_distribution<> noise(-1, 1);
  std::vector<double> x(graph.size() * unknowns);
  std::vector<double> column(x.size());
  for (int j = 0; j < std::ssize(x); ++j) {
    for (const int vertex : graph[j / unknowns]) {
      for (int i = vertex * unknowns; i < (vertex + 1) * unknowns; ++i) {
        const bool large =
            vertex == j / unknowns && i % unknowns == (j + 1) % unknowns;
        column[i] = large ? 20 : i == j ? 0 : noise(random);
        x[i] += column[i] * std::sin(j);
      }
    }
    lu.SetColumn(j / unknowns, j % unknowns, column.data());
  }
  lu.Factor();
  lu.Solve(x.data());
  return x;
}

TEST(SparseLu, SolvesOnEveryTarget) {
  for (const std::string& target : SimdTargets()) {
    ASSERT_TRUE(UseSimdTarget(target).ok());
    for (const int unknowns : {1, 3, 4}) {
      const std::vector<double> x = Solved(Grid(17), unknowns, 1);
      for (int i = 0; i < std::ssize(x); ++i)
        ASSERT_NEAR(x[i], std::sin(i), 1e-12) << target << " " << unknowns;
    }
  }
}

TEST(SparseLu, HasTheSameBitsOnAnyThreads) {
  EXPECT_EQ(Solved(Grid(24), 6, 1), Solved(Grid(24), 6, 3));
}

// The band of the natural order has 2 * 64^3 entries.
TEST(PlanElimination, FillsLessThanABandAndKeepsToItsBudget) {
  EXPECT_LT(PlanElimination(Grid(64), 1e9).value().entries,
            0.6 * 2 * 64 * 64 * 64);
  EXPECT_FALSE(PlanElimination(Grid(64), 1e4).has_value());
}

}  // namespace

}  // namespace nsfr
