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

// Machine epsilon: the gap between 1 and the next floating-point number.
constexpr double Epsilon(Precision precision) {
  return precision == Precision::kSingle
             ? std::numeric_limits<float>::epsilon()
             : std::numeric_limits<double>::epsilon();
}

// A safe bound on magnitudes: the product of two numbers between this bound and
// its reciprocal neither overflows nor underflows.
constexpr double Reach(Precision precision) {
  return precision == Precision::kSingle ? 1e18 : 1e150;
}

}  // namespace nsfr

#endif  // NSFR_BASIS_PRECISION_H_
