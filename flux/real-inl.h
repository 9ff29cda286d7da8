// Real: one double per SIMD lane, with the arithmetic of a scalar. Every lane
// belongs to a different element, so kernels never mix lanes.
#if defined(NSFR_FLUX_REAL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_REAL_INL_H_
#undef NSFR_FLUX_REAL_INL_H_
#else
#define NSFR_FLUX_REAL_INL_H_
#endif

#include <array>

#include "hwy/contrib/math/math-inl.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using RealTag = hn::ScalableTag<double>;
using Real = hn::Vec<RealTag>;
using Mask = hn::Mask<RealTag>;
inline constexpr int kLanes = sizeof(Real) / sizeof(double);

HWY_INLINE Real Splat(double x) { return hn::Set(RealTag(), x); }

HWY_INLINE Real operator+(Real a, double b) { return a + Splat(b); }
HWY_INLINE Real operator+(double a, Real b) { return Splat(a) + b; }
HWY_INLINE Real operator-(Real a, double b) { return a - Splat(b); }
HWY_INLINE Real operator-(double a, Real b) { return Splat(a) - b; }
HWY_INLINE Real operator*(Real a, double b) { return a * Splat(b); }
HWY_INLINE Real operator*(double a, Real b) { return Splat(a) * b; }
HWY_INLINE Real operator/(double a, Real b) { return Splat(a) / b; }
HWY_INLINE Real operator-(Real a) { return hn::Neg(a); }
HWY_INLINE Real Square(Real a) { return a * a; }

// For normal positive numbers, to 4 ULP. Other input gives garbage, not NaN.
HWY_INLINE Real Ln(Real x) {
  return hn::impl::Log<RealTag, Real, /*kAllowSubnormals=*/false>(RealTag(), x);
}

// ln(1 + x) for x > -1, accurate relative to a small x.
HWY_INLINE Real LnOnePlus(Real x) {
  const Real sum = 1.0 + x;
  // The second term restores what rounding the sum lost, to first order.
  return Ln(sum) + (x - (sum - 1.0)) * Max(2.0 - sum, Splat(0));
}

// To 1 ULP, for x up to 706.
HWY_INLINE Real Exponential(Real x) { return hn::Exp(RealTag(), x); }

// False for NaN and infinity too.
HWY_INLINE Mask IsPositive(Real x) {
  return And(x > Splat(1e-150), x < Splat(1e150));
}

HWY_INLINE bool All(Mask mask) { return hn::AllTrue(RealTag(), mask); }
HWY_INLINE bool Any(Mask mask) { return !hn::AllFalse(RealTag(), mask); }

template <int Size>
using Vector = std::array<Real, Size>;

template <int Size>
HWY_INLINE Vector<Size> Read(const Real* from) {
  Vector<Size> values;
  for (int i = 0; i < Size; ++i) values[i] = from[i];
  return values;
}

template <size_t Size>
HWY_INLINE void Write(const std::array<Real, Size>& values, Real* to) {
  for (size_t i = 0; i < Size; ++i) to[i] = values[i];
}

template <size_t Size>
HWY_INLINE Real Dot(const std::array<Real, Size>& a,
                    const std::array<Real, Size>& b) {
  Real sum = a[0] * b[0];
  for (size_t i = 1; i < Size; ++i) sum += a[i] * b[i];
  return sum;
}

template <size_t Size>
HWY_INLINE std::array<Real, Size> Scaled(Real factor,
                                         const std::array<Real, Size>& a) {
  std::array<Real, Size> result;
  for (size_t i = 0; i < Size; ++i) result[i] = factor * a[i];
  return result;
}

// a + factor b.
template <size_t Size>
HWY_INLINE std::array<Real, Size> PlusScaled(const std::array<Real, Size>& a,
                                             Real factor,
                                             const std::array<Real, Size>& b) {
  std::array<Real, Size> result;
  for (size_t i = 0; i < Size; ++i) result[i] = a[i] + factor * b[i];
  return result;
}

template <size_t Size>
HWY_INLINE std::array<Real, Size> Sum(const std::array<Real, Size>& a,
                                      const std::array<Real, Size>& b) {
  std::array<Real, Size> result;
  for (size_t i = 0; i < Size; ++i) result[i] = a[i] + b[i];
  return result;
}

template <size_t Size>
HWY_INLINE std::array<Real, Size> Difference(const std::array<Real, Size>& a,
                                             const std::array<Real, Size>& b) {
  std::array<Real, Size> result;
  for (size_t i = 0; i < Size; ++i) result[i] = a[i] - b[i];
  return result;
}

// The sum of weights[i] rows[i].
template <size_t Size, class Row>
HWY_INLINE Row WeightedSum(const std::array<Row, Size>& rows,
                           const std::array<Real, Size>& weights) {
  Row sum = Scaled(weights[0], rows[0]);
  for (size_t i = 1; i < Size; ++i) sum = PlusScaled(sum, weights[i], rows[i]);
  return sum;
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_REAL_INL_H_
