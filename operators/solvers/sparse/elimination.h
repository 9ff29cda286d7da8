// The plan of a sparse LU factorization, which follows from the graph alone.
//
// Liu, SIAM Review 34 (1992) 82-109.
#ifndef NSFR_OPERATORS_SOLVERS_SPARSE_ELIMINATION_H_
#define NSFR_OPERATORS_SOLVERS_SPARSE_ELIMINATION_H_

#include <optional>
#include <vector>

#include "operators/solvers/sparse/graph.h"

namespace nsfr {

// Vertices that are eliminated together, in one dense matrix called a front.
// They are named by their places in the order of elimination.
struct Supernode {
  int first;
  int width;
  std::vector<int> border;  // The later vertices in the front, in rising order.
  int children;  // The supernodes that pass their borders on to this one.
};

struct Elimination {
  std::vector<int> order;             // The vertex at each place.
  std::vector<int> place;             // Its inverse.
  std::vector<Supernode> supernodes;  // Each follows its last child at once.

  // With one unknown to a vertex.
  double entries = 0;
  double operations = 0;
};

// Empty if the factors would have many more than `most_entries`.
std::optional<Elimination> PlanElimination(const Graph& graph,
                                           double most_entries);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_SPARSE_ELIMINATION_H_
