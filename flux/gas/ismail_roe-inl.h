// Ismail and Roe's two-point flux, which conserves entropy. Its parameters are
// z1 = sqrt(rho / P) and z5 = sqrt(rho P). With {x} the mean of two sides,
// {x}_ln their logarithmic mean and g the ratio of specific heats:
//
//   rho* = {z1} {z5}_ln,   q* = {z1 q} / {z1},   P* = {z5} / {z1}
//   F_mass     = rho* q* . n
//   F_momentum = F_mass q* + P* n
//   F_energy   = F_mass q* . q* / 2
//                + ((g + 1) / (g - 1) {z5}_ln / {z1}_ln + P*) q* . n / 2
//
// Ismail and Roe, J. Comput. Phys. 228 (2009) 5410-5436.
#if defined(NSFR_FLUX_GAS_ISMAIL_ROE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_ISMAIL_ROE_INL_H_
#undef NSFR_FLUX_GAS_ISMAIL_ROE_INL_H_
#else
#define NSFR_FLUX_GAS_ISMAIL_ROE_INL_H_
#endif

#include "flux/elementary-inl.h"
#include "flux/log_mean-inl.h"
#include "flux/two_point-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct IsmailRoeFlux : TwoPointFlux {
  static constexpr const char* kName = "ISMAIL_ROE";
  static constexpr bool kConservesEntropy = true;

  template <class Gas, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Gas& gas, const Primitive& a,
                                 const Primitive& b,
                                 const Normal& half_normal) {
    const Real root_a = Sqrt(a.theta);  // 1 / z1
    const Real root_b = Sqrt(b.theta);
    const Real z5_a = a.density * root_a;
    const Real z5_b = b.density * root_b;
    const Real z5_mean = MeanOfZ5(a, b, z5_a, z5_b);
    const Real inverse_z1_mean =
        HarmonicLogMean(root_a, root_b, 0.5 * a.log_theta, 0.5 * b.log_theta);
    const Real root_sum = root_a + root_b;
    const Real root_product = root_a * root_b;
    const auto [share, z1_sum] =
        Quotients(Splat(1), root_sum, root_sum, root_product);
    const auto velocity = Scaled(
        share, PlusScaled(Scaled(root_b, a.velocity), root_a, b.velocity));
    const Real pressure = (z5_a + z5_b) * root_product * share;
    const Real half_speed = half_normal.Along(velocity);
    const Real mass = z1_sum * z5_mean * half_speed;
    return Gas::Join(
        mass, half_normal.AddedTo(Scaled(mass, velocity), 2.0 * pressure),
        half_speed * ((gas.gas_gamma + 1) * gas.heat_capacity * z5_mean *
                          inverse_z1_mean +
                      pressure) +
            0.5 * mass * Dot(velocity, velocity));
  }

  // The densities m for which F_mass = (m_a q_a + m_b q_b) . n / 2.
  template <class Primitive>
  static HWY_INLINE Vector<2> Densities(const Primitive& a,
                                        const Primitive& b) {
    const Real root_a = Sqrt(a.theta);
    const Real root_b = Sqrt(b.theta);
    const Real z5_mean = MeanOfZ5(a, b, a.density * root_a, b.density * root_b);
    return Quotients(z5_mean, root_a, z5_mean, root_b);
  }

 private:
  template <class Primitive>
  static HWY_INLINE Real MeanOfZ5(const Primitive& a, const Primitive& b,
                                  Real z5_a, Real z5_b) {
    return LogMean(z5_a, z5_b, a.log_density + 0.5 * a.log_theta,
                   b.log_density + 0.5 * b.log_theta);
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_ISMAIL_ROE_INL_H_
