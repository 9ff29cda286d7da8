// The state of a gas on an outlet or an inlet. Each is the solution of half a
// Riemann problem: the boundary's state is joined to the inner one only by
// waves that run into the domain, so its physical flux is Godunov's. The wave
// curves are those of Toro, Riemann Solvers and Numerical Methods for Fluid
// Dynamics, section 4.2. Every normal here is the outward unit normal.
#if defined(NSFR_FLUX_GAS_OPEN_BOUNDARY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_OPEN_BOUNDARY_INL_H_
#undef NSFR_FLUX_GAS_OPEN_BOUNDARY_INL_H_
#else
#define NSFR_FLUX_GAS_OPEN_BOUNDARY_INL_H_
#endif

#include "flux/gas/euler-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// base^exponent, for a positive base. Boundary nodes are few, so the function
// is not inlined.
inline HWY_NOINLINE Real RaisedTo(Real base, double exponent) {
  return Exponential(exponent * Ln(base));
}

// The gas behind the shock or the rarefaction fan that takes the inner gas to
// `pressure`.
struct AcousticWave {
  template <int Dim>
  HWY_INLINE AcousticWave(const Euler<Dim>& gas,
                          const typename Euler<Dim>::Primitive& inner,
                          Real pressure) {
    const Real ratio = pressure / inner.pressure;
    const Real sound = gas.SoundSpeed(inner);
    const Real sound_ratio =
        RaisedTo(ratio, gas.gamma_less_one / (2 * gas.gas_gamma));
    const double mu = gas.gamma_less_one / (gas.gas_gamma + 1);
    const Real shock_mass_flux =
        Sqrt(0.5 * (gas.gas_gamma + 1) * inner.density * inner.pressure *
             (ratio + mu));
    const Mask shock = ratio > Splat(1);
    density = inner.density * IfThenElse(shock, (ratio + mu) / (mu * ratio + 1),
                                         ratio / Square(sound_ratio));
    velocity_drop =
        IfThenElse(shock, (pressure - inner.pressure) / shock_mass_flux,
                   2 * gas.heat_capacity * sound * (sound_ratio - 1));
    admittance = IfThenElse(
        shock, (1 - 0.5 * (ratio - 1) / (ratio + mu)) / shock_mass_flux,
        sound_ratio / (ratio * inner.density * sound));
  }

  Real density;
  Real velocity_drop;  // The fall in the outward velocity across the wave.
  Real admittance;     // The derivative of `velocity_drop` in the pressure.
};

// Finds the state at one node of an open boundary. Construct it from the inner
// state and the outward unit normal, call one of its functions, and take the
// physical flux of the result. The gas must outlive it.
template <int Dim>
struct OpenBoundary {
  using Gas = Euler<Dim>;
  using Primitive = typename Gas::Primitive;

  HWY_INLINE OpenBoundary(const Gas& ideal_gas, const Primitive& inner_node,
                          const Vector<Dim>& outward)
      : gas(ideal_gas),
        inner(inner_node),
        normal(outward),
        outflow(Dot(inner.velocity, normal)) {}

  // The boundary state at an outlet into a reservoir, whose gas has the state
  // `outside` at that state's speed of inflow, if it has one. Gas that leaves
  // takes only the reservoir's pressure, and nothing if it is choked or sweeps
  // the shock out. Gas that flows back takes its total state, and the
  // tangential velocity of `outside`.
  //
  // Backflow that is faster than the gas outside therefore enters at a lower
  // static pressure. At a fixed static pressure it would bring in extra kinetic
  // energy, and any unevenness would grow into jets.
  HWY_INLINE Primitive Outlet(const Primitive& outside) const {
    const Real outer_inflow = -Dot(outside.velocity, normal);
    const Real total_theta =
        outside.theta +
        DynamicTheta(Min(Max(outer_inflow, Splat(0)), gas.SoundSpeed(outside)));
    const Primitive face =
        Inlet(PressureAt(total_theta, outside.theta, outside.pressure),
              total_theta, Scaled(Splat(-1), normal));
    Primitive entering = face;
    entering.velocity =
        Sum(face.velocity, PlusScaled(outside.velocity, outer_inflow, normal));
    return Either(Dot(face.velocity, normal) < Splat(0), entering, face);
  }

