// Upwind terms, to be subtracted from a two-point flux at a face. The normal
// points from `inner` to `outer`.
#if defined(NSFR_FLUX_DISSIPATION_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_DISSIPATION_INL_H_
#undef NSFR_FLUX_DISSIPATION_INL_H_
#else
#define NSFR_FLUX_DISSIPATION_INL_H_
#endif

#include "flux/burgers-inl.h"
#include "flux/gas/euler-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The factor lambda / 2 on (outer - inner), where lambda is the larger side's
// normal wave speed or, if `full_speed`, its speed in any direction.
template <class Physics, class Primitive, class Normal>
HWY_INLINE Real LaxFriedrichsSpeed(const Physics& physics,
                                   const Primitive& inner,
                                   const Primitive& outer,
                                   const Normal& half_normal, bool full_speed) {
  if (!full_speed) return physics.WaveSpeed(inner, outer, half_normal);
  return half_normal.Length() *
         Max(physics.WaveSpeed(inner), physics.WaveSpeed(outer));
}

// |speed|, rounded off below `width` so that a sonic point keeps some
// dissipation (Harten, 1983).
HWY_INLINE Real HartenAbs(Real speed, Real width) {
  return IfThenElse(Abs(speed) < width,
                    0.5 * (Square(speed) + Square(width)) / width, Abs(speed));
}

// (|A| / 2) (outer - inner) at Roe's average state (1981). Harten's fix acts on
// the acoustic waves, over the spread of their speeds across the face.
template <int Dim, class Primitive, class Normal>
HWY_INLINE auto Roe(const Euler<Dim>& gas, const Primitive& inner,
                    const Primitive& outer, const Normal& half_normal) {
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

template <int Dim, class Normal>
HWY_INLINE Vector<1> Roe(const Burgers<Dim>& burgers, const Vector<1>& inner,
                         const Vector<1>& outer, const Normal& half_normal) {
  const Real jump = outer[0] - inner[0];
  return {Abs(burgers.Drift(half_normal)) * jump *
          HartenAbs(0.5 * (inner[0] + outer[0]), Abs(jump))};
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_DISSIPATION_INL_H_
