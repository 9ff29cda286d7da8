// Burgers' equation, with the flux u^2 / 2 along every axis.
#ifndef NSFR_FLUX_BURGERS_MODEL_
#define NSFR_FLUX_BURGERS_MODEL_

#include "flux/scalar_model.h"

namespace nsfr {

struct BurgersModel final : ScalarModel {
  static constexpr const char* kTitle = "Burgers' equation";
  static constexpr std::array kBlocks = {"burgers"};

  using ScalarModel::ScalarModel;

  void ToTypicalSizes(int /*dimension*/, double wave_speed,
                      double* u) const override {
    *u = wave_speed;
  }
};

}  // namespace nsfr

#endif  // NSFR_FLUX_BURGERS_MODEL_

#if defined(NSFR_FLUX_BURGERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_BURGERS_INL_H_
#undef NSFR_FLUX_BURGERS_INL_H_
#else
#define NSFR_FLUX_BURGERS_INL_H_
#endif

#include "flux/central-inl.h"
#include "flux/dissipation-inl.h"
#include "flux/far_field-inl.h"
#include "flux/scalar-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The flux F = (a^2 + a b + b^2) / 6, which conserves the energy u^2 / 2.
//
// Tadmor, Acta Numerica 12 (2003) 451-512.
struct BurgersFlux : TwoPointFlux {
  static constexpr const char* kName = kAnyOtherFlux;
  static constexpr bool kConservesEntropy = true;

  template <class Physics, class Normal>
  static HWY_INLINE Vector<1> Between(const Physics& burgers,
                                      const Vector<1>& a, const Vector<1>& b,
                                      const Normal& half_normal) {
    return {(a[0] * a[0] + a[0] * b[0] + b[0] * b[0]) * (1.0 / 3) *
            burgers.Drift(half_normal)};
  }
};

// The ConservationLaw of Burgers' equation.
template <int Dim>
struct Burgers : ScalarLaw<Dim> {
  using Model = BurgersModel;
  using Fluxes = List<BurgersFlux, CentralFlux>;
  using Conditions = List<FarField<Burgers>>;

  explicit Burgers(const BurgersModel& /*model*/) {}

  // The sum of the normal's components.
  template <class Normal>
  static HWY_INLINE Real Drift(const Normal& normal) {
    Vector<Dim> ones;
    for (Real& one : ones) one = Splat(1);
    return normal.Along(ones);
  }

  template <class Normal>
  HWY_INLINE Vector<1> Flux(const Vector<1>& u, const Normal& normal) const {
    return {0.5 * Square(u[0]) * Drift(normal)};
  }

  HWY_INLINE Real WaveSpeed(const Vector<1>& u) const {
    return Abs(u[0]) * Sqrt(Splat(Dim));
  }

  template <class Normal>
  HWY_INLINE Real WaveSpeed(const Vector<1>& a, const Vector<1>& b,
                            const Normal& normal) const {
    return Max(Abs(a[0]), Abs(b[0])) * Abs(Drift(normal));
  }

  template <class Normal>
  HWY_INLINE Vector<2> Speeds(const Vector<1>& u, const Normal& normal) const {
    const Real speed = u[0] * Drift(normal);
    return {speed, speed};
  }

  template <class Normal>
  HWY_INLINE Vector<1> Roe(const Vector<1>& inner, const Vector<1>& outer,
                           const Normal& half_normal) const {
    const Real jump = outer[0] - inner[0];
    return {Abs(Drift(half_normal)) * jump *
            HartenAbs(0.5 * (inner[0] + outer[0]), Abs(jump))};
  }

  // With only one wave, ALL_SPEED is the Lax-Friedrichs dissipation.
  template <class Normal>
  HWY_INLINE Vector<1> AllSpeed(const Vector<1>& inner, const Vector<1>& outer,
                                const Normal& half_normal,
                                double /*low_mach_factor*/) const {
    return {WaveSpeed(inner, outer, half_normal) * (outer[0] - inner[0])};
  }
};

using BurgersInstances =
    Instances<Burgers, Precisions::kDoubleAndSingle, 1, 2, 3>;

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_BURGERS_INL_H_
