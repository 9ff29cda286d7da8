// The upwind term ALL_SPEED: a blend of two entropy-stable terms,
//
//   (1 - phi) D_waves + phi lambda (outer - inner),
//
// and so entropy stable for any phi from 0 to 1. D_waves damps each wave at its
// own speed, as Roe's term does, but is written in the jumps of ln rho, of
// ln(P / rho) and of the velocity. The second term is that of Lax and
// Friedrichs. It takes over in supersonic flow and at a jump in the pressure,
// where the first would grow a carbuncle. docs/method.md has the formulas and
// the proof.
#if defined(NSFR_FLUX_GAS_ALL_SPEED_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_ALL_SPEED_INL_H_
#undef NSFR_FLUX_GAS_ALL_SPEED_INL_H_
#else
#define NSFR_FLUX_GAS_ALL_SPEED_INL_H_
#endif

#include "flux/gas/euler-inl.h"
#include "flux/gas/log_means-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Primitive>
HWY_INLINE Real LogPressureJump(const Primitive& a, const Primitive& b) {
  return (b.log_density - a.log_density) + (b.log_theta - a.log_theta);
}

// The weight phi of the Lax-Friedrichs term. It rises smoothly from 0 to 1 as
// M^2 + (jump in ln P / kSonicJump)^2 goes from kBlendStart to kBlendEnd.
template <int Dim, class Primitive>
HWY_INLINE Real LaxFriedrichsShare(const Euler<Dim>& gas, const Primitive& a,
                                   const Primitive& b) {
  constexpr double kSonicJump = 0.15;
  constexpr double kBlendStart = 0.5;
  constexpr double kBlendEnd = 2;
  // M^2 is inertia / stiffness.
  const Real inertia = a.density * Dot(a.velocity, a.velocity) +
                       b.density * Dot(b.velocity, b.velocity);
  const Real stiffness = gas.gas_gamma * (a.pressure + b.pressure);
  const Real excess =
      inertia + stiffness * (Square((1 / kSonicJump) * LogPressureJump(a, b)) -
                             kBlendStart);
  if (!Any(excess > Splat(0))) return Splat(0);
  const Real r = Min(
      Max(excess, Splat(0)) * Reciprocal((kBlendEnd - kBlendStart) * stiffness),
      Splat(1));
  return Square(r) * (3.0 - 2.0 * r);
}

// D_waves times `share`, along a normal of any length.
template <int Dim, class Primitive, class Normal>
HWY_INLINE auto WaveDissipation(const Euler<Dim>& gas, const Primitive& a,
                                const Primitive& b, const Normal& normal,
                                Real share, double low_mach_factor) {
  const double inverse_gamma = 1 / gas.gas_gamma;
  const LogMeans means(a, b);
  const Vector<Dim> velocity = Scaled(Splat(0.5), Sum(a.velocity, b.velocity));
  const Vector<Dim> velocity_jump = Difference(b.velocity, a.velocity);
  const Real log_pressure_jump = LogPressureJump(a, b);

  // One inverse root gives the speed of sound and every quotient. The speeds
  // are multiplied by the normal's length.
  const Real sound_squared = 0.5 * gas.gas_gamma * (a.theta + b.theta);
  const Real area_squared = normal.SquaredLength();
  const Real inverse_sound = InverseSqrt(sound_squared * area_squared);
  const Real sound = sound_squared * area_squared * inverse_sound;
  const Real per_sound_squared = area_squared * inverse_sound * inverse_sound;
  const Real speed = normal.Along(velocity);
  const Real speed_jump = normal.Along(velocity_jump);
  const Real normal_jump =  // The normal part of the jump, over `normal`.
      speed_jump * (sound_squared * inverse_sound * inverse_sound);

  // The two acoustic waves. Half the sum of the magnitudes of their speeds is
  // `fastest`, and half the difference is `mach` times the speed of sound.
  const Real fastest = Max(sound, Abs(speed));
  const Real mach = Min(Max(speed * inverse_sound, Splat(-1)), Splat(1));
  const Real density = share * (0.5 * gas.gas_gamma) *
                       (a.pressure + b.pressure) * per_sound_squared;
  const Real compression =
      density *
      (inverse_gamma * fastest * log_pressure_jump + mach * speed_jump);
  const Real harmonic_theta =
      gas.gas_gamma * a.theta * (b.theta * per_sound_squared);
  // If it scaled with the speed of sound, the damping of the normal velocity
  // would swamp the pressure of a slow flow (Rieper, J. Comput. Phys. 230
  // (2011) 5263-5287).
  const Real damping = Max(low_mach_factor * sound, Abs(speed));
  const Real thrust = density * (damping * normal_jump +
                                 mach * harmonic_theta * log_pressure_jump);

  // The entropy wave and the shear waves move with the gas.
  const Real carried = share * means.density * Abs(speed);
  const Real contact = carried * inverse_gamma *
                       (gas.gamma_less_one * (b.log_density - a.log_density) -
                        (b.log_theta - a.log_theta));
  const Vector<Dim> force = normal.AddedTo(Scaled(carried, velocity_jump),
                                           thrust - carried * normal_jump);

  const Real mass = compression + contact;
  return gas.Join(
      mass, PlusScaled(force, mass, velocity),
      0.5 * mass * Dot(a.velocity, b.velocity) + Dot(force, velocity) +
          gas.gas_gamma * gas.heat_capacity * means.temperature * compression);
}

// The ALL_SPEED dissipation, to subtract from a two-point flux at a face.
// Either of its terms is skipped only if its weight is zero in every lane, so a
// lane's bits do not depend on the others.
template <int Dim, class Primitive, class Normal>
HWY_INLINE auto AllSpeedDissipation(const Euler<Dim>& gas,
                                    const Primitive& inner,
                                    const Primitive& outer,
                                    const Normal& half_normal,
                                    double low_mach_factor) {
  const Real blend = LaxFriedrichsShare(gas, inner, outer);
  typename Euler<Dim>::State term;
  term.fill(Splat(0));
  if (Any(blend < Splat(1)))
    term = WaveDissipation(gas, inner, outer, half_normal, 1.0 - blend,
                           low_mach_factor);
  if (Any(blend > Splat(0))) {
    term = PlusScaled(term, blend * gas.WaveSpeed(inner, outer, half_normal),
                      Difference(gas.ToState(outer), gas.ToState(inner)));
  }
  return term;
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_ALL_SPEED_INL_H_
