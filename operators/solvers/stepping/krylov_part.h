// One element's part of the vectors that span a Krylov space.
//
// Orthogonalizing them is bound by memory. So they lie side by side, as floats,
// which are as accurate as the differences of residuals that they come from.
#ifndef NSFR_OPERATORS_SOLVERS_STEPPING_KRYLOV_PART_H_
#define NSFR_OPERATORS_SOLVERS_STEPPING_KRYLOV_PART_H_

#include <cstddef>
#include <vector>

namespace nsfr {

class KrylovPart {
 public:
  KrylovPart() = default;
  // Room for `capacity` vectors of `size` values.
  KrylovPart(size_t size, int capacity);

  bool empty() const { return quads_.empty(); }
  void Append(const std::vector<double>& values);
  double Newest(size_t i) const {
    return quads_[quads_.size() - length_ + i / 4][i % 4];
  }

  // The products of the newest vector with the last `count`, itself included.
  std::vector<double> Products(int count) const;
  // Takes these multiples of the first vectors from the newest.
  void Subtract(const std::vector<double>& multiples);
  void ScaleNewest(double factor);

 private:
  using Quad [[gnu::vector_size(16)]] = float;

  size_t length_ = 0;  // Of a vector, in quads. Zeros fill the last.
  std::vector<Quad> quads_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_STEPPING_KRYLOV_PART_H_
