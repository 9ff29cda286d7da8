// Ismail and Roe's entropy-conserving two-point flux (2009), in their
// parameters z1 = sqrt(rho / P) and z5 = sqrt(rho P).
#if defined(NSFR_FLUX_ISMAIL_ROE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_ISMAIL_ROE_INL_H_
#undef NSFR_FLUX_ISMAIL_ROE_INL_H_
#else
#define NSFR_FLUX_ISMAIL_ROE_INL_H_
#endif

#include "flux/euler-inl.h"
#include "flux/log_mean-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct IsmailRoeFlux : WithoutMeans {
  template <class Gas, class Node, class Normal>
  static HWY_INLINE auto Between(const Gas& gas, const Node& a, const Node& b,
                                 const Means& /*means*/,
                                 const Normal& half_normal) {
    const Real z1_a = Sqrt(a.beta);
    const Real z1_b = Sqrt(b.beta);
    const Real z5_a = z1_a * a.pressure;
    const Real z5_b = z1_b * b.pressure;
    const Real z5_mean = LogMean(z5_a, z5_b, a.log_density - 0.5 * a.log_beta,
                                 b.log_density - 0.5 * b.log_beta);
    const Real inverse_z1_mean =
        InverseLogMean(z1_a, z1_b, 0.5 * a.log_beta, 0.5 * b.log_beta);
    const Real inverse_sum = 1.0 / (z1_a + z1_b);
    const auto velocity = Scaled(
        inverse_sum, PlusScaled(Scaled(z1_a, a.velocity), z1_b, b.velocity));
    const Real pressure = (z5_a + z5_b) * inverse_sum;
    const Real half_speed = half_normal.Along(velocity);
    const Real mass = (z1_a + z1_b) * z5_mean * half_speed;
    return Gas::Join(
        mass, half_normal.AddedTo(Scaled(mass, velocity), 2.0 * pressure),
        half_speed * ((gas.gamma + 1) * gas.heat_capacity * z5_mean *
                          inverse_z1_mean +
                      pressure) +
            0.5 * mass * Dot(velocity, velocity));
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_ISMAIL_ROE_INL_H_
