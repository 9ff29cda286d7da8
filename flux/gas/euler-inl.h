// The Euler equations of an ideal gas, and their entropy S = -rho s with
// s = ln(P rho^-gamma).
#if defined(NSFR_FLUX_GAS_EULER_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_EULER_INL_H_
#undef NSFR_FLUX_GAS_EULER_INL_H_
#else
#define NSFR_FLUX_GAS_EULER_INL_H_
#endif

#include <limits>

#include "flux/elementary-inl.h"
#include "flux/equation-inl.h"
#include "flux/gas/gas_model.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The states, physical flux, wave speeds and entropy of an ideal gas, on SIMD
// vectors. The concepts in equation-inl.h describe most of these functions.
// Gas, in gas-inl.h, adds the rest of a ConservationLaw.
template <int Dim>
struct Euler {
  static constexpr int kDim = Dim;
  static constexpr int kVariables = Dim + 2;
  static constexpr int kEnergy = Dim + 1;
  static constexpr int kPrimitiveSize = GasPrimitiveSize(Dim);
  static constexpr int kPositives = 2;
  static constexpr bool kHasMomentum = true;
  static constexpr bool kQuadraticEntropy = false;

  // Density, momentum and total energy, in that order. The type also holds
  // their fluxes, and the entropy variables.
  using State = Vector<kVariables>;

  // What a two-point flux reads. Each node takes its logarithms once.
  struct Primitive {
    Real density;
    Vector<Dim> velocity;
    Real pressure;
    Real theta;  // pressure / density
    Real log_density;
    Real log_theta;
  };

  explicit Euler(const Fluid& fluid)
      : gas_gamma(fluid.gas_gamma),
        gamma_less_one(gas_gamma - 1),
        heat_capacity(1 / gamma_less_one),
        temperature_unit(fluid.temperature_unit) {}

  // A State from its density, momentum and energy entries.
  static HWY_INLINE State Join(Real first, const Vector<Dim>& middle,
                               Real last) {
    State state;
    state[0] = first;
    Unrolled<Dim>([&](int i) NSFR_INLINE { state[1 + i] = middle[i]; });
    state[kEnergy] = last;
    return state;
  }

  static HWY_INLINE Vector<Dim> Momentum(const State& u) {
    return Generate<Dim>([&](int i) NSFR_INLINE { return u[1 + i]; });
  }

  // Where `variable` is stored, as seen along `axes`.
  static HWY_INLINE ptrdiff_t StoredIndex(int variable, const Axes<Dim>& axes) {
    return variable == 0 || variable == kEnergy ? variable
                                                : 1 + axes.stored[variable - 1];
  }

  static HWY_INLINE Primitive
  ReadPrimitive(const Real* from, const Axes<Dim>& axes = Axes<Dim>()) {
    const auto velocity = Generate<Dim>(
        [&](int i) NSFR_INLINE { return from[1 + axes.stored[i]]; });
    return {from[0],       velocity,      from[Dim + 1],
            from[Dim + 2], from[Dim + 3], from[Dim + 4]};
  }

  static HWY_INLINE void WriteAllButLogarithms(const Primitive& node,
                                               Real* to) {
    Write(ToInputs(node), to);
    to[Dim + 2] = node.theta;
  }

  // Completes a Primitive of which the rest has been written.
  static HWY_INLINE void WriteLogarithms(Real* node) {
    Write(Ln(node[0], node[Dim + 2]), node + Dim + 3);
  }

  static HWY_INLINE Primitive MakePrimitive(Real density,
                                            const Vector<Dim>& velocity,
                                            Real pressure) {
    const Real theta = pressure * Reciprocal(density);
    const Vector<2> logs = Ln(density, theta);
    return {density, velocity, pressure, theta, logs[0], logs[1]};
  }

  static HWY_INLINE Primitive FromInputs(const State& given) {
    return MakePrimitive(given[0], Momentum(given), given[kEnergy]);
  }

  static HWY_INLINE State ToInputs(const Primitive& node) {
    return Join(node.density, node.velocity, node.pressure);
  }

