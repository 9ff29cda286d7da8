// A direct solver for a sparse matrix of small square blocks, by the
// multifrontal method. Its results are bitwise the same for any number of
// threads.
//
// Duff and Reid, SIAM J. Sci. Stat. Comput. 5 (1984) 633-641.
#ifndef NSFR_OPERATORS_SOLVERS_SPARSE_SPARSE_LU_H_
#define NSFR_OPERATORS_SOLVERS_SPARSE_SPARSE_LU_H_

#include <vector>

#include "operators/solvers/sparse/elimination.h"
#include "operators/solvers/sparse/front.h"

namespace nsfr {

// Call SetColumn() for every column, then Factor(), and then Solve() any number
// of times. Each vertex of the graph has `unknowns` unknowns, and vectors are
// [vertex][unknown]. It runs on one rank.
class SparseLu {
 public:
  // `graph`, `plan` and `team` must outlive the solver.
  SparseLu(const Graph& graph, const Elimination& plan, int unknowns,
           Team& team);

  // The memory that a solver with these arguments needs.
  static double Bytes(const Graph& graph, const Elimination& plan,
                      int unknowns);

  // Sets one column from a whole vector, of which it reads only the rows that
  // the graph gives this column.
  void SetColumn(int vertex, int unknown, const double* column);

  // Factors the matrix, once every column has been set. A singular matrix gives
  // solutions that are not finite.
  void Factor();

  // Overwrites the right-hand side `x` with the solution.
  void Solve(double* x);

 private:
  // The lengths of the arrays, in doubles.
  struct Sizes {
    Sizes(const Graph& graph, const Elimination& plan, int unknowns);

    size_t matrix;
    size_t factors = 0;
    size_t front = 0;
    size_t stack = 0;
  };

  Front FrontOf(const Supernode& node) const;
  double* Block(int64_t entry) {
    return &matrix_[entry * unknowns_ * unknowns_];
  }
  void ScaleRows();
  void AddEntries(const Supernode& node, Columns<double> front);
  void AddComplement(const Supernode& child, const double* complement,
                     Columns<double> front) const;

  template <class Move>
  void ForEachUnknown(const Supernode& node, bool with_border, double* x,
                      Move move);

  const Graph& graph_;
  const Elimination& plan_;
  int unknowns_;
  Team& team_;
  DenseKernels kernels_ = SelectDenseKernels();
  std::vector<double> matrix_;  // [entry of the graph][column][row]
  std::vector<double> row_scales_;
  std::vector<double> factors_;
  std::vector<double> front_;
  std::vector<double> stack_;  // Schur complements, until their parents.
  std::vector<int> position_;  // Each place's first row in the present front.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_SPARSE_SPARSE_LU_H_