  // The boundary state at an inlet from a reservoir at rest. The gas expands
  // isentropically along the unit vector `direction` until it meets the inner
  // gas's pressure and normal velocity, or is choked. `total_theta` is the
  // reservoir's P / rho. If the inner gas pushes back, the inlet is an outlet
  // at the total pressure.
  HWY_NOINLINE Primitive Inlet(Real total_pressure, Real total_theta,
                               const Vector<Dim>& direction) const {
    const Primitive leaving = Leaving(total_pressure);
    const Mask enters = Dot(leaving.velocity, normal) < Splat(0);
    if (!Any(enters)) return leaving;

    const auto expanded = [&](Real speed) NSFR_INLINE {
      const Real theta = total_theta - DynamicTheta(speed);
      const Real pressure = PressureAt(theta, total_theta, total_pressure);
      return Gas::MakePrimitive(pressure / theta, Scaled(speed, direction),
                                pressure);
    };
    const Real sonic = SonicSpeed(total_theta);
    const auto bounded = [&](Real speed) NSFR_INLINE {
      return Min(Max(speed, Splat(0)), sonic);
    };
    const Real cosine = -Dot(direction, normal);

    Real speed = bounded(-outflow / cosine);
    Mask moving = enters;
    for (int i = 0; i < kIterationLimit && Any(moving); ++i) {
      const Primitive entering = expanded(speed);
      const AcousticWave wave(gas, inner, entering.pressure);
      const Real next = bounded(
          speed - (outflow - wave.velocity_drop + cosine * speed) /
                      (cosine + entering.density * speed * wave.admittance));
      const Mask far = Abs(next - speed) > kTolerance * sonic;
      speed = IfThenElse(moving, next, speed);
      moving = And(moving, far);
    }
    return Either(enters, expanded(speed), leaving);
  }

  // The boundary state that has a given velocity. Its pressure is that behind
  // the wave that a piston at this velocity would drive. Gas that enters has
  // P / rho = `theta`.
  HWY_NOINLINE Primitive AtVelocity(const Vector<Dim>& velocity,
                                    Real theta) const {
    const Real wanted = Dot(velocity, normal);
    const Real drop = outflow - wanted;
    const Real sound = gas.SoundSpeed(inner);
    const Real lead = 0.25 * (gas.gas_gamma + 1) * drop;
    const Real pressure = IfThenElse(
        drop > Splat(0),
        inner.pressure +
            inner.density * drop * (lead + Sqrt(Square(lead) + Square(sound))),
        inner.pressure *
            RaisedTo(
                Max(1 + 0.5 * gas.gamma_less_one * drop / sound, Splat(0.1)),
                2 * gas.gas_gamma * gas.heat_capacity));
    return Either(wanted > Splat(0), Behind(pressure),
                  Gas::MakePrimitive(pressure / theta, velocity, pressure));
  }

