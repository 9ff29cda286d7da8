// The upwind term of Roe's flux: the sum over the waves of |lambda_k| alpha_k
// r_k / 2, where outer - inner is the sum of alpha_k r_k. The eigenvalues
// lambda_k and the eigenvectors r_k are those of the average state weighted by
// sqrt(rho). Harten's fix acts on the acoustic waves, over the spread of their
// speeds across the face.
//
// Roe, J. Comput. Phys. 43 (1981) 357-372.
#if defined(NSFR_FLUX_GAS_ROE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_ROE_INL_H_
#undef NSFR_FLUX_GAS_ROE_INL_H_
#else
#define NSFR_FLUX_GAS_ROE_INL_H_
#endif

#include "flux/dissipation-inl.h"
#include "flux/gas/euler-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// Roe's dissipation |A| (outer - inner) / 2, to subtract from a two-point flux
// at a face. `half_normal` is half the normal from `inner` to `outer`.
template <int Dim, class Primitive, class Normal>
HWY_INLINE auto RoeDissipation(const Euler<Dim>& gas, const Primitive& inner,
                               const Primitive& outer,
                               const Normal& half_normal) {
  const Real length = half_normal.Length();
  const Normal unit = half_normal.Times(1.0 / length);
  const Real ratio = Sqrt(outer.density / inner.density);
  const Real share = 1.0 / (1.0 + ratio);
  const Real density = ratio * inner.density;
  const Vector<Dim> velocity =
      Scaled(share, PlusScaled(inner.velocity, ratio, outer.velocity));
  const Vector<Dim> velocity_jump = Difference(outer.velocity, inner.velocity);
  const Real inner_sound = gas.SoundSpeed(inner);
  const Real outer_sound = gas.SoundSpeed(outer);
  const Real sound_squared =
      share * (Square(inner_sound) + ratio * Square(outer_sound) +
               0.5 * gas.gamma_less_one * ratio * share *
                   Dot(velocity_jump, velocity_jump));
  const Real sound = Sqrt(sound_squared);
  const Real kinetic = 0.5 * Dot(velocity, velocity);
  const Real speed = unit.Along(velocity);
  const Real speed_jump = unit.Along(velocity_jump);
  const Real sound_jump = outer_sound - inner_sound;

  // Each wave's strength times the magnitude of its speed.
  const Real acoustic = (outer.pressure - inner.pressure) / sound_squared;
  const Real impact = density * speed_jump / sound;
  const Real slow = 0.5 * (acoustic - impact) *
                    HartenAbs(speed - sound, Abs(speed_jump - sound_jump));
  const Real fast = 0.5 * (acoustic + impact) *
                    HartenAbs(speed + sound, Abs(speed_jump + sound_jump));
  const Real contact = Abs(speed) * (outer.density - inner.density - acoustic);
  const Vector<Dim> shear =
      Scaled(Abs(speed) * density, unit.AddedTo(velocity_jump, -speed_jump));

  const Real mass = slow + contact + fast;
  const Real thrust = sound * (fast - slow);
  return Scaled(
      length,
      gas.Join(mass, unit.AddedTo(PlusScaled(shear, mass, velocity), thrust),
               mass * kinetic +
                   (slow + fast) * gas.heat_capacity * sound_squared +
                   thrust * speed + Dot(shear, velocity)));
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_ROE_INL_H_
