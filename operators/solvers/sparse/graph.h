// The sparsity pattern of a matrix, as a graph.
#ifndef NSFR_OPERATORS_SOLVERS_SPARSE_GRAPH_H_
#define NSFR_OPERATORS_SOLVERS_SPARSE_GRAPH_H_

#include <cstdint>
#include <vector>

#include "absl/types/span.h"

namespace nsfr {

// A list of lists of vertices, in compressed sparse storage. In the graph of a
// matrix, list j holds the rows of column j in rising order, j among them, and
// the pattern is symmetric.
class Graph {
 public:
  int size() const { return static_cast<int>(starts_.size()) - 1; }
  int64_t entries() const { return starts_.back(); }

  // How many entries the lists before this one have.
  int64_t start(int list) const { return starts_[list]; }

  absl::Span<const int> operator[](int list) const {
    return absl::MakeSpan(entries_).subspan(start(list),
                                            start(list + 1) - start(list));
  }

  void Append(absl::Span<const int> list) {
    entries_.insert(entries_.end(), list.begin(), list.end());
    starts_.push_back(std::ssize(entries_));
  }

 private:
  std::vector<int64_t> starts_ = {0};
  std::vector<int> entries_;
};

// The graph that joins every two vertices that share a clique. Each vertex must
// be in at least one clique.
Graph JoinCliques(int vertices, const Graph& cliques);

// Colours the columns: each list of the result is a group of columns that have
// no row in common, so that one product with the matrix recovers them all.
//
// Curtis, Powell and Reid, IMA J. Appl. Math. 13 (1974) 117-119.
Graph ColourColumns(const Graph& graph);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_SPARSE_GRAPH_H_
