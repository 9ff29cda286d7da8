// A direct solver for a sparse matrix of small square blocks, by the
// multifrontal method. Its bits do not depend on the threads.
//
// Duff and Reid, SIAM J. Sci. Stat. Comput. 5 (1984) 633-641.
#ifndef NSFR_OPERATORS_SOLVERS_SPARSE_SPARSE_LU_H_
#define NSFR_OPERATORS_SOLVERS_SPARSE_SPARSE_LU_H_

#include <vector>

#include "operators/solvers/sparse/elimination.h"
#include "operators/solvers/sparse/front.h"

namespace nsfr {

// Vectors are [vertex][unknown].
class SparseLu {
 public:
  // The graph and the plan must outlive it.
  SparseLu(const Graph& graph, const Elimination& plan, int unknowns,
           Team& team);

  // What it will allocate.
  static double Bytes(const Graph& graph, const Elimination& plan,
                      int unknowns);

  // Reads only the rows that the graph gives this column.
  void SetColumn(int vertex, int unknown, const double* column);

  // After every column has been set. A singular matrix gives solutions that are
  // not finite.
  void Factor();

  // In place.
  void Solve(double* x);

 private:
  // In doubles.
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
  std::vector<double> stack_;  // The complements that wait for their parents.
  std::vector<int> position_;  // Of each place's first row, in the front.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_SPARSE_SPARSE_LU_H_
