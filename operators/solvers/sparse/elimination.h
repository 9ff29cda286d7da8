// The symbolic phase of a sparse LU factorization, which follows from the graph
// alone.
//
// Liu, SIAM Review 34 (1992) 82-109.
#ifndef NSFR_OPERATORS_SOLVERS_SPARSE_ELIMINATION_H_
#define NSFR_OPERATORS_SOLVERS_SPARSE_ELIMINATION_H_

#include <optional>
#include <vector>

#include "operators/solvers/sparse/graph.h"

namespace nsfr {

// Vertices that are eliminated together, in one dense matrix called a front.
// They are the `width` places from `first` in the order of elimination, and
// `border` holds such places too.
struct Supernode {
  int first;
  int width;
  std::vector<int> border;  // The later vertices in the front, in rising order.
  int children;  // How many supernodes pass their borders on to this one.
};

struct Elimination {
  std::vector<int> order;             // The vertex at each place.
  std::vector<int> place;             // The place of each vertex.
  std::vector<Supernode> supernodes;  // In postorder: children come first.

  // The factors' entries and floating-point operations, for one unknown at each
  // vertex.
  double entries = 0;
  double operations = 0;
};

// Orders the vertices by nested dissection, and finds the supernodes. Empty if
// the factors would have many more than `most_entries` entries.
std::optional<Elimination> PlanElimination(const Graph& graph,
                                           double most_entries);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_SPARSE_ELIMINATION_H_