  static HWY_INLINE Vector<2> Positives(const Primitive& node) {
    return {node.density, node.pressure};
  }

  static HWY_INLINE Mask IsPhysical(const Primitive& node) {
    // The sum is there to show NaN and infinity.
    return And(Min(node.density, node.pressure) > Splat(1 / Reach(kPrecision)),
               node.density + node.pressure < Splat(Reach(kPrecision)));
  }

  HWY_INLINE Primitive ToPrimitive(const State& u) const {
    const Vector<Dim> velocity = Scaled(Reciprocal(u[0]), Momentum(u));
    return MakePrimitive(
        u[0], velocity,
        gamma_less_one * (u[kEnergy] - 0.5 * Dot(velocity, Momentum(u))));
  }

  HWY_INLINE State ToState(const Primitive& node) const {
    const Vector<Dim> momentum = Scaled(node.density, node.velocity);
    return Join(
        node.density, momentum,
        heat_capacity * node.pressure + 0.5 * Dot(momentum, node.velocity));
  }

  template <class Normal>
  HWY_INLINE State Flux(const Primitive& node, const Normal& normal) const {
    const Real speed = normal.Along(node.velocity);
    const State u = ToState(node);
    return Join(speed * u[0],
                normal.AddedTo(Scaled(speed, Momentum(u)), node.pressure),
                speed * (u[kEnergy] + node.pressure));
  }

  HWY_INLINE Real SoundSpeed(const Primitive& node) const {
    return Sqrt(gas_gamma * node.theta);
  }

  // The speed of the gas plus that of sound.
  HWY_INLINE Real WaveSpeed(const Primitive& node) const {
    return Sqrt(Dot(node.velocity, node.velocity)) + SoundSpeed(node);
  }

  // The greater of two sides' |q . n| + c |n|, for the velocity q and the speed
  // of sound c.
  template <class Normal>
  HWY_INLINE Real WaveSpeed(const Primitive& a, const Primitive& b,
                            const Normal& normal) const {
    const Real shared = gas_gamma * normal.SquaredLength();
    return Max(Abs(normal.Along(a.velocity)) + Sqrt(shared * a.theta),
               Abs(normal.Along(b.velocity)) + Sqrt(shared * b.theta));
  }

  HWY_INLINE Real SquaredSpeed(const Primitive& node) const {
    return Dot(node.velocity, node.velocity) + gas_gamma * node.theta;
  }

  template <class Normal>
  HWY_INLINE Vector<2> Speeds(const Primitive& node,
                              const Normal& normal) const {
    const Real flow = normal.Along(node.velocity);
    const Real sound = Sqrt(gas_gamma * normal.SquaredLength() * node.theta);
    return {flow - sound, flow + sound};
  }

  // The product rho P. It takes no division, so what follows from it has a
  // short critical path.
  HWY_INLINE Real DensityTimesPressure(const State& u) const {
    return gamma_less_one *
           (u[0] * u[kEnergy] - 0.5 * Dot(Momentum(u), Momentum(u)));
  }

  // Density times pressure, which jumps at shocks and at contacts.
  HWY_INLINE Real IndicatorVariable(const State& u) const {
    return DensityTimesPressure(u);
  }

  HWY_INLINE Mask IsPhysicalState(const State& u) const {
    const Real product = DensityTimesPressure(u);
    return And(Min(u[0], product) > Splat(kTiny),
               u[0] + product < Splat(kVast));
  }

  // Minus the specific entropy: ln(rho^g / P), for the ratio of specific heats
  // g.
  HWY_INLINE Real EntropyPerMass(const State& u) const {
    const Vector<2> logs = Ln(u[0], DensityTimesPressure(u));
    return (gas_gamma + 1) * logs[0] - logs[1];
  }

  HWY_INLINE Real Entropy(const State& u) const {
    return u[0] * EntropyPerMass(u);
  }

  // The entropy variables v = dS/du.
  HWY_INLINE State ToEntropyVariables(const State& u) const {
    const Real factor = gamma_less_one * Reciprocal(DensityTimesPressure(u));
    return Join(gas_gamma + EntropyPerMass(u) -
                    0.5 * factor * Dot(Momentum(u), Momentum(u)),
                Scaled(factor * u[0], Momentum(u)), -factor * Square(u[0]));
  }

