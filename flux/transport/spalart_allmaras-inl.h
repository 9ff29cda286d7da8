// The negative Spalart-Allmaras model, point by point. Its variable is called
// nu_tilde, or n below, and obeys
//
//   d(rho n)/dt + div(rho q n) = div(rho k grad(n)) + rho (production -
//       destruction) + rho (c_b2 / sigma) |grad(n)|^2 - k grad(rho) . grad(n),
//
// with k = (nu + n f_n) / sigma, for the kinematic viscosity nu. The model has
// the term f_t2 and no trip. Where n is negative there is no eddy viscosity,
// and the sources draw n back to zero.
//
// Allmaras, Johnson and Spalart, ICCFD7-1902 (2012).
#if defined(NSFR_FLUX_TRANSPORT_SPALART_ALLMARAS_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_TRANSPORT_SPALART_ALLMARAS_INL_H_
#undef NSFR_FLUX_TRANSPORT_SPALART_ALLMARAS_INL_H_
#else
#define NSFR_FLUX_TRANSPORT_SPALART_ALLMARAS_INL_H_
#endif

#include "flux/elementary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The functions of the model. `chi` is n / nu.
struct SpalartAllmaras {
  static constexpr double kCb1 = 0.1355;
  static constexpr double kCb2 = 0.622;
  static constexpr double kSigma = 2.0 / 3;
  static constexpr double kKappa = 0.41;
  static constexpr double kCt3 = 1.2;
  static constexpr double kCw1 = kCb1 / (kKappa * kKappa) + (1 + kCb2) / kSigma;

  // The eddy viscosity over the molecular one.
  static HWY_INLINE Real EddyRatio(Real chi) {
    chi = Max(chi, Splat(0));
    return chi * Fv1(chi);
  }

  // The diffusivity k over nu.
  static HWY_INLINE Real DiffusivityRatio(Real chi) {
    const Real cube = Cube(Min(chi, Splat(0)));
    return (1 / kSigma) *
           (1.0 + chi * ((16.0 + cube) * Reciprocal(16.0 - cube)));
  }

  // Production less destruction, for the magnitude of the vorticity and one
  // over the distance to the wall.
  static HWY_INLINE Real NetProduction(Real n, Real nu, Real vorticity,
                                       Real inverse_distance) {
    const Real squared_slope = Square(n * inverse_distance);
    const Real positive = Max(n, Splat(0));
    const Real chi = positive * Reciprocal(nu);
    const Real rate = positive * Square((1 / kKappa) * inverse_distance);
    const Real modified = ModifiedVorticity(
        vorticity, rate * (1.0 - chi * Reciprocal(1.0 + chi * Fv1(chi))));
    const Real ft2 = kCt3 * Exponential(-Min(0.5 * Square(chi), Splat(50)));
    const Real r = rate * Reciprocal(Max(modified, 0.1 * rate) + kTiny);
    return IfThenElse(
        n < Splat(0), kCb1 * (1 - kCt3) * vorticity * n + kCw1 * squared_slope,
        kCb1 * (1.0 - ft2) * modified * n -
            (kCw1 * Fw(r) - kCb1 / (kKappa * kKappa) * ft2) * squared_slope);
  }

  // The limit of NetProduction() on a wall, where n and the distance both
  // vanish and their quotient is the size of the gradient of n.
  static HWY_INLINE Real NetProductionOnWall(Real squared_gradient) {
    return -(1 + kCb2) / kSigma * squared_gradient;
  }

 private:
  static HWY_INLINE Real Cube(Real x) { return x * x * x; }

  static HWY_INLINE Real Fv1(Real chi) {
    return Cube(chi) * Reciprocal(Cube(chi) + 7.1 * 7.1 * 7.1);
  }

  // The sum of the two arguments, kept above a tenth of the vorticity.
  static HWY_INLINE Real ModifiedVorticity(Real vorticity, Real added) {
    const Real below = -0.5 * vorticity - added;
    return vorticity + IfThenElse(added < -0.7 * vorticity,
                                  vorticity * (0.49 * vorticity + 0.9 * added) *
                                      Reciprocal(Max(below, Splat(kTiny))),
                                  added);
  }

  static HWY_INLINE Real Fw(Real r) {
    const Real g = r + 0.3 * (Square(Cube(r)) - r);
    return g *
           Exponential((-1.0 / 6) * Ln((1.0 / 65) * (Square(Cube(g)) + 64.0)));
  }
};

// EddyRatio() for one value, as the outputs need it.
inline double EddyViscosityRatio(double chi) {
  return hn::GetLane(SpalartAllmaras::EddyRatio(Splat(chi)).lanes);
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
