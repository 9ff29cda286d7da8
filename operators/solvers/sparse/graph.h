// Which entries of a sparse matrix may be other than zero.
#ifndef NSFR_OPERATORS_SOLVERS_SPARSE_GRAPH_H_
#define NSFR_OPERATORS_SOLVERS_SPARSE_GRAPH_H_

#include <cstdint>
#include <vector>

#include "absl/types/span.h"

namespace nsfr {

// A list of lists of vertices. In the graph of a matrix, list j holds the rows
// of column j in rising order, j among them, and the pattern is symmetric.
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

// Joins every two vertices that share a clique. Each must be in at least one.
Graph JoinCliques(int vertices, const Graph& cliques);

// Groups of columns that have no row in common, so that one product with the
// matrix shows all the columns of a group.
//
// Curtis, Powell and Reid, IMA J. Appl. Math. 13 (1974) 117-119.
Graph GroupColumns(const Graph& graph);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_SPARSE_GRAPH_H_
