// Real: one number per SIMD lane, with the arithmetic of a scalar. Every lane
// belongs to a different element, so kernels never mix lanes.
#if defined(NSFR_FLUX_REAL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_REAL_INL_H_
#undef NSFR_FLUX_REAL_INL_H_
#else
#define NSFR_FLUX_REAL_INL_H_
#endif

#include <array>
#include <utility>

#include "basis/precision.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Each kernel is compiled in single and in double precision; see
// tools/kernel_library.bzl.
#ifdef NSFR_SINGLE
using Scalar = float;
inline constexpr Precision kPrecision = Precision::kSingle;
#else
using Scalar = double;
inline constexpr Precision kPrecision = Precision::kDouble;
#endif
inline constexpr bool kSingle = kPrecision == Precision::kSingle;

// A huge and a tiny number, near the ends of the normal floating-point range.
inline constexpr double kVast = Reach(kPrecision) * Reach(kPrecision);
inline constexpr double kTiny = 1 / kVast;

using RealTag = hn::ScalableTag<Scalar>;
using Mask = hn::Mask<RealTag>;

struct Real {
  // GCC 12 keeps a const struct in memory unless a member is mutable. That
  // would put every const Real, state and Primitive on the stack, at twice the
  // run time.
#if HWY_TARGET == HWY_NEON
  // NEON's vectors have a constructor that would leave even Real{} undefined.
  mutable hn::Vec<RealTag> lanes = hn::Zero(RealTag());
#else
  mutable hn::Vec<RealTag> lanes;
#endif
};

inline constexpr int kLanes = sizeof(Real) / sizeof(Scalar);

// A Real with x in every lane.
HWY_INLINE Real Splat(double x) {
  return {hn::Set(RealTag(), static_cast<Scalar>(x))};
}

HWY_INLINE Real operator+(Real a, Real b) { return {a.lanes + b.lanes}; }
HWY_INLINE Real operator-(Real a, Real b) { return {a.lanes - b.lanes}; }
HWY_INLINE Real operator*(Real a, Real b) { return {a.lanes * b.lanes}; }
HWY_INLINE Real operator/(Real a, Real b) { return {a.lanes / b.lanes}; }
HWY_INLINE Real operator+(Real a, double b) { return a + Splat(b); }
HWY_INLINE Real operator+(double a, Real b) { return Splat(a) + b; }
HWY_INLINE Real operator-(Real a, double b) { return a - Splat(b); }
HWY_INLINE Real operator-(double a, Real b) { return Splat(a) - b; }
HWY_INLINE Real operator*(Real a, double b) { return a * Splat(b); }
HWY_INLINE Real operator*(double a, Real b) { return Splat(a) * b; }
HWY_INLINE Real operator/(double a, Real b) { return Splat(a) / b; }
HWY_INLINE Real operator-(Real a) { return {hn::Neg(a.lanes)}; }
HWY_INLINE void operator+=(Real& a, Real b) { a = a + b; }
HWY_INLINE void operator-=(Real& a, Real b) { a = a - b; }
HWY_INLINE void operator*=(Real& a, Real b) { a = a * b; }
HWY_INLINE Mask operator<(Real a, Real b) { return a.lanes < b.lanes; }
HWY_INLINE Mask operator>(Real a, Real b) { return b < a; }

HWY_INLINE Real Square(Real a) { return a * a; }
HWY_INLINE Real Sqrt(Real a) { return {hn::Sqrt(a.lanes)}; }
HWY_INLINE Real Abs(Real a) { return {hn::Abs(a.lanes)}; }
HWY_INLINE Real Min(Real a, Real b) { return {hn::Min(a.lanes, b.lanes)}; }
HWY_INLINE Real Max(Real a, Real b) { return {hn::Max(a.lanes, b.lanes)}; }
HWY_INLINE Real IfThenElse(Mask mask, Real yes, Real no) {
  return {hn::IfThenElse(mask, yes.lanes, no.lanes)};
}

HWY_INLINE bool All(Mask mask) { return hn::AllTrue(RealTag(), mask); }
HWY_INLINE bool Any(Mask mask) { return !hn::AllFalse(RealTag(), mask); }

template <int Size>
using Vector = std::array<Real, Size>;

// Forces the inlining of a lambda that a kernel calls.
#define NSFR_INLINE __attribute__((always_inline))

template <class Work, int... Index>
HWY_INLINE void CallEach([[maybe_unused]] Work work,
                         std::integer_sequence<int, Index...> /*indices*/) {
  (work(Index), ...);
}

// Calls work(0), work(1), and so on. GCC unrolls a loop too late to keep the
// arrays that it indexes out of memory.
template <int Count, class Work>
HWY_INLINE void Unrolled(Work work) {
  CallEach(work, std::make_integer_sequence<int, Count>());
}

// The Vector of entry(0), entry(1), and so on.
template <int Size, class Entry>
HWY_INLINE Vector<Size> Generate(Entry entry) {
  Vector<Size> values;
  Unrolled<Size>([&](int i) NSFR_INLINE { values[i] = entry(i); });
  return values;
}

template <int Size>
HWY_INLINE Vector<Size> Read(const Real* from) {
  return Generate<Size>([&](int i) NSFR_INLINE { return from[i]; });
}

template <size_t Size>
HWY_INLINE void Write(const std::array<Real, Size>& values, Real* to) {
  Unrolled<Size>([&](int i) NSFR_INLINE { to[i] = values[i]; });
}

template <size_t Size>
HWY_INLINE Real Dot(const std::array<Real, Size>& a,
                    const std::array<Real, Size>& b) {
  Real sum = a[0] * b[0];
  Unrolled<Size - 1>([&](int i) NSFR_INLINE { sum += a[i + 1] * b[i + 1]; });
  return sum;
}

template <size_t Size>
HWY_INLINE std::array<Real, Size> Scaled(Real factor,
                                         const std::array<Real, Size>& a) {
  return Generate<Size>([&](int i) NSFR_INLINE { return factor * a[i]; });
}

// a + factor b.
template <size_t Size>
HWY_INLINE std::array<Real, Size> PlusScaled(const std::array<Real, Size>& a,
                                             Real factor,
                                             const std::array<Real, Size>& b) {
  return Generate<Size>([&](int i)
                            NSFR_INLINE { return a[i] + factor * b[i]; });
}

template <size_t Size>
HWY_INLINE std::array<Real, Size> Sum(const std::array<Real, Size>& a,
                                      const std::array<Real, Size>& b) {
  return Generate<Size>([&](int i) NSFR_INLINE { return a[i] + b[i]; });
}

template <size_t Size>
HWY_INLINE std::array<Real, Size> Difference(const std::array<Real, Size>& a,
                                             const std::array<Real, Size>& b) {
  return Generate<Size>([&](int i) NSFR_INLINE { return a[i] - b[i]; });
}

// The sum of weights[i] rows[i].
template <size_t Size, class Row>
HWY_INLINE Row WeightedSum(const std::array<Row, Size>& rows,
                           const std::array<Real, Size>& weights) {
  Row sum = Scaled(weights[0], rows[0]);
  Unrolled<Size - 1>([&](int i) NSFR_INLINE {
    sum = PlusScaled(sum, weights[i + 1], rows[i + 1]);
  });
  return sum;
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_REAL_INL_H_
