#include "operators/solvers/stepping/krylov_part.h"

namespace nsfr {

KrylovPart::KrylovPart(size_t size, int capacity) : length_((size + 3) / 4) {
  quads_.reserve(length_ * capacity);
}

void KrylovPart::Append(const std::vector<double>& values) {
  quads_.resize(quads_.size() + length_);
  Quad* newest = &quads_[quads_.size() - length_];
  for (size_t i = 0; i < values.size(); ++i)
    newest[i / 4][i % 4] = static_cast<float>(values[i]);
}

std::vector<double> KrylovPart::Products(int count) const {
  const Quad* newest = &quads_[quads_.size() - length_];
  const Quad* other = newest - (count - 1) * length_;
  std::vector<double> products(count);
  for (double& product : products) {
    Quad sums = {};
    for (size_t i = 0; i < length_; ++i) sums += newest[i] * *other++;
    product = static_cast<double>(sums[0]) + sums[1] + sums[2] + sums[3];
  }
  return products;
}

void KrylovPart::Subtract(const std::vector<double>& multiples) {
  const size_t length = length_;
  Quad* newest = &quads_[quads_.size() - length];
  const Quad* other = quads_.data();
  for (const double multiple : multiples) {
    const auto factor = static_cast<float>(multiple);
    for (size_t i = 0; i < length; ++i) newest[i] -= factor * *other++;
  }
}

void KrylovPart::ScaleNewest(double factor) {
  for (size_t i = quads_.size() - length_; i < quads_.size(); ++i)
    quads_[i] *= static_cast<float>(factor);
}

}  // namespace nsfr
