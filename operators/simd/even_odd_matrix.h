// The even-odd decomposition of a derivative matrix on symmetric nodes. A
// derivative turns the even part of the values into an odd one and the odd part
// into an even one, so it takes half the products of a plain matrix.
#ifndef NSFR_OPERATORS_SIMD_EVEN_ODD_MATRIX_H_
#define NSFR_OPERATORS_SIMD_EVEN_ODD_MATRIX_H_

#include <vector>

#include "basis/matrix.h"

namespace nsfr {

class EvenOddMatrix {
 public:
  EvenOddMatrix() = default;
  // `matrix` has n rows and n + 2 columns: one for each node, then one for the
  // lower end and one for the upper.
  explicit EvenOddMatrix(const Matrix& matrix) : n_(matrix.rows) {
    for (int i = 0; i < (n_ + 1) / 2; ++i) {
      for (const double sign : {1, -1}) {
        for (int j = 0; j < (n_ + 1) / 2; ++j)
          entries_.push_back((matrix(i, j) + sign * matrix(i, n_ - 1 - j)) /
                             (2 * j + 1 == n_ ? 4 : 2));
        entries_.push_back((matrix(i, n_) + sign * matrix(i, n_ + 1)) / 2);
      }
    }
  }

  int n() const { return n_; }
  // For each of the first (n + 1) / 2 rows: the factors on the sums of mirrored
  // values and on that of the ends, then those on their differences.
  const std::vector<double>& entries() const { return entries_; }

 private:
  int n_ = 0;
  std::vector<double> entries_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_EVEN_ODD_MATRIX_H_
