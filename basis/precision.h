// The two floating-point formats in which fields are stored and kernels work.
#ifndef NSFR_BASIS_PRECISION_H_
#define NSFR_BASIS_PRECISION_H_

#include <cstddef>
#include <limits>

namespace nsfr {

enum class Precision { kDouble, kSingle };

constexpr size_t BytesOf(Precision precision) {
  return precision == Precision::kSingle ? sizeof(float) : sizeof(double);
}

// The gap between 1 and the next number.
constexpr double Epsilon(Precision precision) {
  return precision == Precision::kSingle
             ? std::numeric_limits<float>::epsilon()
             : std::numeric_limits<double>::epsilon();
}

// A product of two numbers that lie between this and its reciprocal is in
// range.
constexpr double Reach(Precision precision) {
  return precision == Precision::kSingle ? 1e18 : 1e150;
}

}  // namespace nsfr

#endif  // NSFR_BASIS_PRECISION_H_
