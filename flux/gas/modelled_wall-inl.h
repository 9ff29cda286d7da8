// A no-slip wall whose boundary layer the mesh does not resolve: an equilibrium
// wall model for large-eddy simulation.
//
// The gas slips along the wall, and Reichardt's law of the wall gives the
// friction. The law takes the tangential velocity q at the far side of the
// element, at the height h:
//
//   u+ = ln(1 + kappa y+) / kappa + C (1 - e^(-y+/11) - (y+/11) e^(-y+/3)),
//   y+ u+ = rho |q| h / mu.
//
// The traction is -K q with K = mu y+ / (h u+). A wall with a temperature takes
// the heat of Reynolds's analogy, K Pr^(-2/3) (c_p (T - T_w) + Pr^(1/3) q^2 /
// 2). Neither may produce entropy: friction never pushes the gas at the wall
// along, and heat flows from cold to hot only as far as the friction makes up
// for it.
//
// Reichardt, Z. Angew. Math. Mech. 31 (1951) 208-219, with the constants of
// Frere and others, Phys. Fluids 29 (2017) 085111.
#if defined(NSFR_FLUX_GAS_MODELLED_WALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_MODELLED_WALL_INL_H_
#undef NSFR_FLUX_GAS_MODELLED_WALL_INL_H_
#else
#define NSFR_FLUX_GAS_MODELLED_WALL_INL_H_
#endif

#include <cmath>

#include "flux/elementary-inl.h"
#include "flux/gas/no_slip_wall-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The quotient y+ / u+ at which Reichardt's law has y+ u+ = `reynolds`. It is
// the wall's friction over that of a linear profile.
HWY_INLINE Real ReichardtFriction(Real reynolds) {
  constexpr double kKappa = 0.38;
  constexpr double kOffset = 6.646;
  // Below this the profile is linear to the precision of the differences.
  reynolds = Max(reynolds, Splat(kSingle ? 1e-2 : 1e-6));
  // The viscous sublayer, or the power law of one seventh.
  Real y = Max(Sqrt(reynolds), Exponential(0.875 * Ln((1 / 8.3) * reynolds)));
  for (int step = 0; step < 4; ++step) {
    const Real scaled = (1.0 / 11) * Min(y, Splat(200));
    const Real slow = Exponential(-scaled);
    const Real fast = Exponential((-11.0 / 3) * scaled);
    const Real u = (1 / kKappa) * Ln(1.0 + kKappa * y) +
                   kOffset * (1.0 - slow - scaled * fast);
    const Real slope =
        Reciprocal(1.0 + kKappa * y) +
        kOffset / 11 * (slow + ((11.0 / 3) * scaled - 1.0) * fast);
    y -= (y * u - reynolds) / (u + y * slope);
  }
  return Square(y) / reynolds;
}

template <class Gas>
struct ModelledWall : NoSlipWall<Gas> {
  using Base = NoSlipWall<Gas>;
  using Base::kDim;
  using typename Base::Given;
  using typename Base::State;

  static constexpr const char* kChosenBy = "wall_model";
  static constexpr bool kModelsWall = true;

  template <class Viscous, class Node>
  static HWY_INLINE State GradientValue(const Gas& gas, const Viscous& viscous,
                                        const Node& at, const Given& /*given*/,
                                        const State& w) {
    return SlipWall<Gas>::GradientValue(gas, viscous, at, {}, w);
  }

