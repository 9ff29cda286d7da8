// The Euler equations of an ideal gas, and their entropy S = -rho s with
// s = ln(P rho^-gamma).
#if defined(NSFR_FLUX_EULER_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_EULER_INL_H_
#undef NSFR_FLUX_EULER_INL_H_
#else
#define NSFR_FLUX_EULER_INL_H_
#endif

#include <limits>

#include "flux/fluid.h"
#include "flux/normal-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The entropy at u + gamma d, per unit volume.
struct EntropyStep {
  Real change;  // NaN if that state is not physical.
  Real slope;
  Real scale;
};

template <int Dim>
struct Euler {
  static constexpr int kDim = Dim;
  static constexpr int kVariables = Dim + 2;
  static constexpr int kEnergy = Dim + 1;
  static constexpr int kNodeSize = Dim + 5;
  static constexpr bool kIsGas = true;

  // Density, momentum and total energy; also their fluxes and duals.
  using State = Vector<kVariables>;

  // What a two-point flux reads. Each node takes its logarithms once.
  struct Node {
    Real density;
    Vector<Dim> velocity;
    Real pressure;
    Real beta;  // density / pressure
    Real log_density;
    Real log_beta;
  };

  explicit Euler(const Fluid& fluid)
      : gamma(fluid.gas_gamma),
        gamma_less_one(gamma - 1),
        heat_capacity(1 / gamma_less_one) {}

  static HWY_INLINE State Join(Real first, const Vector<Dim>& middle,
                               Real last) {
    State state;
    state[0] = first;
    for (int i = 0; i < Dim; ++i) state[1 + i] = middle[i];
    state[kEnergy] = last;
    return state;
  }

  static HWY_INLINE Vector<Dim> Momentum(const State& u) {
    return Read<Dim>(&u[1]);
  }

  // Where `variable` is stored, as seen along `axes`.
  static HWY_INLINE int Slot(int variable, const Axes<Dim>& axes) {
    return variable == 0 || variable == kEnergy ? variable
                                                : 1 + axes.stored[variable - 1];
  }

  static HWY_INLINE Node ReadNode(const Real* from,
                                  const Axes<Dim>& axes = Axes<Dim>()) {
    Vector<Dim> velocity;
    for (int i = 0; i < Dim; ++i) velocity[i] = from[1 + axes.stored[i]];
    return {from[0],       velocity,      from[Dim + 1],
            from[Dim + 2], from[Dim + 3], from[Dim + 4]};
  }

  static HWY_INLINE void WriteNode(const Node& node, Real* to) {
    Write(Join(node.density, node.velocity, node.pressure), to);
    to[Dim + 2] = node.beta;
    to[Dim + 3] = node.log_density;
    to[Dim + 4] = node.log_beta;
  }

  static HWY_INLINE Node FromPrimitives(Real density,
                                        const Vector<Dim>& velocity,
                                        Real pressure) {
    const Real beta = density / pressure;
    return {density, velocity, pressure, beta, Ln(density), Ln(beta)};
  }

  static HWY_INLINE Mask IsPhysical(const Node& node) {
    return And(IsPositive(node.density), IsPositive(node.pressure));
  }

  HWY_INLINE Node ToNode(const State& u) const {
    const Vector<Dim> velocity = Scaled(1.0 / u[0], Momentum(u));
    return FromPrimitives(
        u[0], velocity,
        gamma_less_one * (u[kEnergy] - 0.5 * Dot(velocity, Momentum(u))));
  }

  HWY_INLINE State ToState(const Node& node) const {
    const Vector<Dim> momentum = Scaled(node.density, node.velocity);
    return Join(
        node.density, momentum,
        heat_capacity * node.pressure + 0.5 * Dot(momentum, node.velocity));
  }

  template <class Normal>
  HWY_INLINE State Flux(const Node& node, const Normal& normal) const {
    const Real speed = normal.Along(node.velocity);
    const State u = ToState(node);
    return Join(speed * u[0],
                normal.AddedTo(Scaled(speed, Momentum(u)), node.pressure),
                speed * (u[kEnergy] + node.pressure));
  }

  HWY_INLINE Real SoundSpeed(const Node& node) const {
    return Sqrt(gamma / node.beta);
  }