  // The boundary state that brings in `mass_flux` through a unit of area, along
  // the unit vector `direction` and with the total P / rho `total_theta`. It
  // meets the inner gas's pressure and normal velocity or, if it would then be
  // supersonic, is sonic at a higher pressure.
  HWY_NOINLINE Primitive AtMassFlux(Real mass_flux, Real total_theta,
                                    const Vector<Dim>& direction) const {
    const Real cosine = -Dot(direction, normal);
    const Real flux = mass_flux / cosine;
    // The speed solves P speed = flux (total_theta - DynamicTheta(speed)).
    const Real spread = 4.0 * DynamicTheta(flux) * total_theta;
    const auto root = [&](Real pressure) NSFR_INLINE {
      return Sqrt(Square(pressure) + spread);
    };
    const auto speed_at = [&](Real pressure) NSFR_INLINE {
      return 2.0 * flux * total_theta / (pressure + root(pressure));
    };
    const Real sonic_pressure =
        flux * SonicSpeed(total_theta) * (1 / gas.gas_gamma);
    Real pressure = Max(inner.pressure, sonic_pressure);
    Mask moving = pressure > Splat(0);
    for (int i = 0; i < kIterationLimit && Any(moving); ++i) {
      const AcousticWave wave(gas, inner, pressure);
      const Real inflow = cosine * speed_at(pressure);
      const Real next =
          Max(pressure - (wave.velocity_drop - outflow - inflow) /
                             (wave.admittance + inflow / root(pressure)),
              Max(sonic_pressure, 0.1 * pressure));
      const Mask far = Abs(next - pressure) > kTolerance * pressure;
      pressure = IfThenElse(moving, next, pressure);
      moving = And(moving, far);
    }
    const Real speed = speed_at(pressure);
    return Gas::MakePrimitive(pressure / (total_theta - DynamicTheta(speed)),
                              Scaled(speed, direction), pressure);
  }

  const Gas& gas;
  Primitive inner;
  Vector<Dim> normal;
  Real outflow;  // The inner gas's outward normal velocity.

 private:
  // Those of Newton's method. A lane that has converged keeps its value, so its
  // bits do not depend on the other lanes.
  static constexpr int kIterationLimit = 30;
  static constexpr double kTolerance = kSingle ? 1e-4 : 1e-9;

  HWY_INLINE Real SonicSpeed(Real total_theta) const {
    return Sqrt(2 * gas.gas_gamma / (gas.gas_gamma + 1) * total_theta);
  }

  // The fall in P / rho of a gas that expands from rest to this speed.
  HWY_INLINE Real DynamicTheta(Real speed) const {
    return gas.gamma_less_one / (2 * gas.gas_gamma) * Square(speed);
  }

  // The pressure at theta = P / rho, on the isentrope through a known state.
  HWY_INLINE Real PressureAt(Real theta, Real known_theta,
                             Real known_pressure) const {
    return known_pressure *
           RaisedTo(theta / known_theta, gas.gas_gamma * gas.heat_capacity);
  }

  static HWY_INLINE Primitive Either(Mask mask, const Primitive& yes,
                                     const Primitive& no) {
    return Gas::MakePrimitive(IfThenElse(mask, yes.density, no.density),
                              Generate<Dim>([&](int i) NSFR_INLINE {
                                return IfThenElse(mask, yes.velocity[i],
                                                  no.velocity[i]);
                              }),
                              IfThenElse(mask, yes.pressure, no.pressure));
  }

  // The inner gas at the outer pressure, or at the fan's sonic point if it
  // reaches that first. Supersonic gas leaves as it is, unless the outer
  // pressure is above that behind a standing shock, so that the shock runs in.
  HWY_NOINLINE Primitive Leaving(Real outer_pressure) const {
    const Real mach = outflow / gas.SoundSpeed(inner);
    const Real sonic_pressure =
        inner.pressure * RaisedTo(Max((2 + gas.gamma_less_one * mach) *
                                          (1 / (gas.gas_gamma + 1)),
                                      Splat(1e-3)),
                                  2 * gas.gas_gamma * gas.heat_capacity);
    const Real standing_pressure =
        inner.pressure *
        (2 * gas.gas_gamma * Square(mach) - gas.gamma_less_one) *
        (1 / (gas.gas_gamma + 1));
    const Real pressure =
        IfThenElse(mach > Splat(1),
                   IfThenElse(outer_pressure > standing_pressure,
                              outer_pressure, inner.pressure),
                   Max(outer_pressure, sonic_pressure));
    return Behind(pressure);
  }

  // The inner gas, behind the wave that takes it to this pressure.
  HWY_INLINE Primitive Behind(Real pressure) const {
    const AcousticWave wave(gas, inner, pressure);
    return Gas::MakePrimitive(
        wave.density, PlusScaled(inner.velocity, -wave.velocity_drop, normal),
        pressure);
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_OPEN_BOUNDARY_INL_H_