  HWY_INLINE State EntropyVariablesAt(const Primitive& node) const {
    const Real factor = gamma_less_one * Reciprocal(node.theta);
    return Join(gas_gamma + gamma_less_one * node.log_density - node.log_theta -
                    0.5 * factor * Dot(node.velocity, node.velocity),
                Scaled(factor, node.velocity), -factor);
  }

  // The entropy variables at a node, dotted with a change of its state.
  HWY_INLINE Real EntropyRate(const Primitive& node,
                              const State& change) const {
    const Real per_mass = gamma_less_one * node.log_density - node.log_theta;
    const Real work =
        Dot(node.velocity,
            PlusScaled(Momentum(change), -0.5 * change[0], node.velocity));
    return (gas_gamma + per_mass) * change[0] +
           gamma_less_one * Reciprocal(node.theta) * (work - change[kEnergy]);
  }

  // Starts to convert the entropy variables v to a Primitive, stored at `to`.
  // FinishFromEntropyVariables() completes it. The pressure comes out negative
  // if v belongs to no state.
  HWY_INLINE void BeginFromEntropyVariables(const State& v, Real* to) const {
    const Real inverse_b = Reciprocal(-v[kEnergy]);
    const Vector<Dim> velocity = Scaled(inverse_b, Momentum(v));
    const Real theta = gamma_less_one * inverse_b;
    // The logarithm is taken from v, so that it need not wait for the division.
    const Real log_theta = -Ln(-heat_capacity * v[kEnergy]);
    Write(velocity, to + 1);
    to[Dim + 2] = theta;
    to[Dim + 3] =
        heat_capacity *
        (v[0] - gas_gamma + 0.5 * Dot(velocity, Momentum(v)) + log_theta);
    to[Dim + 4] = log_theta;
  }

  static HWY_INLINE void FinishFromEntropyVariables(Real* to) {
    to[0] = Exponential(Min(to[Dim + 3], Splat(kGreatestExponent)));
    to[Dim + 1] = to[0] * to[Dim + 2];
  }

  // The part of S(u + step d) - S(u) that comes from the change of density, at
  // the old entropy per mass. EntropyMade() is the rest. The parts are formed
  // separately so that round-off scales with d: the plain difference would lose
  // a short step in the round-off of S.
  HWY_INLINE EntropyStep EntropyCarried(const State& u, const State& d,
                                        double step) const {
    const Real per_mass = EntropyPerMass(u);
    return {step * d[0] * per_mass, d[0] * per_mass,
            u[0] * (1.0 + Abs(per_mass))};
  }

  // The part of S(u + step d) - S(u) that comes from the change of the entropy
  // per mass. EntropyCarried() is the rest.
  HWY_INLINE EntropyStep EntropyMade(const State& u, const State& d,
                                     double step) const {
    const Real density = u[0] + step * d[0];
    // rho P is quadratic in the step.
    const Real linear =
        gamma_less_one *
        (d[0] * u[kEnergy] + u[0] * d[kEnergy] - Dot(Momentum(u), Momentum(d)));
    const Real bend = step * DensityTimesPressure(d);
    const Real before = DensityTimesPressure(u);
    const Real change = step * (linear + bend);
    const Real after = before + change;
    const Vector<2> z =
        Quotients(step * d[0], u[0] + density, change, before + after);
    const Real per_mass = (gas_gamma + 1) * LnRatio(u[0], density, z[0]) -
                          LnRatio(before, after, z[1]);
    return {IfThenElse(Min(density, after) > Splat(0), density * per_mass,
                       Splat(std::numeric_limits<double>::quiet_NaN())),
            d[0] * (per_mass + (gas_gamma + 1)) -
                density * (linear + 2.0 * bend) / after,
            Splat(0)};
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

  double gas_gamma;
  double gamma_less_one;
  double heat_capacity;     // 1 / (gamma - 1)
  double temperature_unit;  // 1 / R, so that T = temperature_unit theta.
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_EULER_INL_H_