  // |q| + a.
  HWY_INLINE Real WaveSpeed(const Node& node) const {
    return Sqrt(Dot(node.velocity, node.velocity)) + SoundSpeed(node);
  }

  // |q.n| + a |n|, where `length` is |n|.
  template <class Normal>
  HWY_INLINE Real WaveSpeed(const Node& node, const Normal& normal,
                            Real length) const {
    return Abs(normal.Along(node.velocity)) + length * SoundSpeed(node);
  }

  // -s.
  HWY_INLINE Real EntropyPerMass(const Node& node) const {
    return node.log_beta + gamma_less_one * node.log_density;
  }

  HWY_INLINE Real Entropy(const Node& node) const {
    return node.density * EntropyPerMass(node);
  }

  // v = dS/du.
  HWY_INLINE State EntropyVariables(const Node& node) const {
    return EntropyVariables(EntropyPerMass(node), node.velocity, node.beta);
  }

  HWY_INLINE State EntropyVariables(Real entropy_per_mass,
                                    const Vector<Dim>& velocity,
                                    Real beta) const {
    const Real b = gamma_less_one * beta;
    const Vector<Dim> middle = Scaled(b, velocity);
    return Join(gamma + entropy_per_mass - 0.5 * Dot(middle, velocity), middle,
                -b);
  }

  // u(v). The pressure is negative if v belongs to no state.
  HWY_INLINE Node FromEntropyVariables(const State& v) const {
    const Real inverse_b = -1.0 / v[kEnergy];
    const Vector<Dim> velocity = Scaled(inverse_b, Momentum(v));
    const Real beta = -heat_capacity * v[kEnergy];
    const Real log_beta = Ln(beta);
    const Real log_density =
        heat_capacity *
        (v[0] - gamma + 0.5 * Dot(velocity, Momentum(v)) - log_beta);
    const Real density = Exponential(Min(log_density, Splat(700)));
    return {density, velocity,    gamma_less_one * density * inverse_b,
            beta,    log_density, log_beta};
  }

  // Works from the relative changes of density and pressure, so that round-off
  // scales with d. The plain difference S(u + gamma d) - S(u) would lose a
  // short step in the round-off of S.
  HWY_INLINE EntropyStep EntropyAlong(const State& u, const State& d,
                                      double step) const {
    const Node before = ToNode(u);
    const State change = Scaled(Splat(step), d);
    const Real density = u[0] + change[0];
    const Vector<Dim> velocity =
        Scaled(1.0 / density, Sum(Momentum(u), Momentum(change)));
    const Real kinetic_change =
        0.5 * (Dot(Momentum(change), Sum(before.velocity, velocity)) -
               change[0] * Dot(before.velocity, velocity));
    const Real pressure_change =
        gamma_less_one * (change[kEnergy] - kinetic_change);
    const Real pressure = before.pressure + pressure_change;
    const Real inverse_density = 1.0 / u[0];
    const Real per_mass = EntropyPerMass(before);
    const Real per_mass_change =
        gamma * LnOnePlus(change[0] * inverse_density) -
        LnOnePlus(pressure_change * inverse_density * before.beta);
    const State v = EntropyVariables(per_mass + per_mass_change, velocity,
                                     density / pressure);
    return {IfThenElse(And(IsPositive(density), IsPositive(pressure)),
                       density * per_mass_change + change[0] * per_mass,
                       Splat(std::numeric_limits<double>::quiet_NaN())),
            Dot(v, d), u[0] * (1.0 + Abs(per_mass))};
  }

  // The squared size of `error` relative to the state, in any units.
  HWY_INLINE Real RelativeSquare(const State& error, const State& u) const {
    const Real per_density = 1.0 / u[0];
    const Real per_energy = 1.0 / u[kEnergy];
    return (Square(error[0] * per_density) +
            Dot(Momentum(error), Momentum(error)) * per_density * per_energy +
            Square(error[kEnergy] * per_energy)) *
           (1.0 / kVariables);
  }

  double gamma;
  double gamma_less_one;
  double heat_capacity;  // 1 / (gamma - 1)
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_EULER_INL_H_
