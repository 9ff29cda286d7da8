// The partial or complete LU factorization of a dense matrix.
#ifndef NSFR_OPERATORS_SOLVERS_SPARSE_FRONT_H_
#define NSFR_OPERATORS_SOLVERS_SPARSE_FRONT_H_

#include <cstddef>

#include "mesh/parallel/team.h"
#include "operators/solvers/sparse/dense_kernels.h"

namespace nsfr {

// Eliminates the first `pivots` unknowns of a square matrix of order `size`.
// The caller owns all storage, and `kernels` must outlive the front.
//
// Pivoting exchanges rows only within a panel of a few dozen. That is enough
// for a matrix whose symmetric part is close to definite, as an entropy-stable
// scheme's is.
class Front {
 public:
  Front(const DenseKernels& kernels, int size, int pivots)
      : kernels_(kernels), size_(size), pivots_(pivots) {}

  int size() const { return size_; }

  // The column stride of the matrix that Factor() takes, with its padding.
  ptrdiff_t stride() const { return (size_ + kPaddingRows + 7) / 8 * 8; }

  // The number of doubles in the factors.
  size_t FactorSize() const;

  // Writes FactorSize() doubles to `factors`, and leaves the Schur complement
  // in the last rows and columns of `matrix`, which is column-major. The
  // threads of a `team` share the work.
  void Factor(double* matrix, double* factors, Team* team = nullptr) const;

  // Forward and back substitution, in place. `x` has size() values and then
  // kPaddingRows finite ones. Between the two calls, the values past the pivots
  // must be replaced by their solution.
  void Forward(const double* factors, double* x) const;
  void Backward(const double* factors, double* x) const;

 private:
  const DenseKernels& kernels_;
  int size_;
  int pivots_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_SPARSE_FRONT_H_
