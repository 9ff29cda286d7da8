// One element's part of the vectors that span a Krylov space.
//
// Orthogonalization is limited by memory bandwidth, so the vectors are stored
// contiguously in single precision. That is as accurate as the finite
// differences of residuals that they come from.
#ifndef NSFR_OPERATORS_SOLVERS_STEPPING_KRYLOV_PART_H_
#define NSFR_OPERATORS_SOLVERS_STEPPING_KRYLOV_PART_H_

#include <cstddef>
#include <vector>

namespace nsfr {

// The local operations of a Gram-Schmidt step: Append() a vector, sum its
// Products() over the elements, Subtract() the projections, and ScaleNewest().
class KrylovPart {
 public:
  KrylovPart() = default;
  // Reserves room for `capacity` vectors of `size` values.
  KrylovPart(size_t size, int capacity);

  bool empty() const { return quads_.empty(); }
  void Append(const std::vector<double>& values);
  double Newest(size_t i) const {
    return quads_[quads_.size() - length_ + i / 4][i % 4];
  }

  // The inner products of the newest vector with the last `count` vectors,
  // oldest first. The last product is with itself.
  std::vector<double> Products(int count) const;
  // Subtracts multiples[k] times vector k from the newest vector, for each k.
  void Subtract(const std::vector<double>& multiples);
  void ScaleNewest(double factor);

 private:
  using Quad [[gnu::vector_size(16)]] = float;

  size_t length_ = 0;  // The quads in one vector. Zeros fill the last.
  std::vector<Quad> quads_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_STEPPING_KRYLOV_PART_H_
