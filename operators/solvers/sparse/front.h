// The elimination of the first unknowns of a dense matrix, or of all of them.
#ifndef NSFR_OPERATORS_SOLVERS_SPARSE_FRONT_H_
#define NSFR_OPERATORS_SOLVERS_SPARSE_FRONT_H_

#include <cstddef>

#include "mesh/parallel/team.h"
#include "operators/solvers/sparse/dense_kernels.h"

namespace nsfr {

// Rows are exchanged only within a panel of a few dozen. That is enough for a
// matrix whose symmetric part is close to definite, as an entropy-stable
// scheme's is.
class Front {
 public:
  Front(const DenseKernels& kernels, int size, int pivots)
      : kernels_(kernels), size_(size), pivots_(pivots) {}

  int size() const { return size_; }

  // Of the matrix that Factor() takes, with its padding.
  ptrdiff_t stride() const { return (size_ + kPaddingRows + 7) / 8 * 8; }

  // The doubles that the factors take.
  size_t FactorSize() const;

  // Leaves the Schur complement in the last rows and columns of `matrix`.
  void Factor(double* matrix, double* factors, Team* team = nullptr) const;

  // The two halves of a solve. `x` has size() values and then finite padding.
  // Between the two, those past the pivots must be replaced by their solution.
  void Forward(const double* factors, double* x) const;
  void Backward(const double* factors, double* x) const;

 private:
  const DenseKernels& kernels_;
  int size_;
  int pivots_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_SPARSE_FRONT_H_
