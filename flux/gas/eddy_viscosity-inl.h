// The eddy viscosities of large-eddy simulation. Each is a constant, times the
// squared filter width, times a rate that follows from the velocity's gradient
// and is never negative.
#if defined(NSFR_FLUX_GAS_EDDY_VISCOSITY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_EDDY_VISCOSITY_INL_H_
#undef NSFR_FLUX_GAS_EDDY_VISCOSITY_INL_H_
#else
#define NSFR_FLUX_GAS_EDDY_VISCOSITY_INL_H_
#endif

#include <array>

#include "flux/elementary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The velocity gradient g, or its transpose: no rate tells them apart. Axes
// that the mesh lacks hold zeros.
using Tensor = std::array<Vector<3>, 3>;

// A tiny term in each denominator, which makes the rate zero in a uniform flow.
inline constexpr double kLeastDenominator = kTiny;

// S : S, for the symmetric part S of a tensor.
HWY_INLINE Real SymmetricSquare(const Tensor& g) {
  return Square(g[0][0]) + Square(g[1][1]) + Square(g[2][2]) +
         0.5 * (Square(g[0][1] + g[1][0]) + Square(g[1][2] + g[2][1]) +
                Square(g[0][2] + g[2][0]));
}

// The first and the second invariant of g^T g, and the determinant of g.
HWY_INLINE Vector<3> Invariants(const Tensor& g) {
  const auto cross = [](const Vector<3>& a, const Vector<3>& b) NSFR_INLINE {
    return Vector<3>{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                     a[0] * b[1] - a[1] * b[0]};
  };
  const Tensor minors = {cross(g[1], g[2]), cross(g[2], g[0]),
                         cross(g[0], g[1])};
  const auto square = [](const Tensor& a) NSFR_INLINE {
    return Dot(a[0], a[0]) + Dot(a[1], a[1]) + Dot(a[2], a[2]);
  };
  return {square(g), square(minors), Dot(g[0], minors[0])};
}

// Smagorinsky's rate sqrt(2 S : S), for the strain rate S. Smagorinsky, Mon.
// Weather Rev. 91 (1963), with Lilly's constant.
struct SmagorinskyRate {
  static HWY_INLINE Real Of(const Tensor& g) {
    return Sqrt(2.0 * SymmetricSquare(g));
  }
};

// The WALE rate (D : D)^(3/2) / ((S : S)^(5/2) + (D : D)^(5/4)), where S is the
// strain rate and D is the symmetric part of g g, less its trace. Nicoud and
// Ducros, Flow Turbul. Combust. 62 (1999).
struct WaleRate {
  static HWY_INLINE Real Of(const Tensor& g) {
    Tensor square = {WeightedSum(g, g[0]), WeightedSum(g, g[1]),
                     WeightedSum(g, g[2])};
    const Real third = (1.0 / 3) * (square[0][0] + square[1][1] + square[2][2]);
    Unrolled<3>([&](int i) NSFR_INLINE { square[i][i] -= third; });
    const Real dd = SymmetricSquare(square);
    const Real ss = SymmetricSquare(g);
    const Real root = Sqrt(dd);
    return dd * root *
           Reciprocal(Square(ss) * Sqrt(ss) + dd * Sqrt(root) +
                      kLeastDenominator);
  }
};

// Vreman's rate sqrt(I2 / I1), for the invariants I1 and I2 of g^T g. Vreman,
// Phys. Fluids 16 (2004).
struct VremanRate {
  static HWY_INLINE Real Of(const Tensor& g) {
    const Vector<3> invariants = Invariants(g);
    return Sqrt(invariants[1] * Reciprocal(invariants[0] + kLeastDenominator));
  }
};

// The sigma model's rate s3 (s1 - s2) (s2 - s3) / s1^2, for the singular values
// s1 >= s2 >= s3 of g. Nicoud, Baya Toda, Cabrit, Bose and Lee, Phys. Fluids 23
// (2011).
struct SigmaRate {
  // cos(acos(r) / 3), to 1e-12. It is smooth in the cosine of half the angle,
  // and the polynomial interpolates it there at the Chebyshev points.
  static HWY_INLINE Real CosineOfThird(Real r) {
    static constexpr std::array kCoefficients = {
        0.7660444431187768,      0.24740906632289844,
        -0.015509188416812847,   0.002466352809686862,
        -0.0005041250036935198,  0.00011642554216668395,
        -2.8918082517545175e-05, 7.540539387816482e-06,
        -2.041069170185697e-06,  5.656814678900446e-07,
        -1.5215441148289508e-07, 4.366646879004425e-08,
        -1.839196426902033e-08,  5.437852580923521e-09};
    const Real s = Sqrt(2.0 + 2.0 * r) - 1.0;
    Real even = Splat(kCoefficients[12]);
    Real odd = Splat(kCoefficients[13]);
    Unrolled<6>([&](int i) NSFR_INLINE {
      even = even * Square(s) + kCoefficients[10 - 2 * i];
      odd = odd * Square(s) + kCoefficients[11 - 2 * i];
    });
    return even + s * odd;
  }

  // s1^2 is the greatest root of a cubic. The other two come from the product
  // and the sum of their squares, which stay accurate when they are small.
  static HWY_INLINE Real Of(const Tensor& g) {
    const Vector<3> invariants = Invariants(g);
    const Real mean = (1.0 / 3) * invariants[0];
    const Real spread = Max(Square(mean) - (1.0 / 3) * invariants[1], Splat(0));
    const Real radius = Sqrt(spread);
    const Real r = (mean * (Square(mean) - 0.5 * invariants[1]) +
                    0.5 * Square(invariants[2])) *
                   Reciprocal(spread * radius + kLeastDenominator);
    const Real first = Sqrt(
        mean + 2.0 * radius * CosineOfThird(Min(Max(r, Splat(-1)), Splat(1))));
    const Real inverse = Reciprocal(first + kLeastDenominator);
    const Real product = Abs(invariants[2]) * inverse;
    const Real squares = (invariants[1] - Square(product)) * inverse * inverse;
    const Real gap = Sqrt(Max(squares - 2.0 * product, Splat(0)));
    const Real second =
        0.5 * (gap + Sqrt(Max(squares + 2.0 * product, Splat(0))));
    return product * Reciprocal(second + kLeastDenominator) * inverse *
           (Max(first - second, Splat(0)) * gap * inverse);
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_EDDY_VISCOSITY_INL_H_
