// Linear advection and diffusion, u_t + a . grad u = viscosity Laplacian(u), at
// a constant velocity a.
#ifndef NSFR_FLUX_ADVECTION_DIFFUSION_MODEL_
#define NSFR_FLUX_ADVECTION_DIFFUSION_MODEL_

#include <cmath>

#include "flux/scalar_model.h"

namespace nsfr {

struct AdvectionDiffusionModel final : ScalarModel {
  static constexpr const char* kTitle = "advection-diffusion";
  static constexpr std::array kBlocks = {"advection_diffusion"};

  explicit AdvectionDiffusionModel(Settings& settings)
      : ScalarModel(settings),
        velocity(settings.PerAxis("velocity")),
        speed(std::hypot(velocity[0], velocity[1], velocity[2])) {}

  // The typical size scales the perturbation in a finite difference of the
  // residual. For a linear equation that difference is exact at any size, and a
  // huge size makes round-off negligible.
  void ToTypicalSizes(int /*dimension*/, double /*wave_speed*/,
                      double* u) const override {
    *u = 1e40;
  }

  std::array<double, 3> velocity;
  double speed;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_ADVECTION_DIFFUSION_MODEL_

#if defined(NSFR_FLUX_ADVECTION_DIFFUSION_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_ADVECTION_DIFFUSION_INL_H_
#undef NSFR_FLUX_ADVECTION_DIFFUSION_INL_H_
#else
#define NSFR_FLUX_ADVECTION_DIFFUSION_INL_H_
#endif

#include "flux/central-inl.h"
#include "flux/far_field-inl.h"
#include "flux/scalar-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// For a linear flux the mean F = a . n (u_a + u_b) / 2 conserves the energy
// u^2 / 2, so it is the only two-point flux.
//
// Tadmor, Acta Numerica 12 (2003) 451-512.
struct AdvectionFlux : CentralFlux {
  static constexpr const char* kName = kAnyOtherFlux;
  static constexpr bool kConservesEntropy = true;
};

// The ConservationLaw of linear advection and diffusion.
template <int Dim>
struct AdvectionDiffusion : ScalarLaw<Dim> {
  using Model = AdvectionDiffusionModel;
  using Fluxes = List<AdvectionFlux>;
  using Conditions = List<FarField<AdvectionDiffusion>>;

  explicit AdvectionDiffusion(const AdvectionDiffusionModel& model)
      : velocity(model.velocity), speed(model.speed) {}

  template <class Normal>
  HWY_INLINE Vector<1> Flux(const Vector<1>& u, const Normal& normal) const {
    return {normal.AlongConstant(velocity) * u[0]};
  }

  HWY_INLINE Real WaveSpeed(const Vector<1>& /*u*/) const {
    return Splat(speed);
  }

  template <class Normal>
  HWY_INLINE Real WaveSpeed(const Vector<1>& /*a*/, const Vector<1>& /*b*/,
                            const Normal& normal) const {
    return Abs(normal.AlongConstant(velocity));
  }

  template <class Normal>
  HWY_INLINE Vector<2> Speeds(const Vector<1>& /*u*/,
                              const Normal& normal) const {
    return {normal.AlongConstant(velocity), normal.AlongConstant(velocity)};
  }

  // The dissipation |a . n| (outer - inner) / 2, which gives the upwind flux.
  template <class Normal>
  HWY_INLINE Vector<1> Roe(const Vector<1>& inner, const Vector<1>& outer,
                           const Normal& half_normal) const {
    return {WaveSpeed(inner, outer, half_normal) * (outer[0] - inner[0])};
  }

  // With only one wave, ALL_SPEED is the Lax-Friedrichs dissipation.
  template <class Normal>
  HWY_INLINE Vector<1> AllSpeed(const Vector<1>& inner, const Vector<1>& outer,
                                const Normal& half_normal,
                                double /*low_mach_factor*/) const {
    return {WaveSpeed(inner, outer, half_normal) * (outer[0] - inner[0])};
  }

  std::array<double, 3> velocity;
  double speed;
};

using AdvectionDiffusionInstances =
    Instances<AdvectionDiffusion, Precisions::kDoubleAndSingle, 1, 2, 3>;

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_ADVECTION_DIFFUSION_INL_H_