  template <class Viscous, class Node>
  static HWY_INLINE Vector<kDim + 1> ViscousFlux(const Viscous& viscous,
                                                 const Node& at,
                                                 const Given& given,
                                                 const State& w,
                                                 const Vector<kDim + 1>& flux) {
    const Real area = Sqrt(Dot(at.normal, at.normal));
    const Layer layer = LayerOf(viscous, at, given);
    const auto own = viscous.Derive(w);
    const Vector<kDim>& q = layer.velocity;
    const Real k = area * layer.friction;
    const Real along =
        Max(Dot(q, Difference(own.velocity, given.velocity)), Splat(0));
    // A sudden cut would chatter once the gas at the wall has come to rest.
    const Real drag =
        k * Min(along / (kLeastFullSlip * Dot(q, q) + kTiny), Splat(1));
    const Vector<kDim> traction = Scaled(-drag, q);

    Real heat = area * given.heat_flux;
    if (at.CaseGives(Base::kTemperature)) {
      const Real wall = GivenTheta(viscous, given);
      heat = area * layer.conductance * (layer.recovery_theta - wall);
      // The entropy that the heat would produce, and that the friction takes
      // away, both times own.theta / (gamma - 1).
      const Real produced = heat * (1.0 - own.theta / wall);
      const Real dissipated = drag * along;
      heat = IfThenElse(produced > dissipated, heat * (dissipated / produced),
                        heat);
    }
    const Real normal_stress = Dot(Read<kDim>(flux.data()), layer.normal);
    return Viscous::Join(PlusScaled(traction, normal_stress, layer.normal),
                         Dot(traction, given.velocity) - heat);
  }

  // The density times the friction velocity times the element's height.
  template <class Viscous, class Node>
  static HWY_INLINE Real ScaleOfEddyViscosity(const Viscous& viscous,
                                              const Node& at,
                                              const Given& given) {
    const Layer layer = LayerOf(viscous, at, given);
    return layer.height * Sqrt(layer.density * layer.friction * layer.speed);
  }

  // The pressure over the density at the wall itself, which the gas at the
  // wall's nodes does not have. `far` is the gas at the element's far side.
  template <class Viscous, class Node, class Primitive>
  static HWY_INLINE Real ThetaOfWall(const Viscous& viscous, const Node& at,
                                     const Given& given, const Primitive& far) {
    if (at.CaseGives(Base::kTemperature)) return GivenTheta(viscous, given);
    const Layer layer(viscous, at, given, far.density, far.velocity, far.theta);
    // No wall can draw more heat than a cold one.
    return Max(layer.recovery_theta - given.heat_flux / layer.conductance,
               0.01 * far.theta);
  }

 private:
  // The friction fades where the gas at the wall is slower than this share of
  // that at the far side.
  static constexpr double kLeastFullSlip = 0.1;

  // The gas at the far side of the element, and the law's answer to it.
  struct Layer {
    template <class Viscous, class Node>
    HWY_INLINE Layer(const Viscous& viscous, const Node& at, const Given& given,
                     Real far_density, const Vector<kDim>& far_velocity,
                     Real theta)
        : normal(Unit(at.normal)),
          height(at.ElementHeight()),
          density(far_density) {
      const Vector<kDim> relative = Difference(far_velocity, given.velocity);
      velocity = PlusScaled(relative, -Dot(relative, normal), normal);
      speed = Sqrt(Dot(velocity, velocity));
      const Real laminar = viscous.Viscosity(theta) / height;
      friction = laminar * ReichardtFriction(density * speed / laminar);
      const double specific_heat =
          viscous.gas.gas_gamma * viscous.gas.heat_capacity;
      const double recovery = std::cbrt(specific_heat / viscous.conduction);
      conductance = specific_heat / (recovery * recovery) * friction;
      recovery_theta = theta + 0.5 * recovery / specific_heat * Square(speed);
    }

    Vector<kDim> normal;
    Real height;
    Real density;
    Vector<kDim> velocity;  // Along the wall, and relative to it.
    Real speed;
    Real friction;  // K
    // The heat flux is the first times the excess of the second over the wall's
    // theta.
    Real conductance;
    Real recovery_theta;
  };

  template <class Viscous, class Node>
  static HWY_INLINE Layer LayerOf(const Viscous& viscous, const Node& at,
                                  const Given& given) {
    const State w = at.template OnFarSide<Gas::kVariables>();
    const auto far = viscous.Derive(w);
    return {viscous, at, given, viscous.Density(w), far.velocity, far.theta};
  }

  template <class Viscous>
  static HWY_INLINE Real GivenTheta(const Viscous& viscous,
                                    const Given& given) {
    return given.temperature * (1 / viscous.gas.temperature_unit);
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_MODELLED_WALL_INL_H_
