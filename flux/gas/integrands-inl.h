// The kinetic energy and the enstrophy of a gas, per unit volume.
#if defined(NSFR_FLUX_GAS_INTEGRANDS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_INTEGRANDS_INL_H_
#undef NSFR_FLUX_GAS_INTEGRANDS_INL_H_
#else
#define NSFR_FLUX_GAS_INTEGRANDS_INL_H_
#endif

#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The integrands of a gas's volume means; see IntegrandsOf in equation-inl.h.
// There is no enstrophy in 1D.
template <int Dim>
struct GasIntegrands {
  static constexpr int kDim = Dim;
  static constexpr int kVariables = Dim + 2;
  static constexpr std::array kNames = {"kinetic_energy", "enstrophy"};
  static constexpr int kMeans = Dim > 1 ? 2 : 1;
  static constexpr int kDifferentiated = Dim + 1;

  // The polynomials are the density, the momentum, the density's gradient and
  // the momentum's curl.
  static constexpr int kMomentum = 1;
  static constexpr int kGradient = kMomentum + Dim;
  static constexpr int kCurl = kGradient + Dim;
  static constexpr int kPolynomials = kCurl + (Dim == 3 ? 3 : Dim - 1);

  static HWY_INLINE Vector<kPolynomials> Polynomials(
      const Vector<kVariables>& u,
      const std::array<Vector<kDifferentiated>, Dim>& gradient) {
    Vector<kPolynomials> values;
    values[0] = u[0];
    for (int i = 0; i < Dim; ++i) {
      const int j = (i + 1) % Dim;
      values[kMomentum + i] = u[1 + i];
      values[kGradient + i] = gradient[i][0];
      if (kCurl + i < kPolynomials) {
        values[kCurl + i] = gradient[i][1 + j] - gradient[j][1 + i];
      }
    }
    return values;
  }

  static HWY_INLINE Vector<kMeans> Densities(
      const Vector<kPolynomials>& values) {
    const Real inverse = 1.0 / values[0];
    const Vector<Dim> momentum = Read<Dim>(&values[kMomentum]);
    const Vector<Dim> velocity = Scaled(inverse, momentum);
    Real swirl = Splat(0);  // |density times vorticity|^2
    for (int i = 0; i < kPolynomials - kCurl; ++i) {
      const int j = (i + 1) % Dim;
      swirl += Square(values[kCurl + i] - values[kGradient + i] * velocity[j] +
                      values[kGradient + j] * velocity[i]);
    }
    const Vector<2> both = {0.5 * Dot(momentum, velocity),
                            0.5 * (swirl * inverse)};
    return Read<kMeans>(both.data());
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_INTEGRANDS_INL_H_
