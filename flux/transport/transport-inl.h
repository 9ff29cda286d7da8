// A gas that carries scalars phi with its mass:
//
//   d(rho phi)/dt + div(rho q phi) = div((mu / Sc + mu_t / Sc_t) grad(phi)).
//
// Between two nodes a scalar's flux is the gas's mass flux times the mean of
// phi. Through a face it is the whole mass flux, dissipation included, times
// the upwind phi. So a uniform phi stays uniform. The projection takes phi
// itself beside the gas's entropy variables, and the entropy is that of the gas
// alone, so the scalars do not act on the gas.
#if defined(NSFR_FLUX_TRANSPORT_TRANSPORT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_TRANSPORT_TRANSPORT_INL_H_
#undef NSFR_FLUX_TRANSPORT_TRANSPORT_INL_H_
#else
#define NSFR_FLUX_TRANSPORT_TRANSPORT_INL_H_
#endif

#include <algorithm>

#include "flux/equation-inl.h"
#include "flux/transport/conditions-inl.h"
#include "flux/transport/diffusion-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// One of the gas's two-point fluxes, with the scalars' fluxes after it.
template <class Flux>
struct Carrying : Flux {
  static constexpr bool kUnrolled = false;

  template <class Physics, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Physics& physics, const Primitive& a,
                                 const Primitive& b,
                                 const Normal& half_normal) {
    return physics.WithMeans(Flux::Between(physics.gas, Physics::OfGas(a),
                                           Physics::OfGas(b), half_normal),
                             a, b);
  }
};

// The two-point flux that the scheme has chosen among `Fluxes`, selected at run
// time so that one kernel serves them all. Only the first, which is the
// default, is inlined.
template <class Fluxes>
struct ChosenFlux;
template <class First, class... Others>
struct ChosenFlux<List<First, Others...>> {
  static constexpr bool kUnrolled = false;

  template <class Physics, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Physics& physics, const Primitive& a,
                                 const Primitive& b,
                                 const Normal& half_normal) {
    if (HWY_LIKELY(physics.chosen_flux == 0))
      return Carrying<First>::Between(physics, a, b, half_normal);
    const GeneralNormal<Physics::kDim> general = {
        half_normal.AddedTo({}, Splat(1))};
    return physics.WithMeans(
        Other(physics.gas, physics.chosen_flux - 1, Physics::OfGas(a),
              Physics::OfGas(b), general),
        a, b);
  }

 private:
  template <class Gas, class Primitive, class Normal>
  static HWY_NOINLINE typename Gas::State Other(Gas gas, int index, Primitive a,
                                                Primitive b,
                                                Normal half_normal) {
    typename Gas::State flux = {};
    int place = 0;
    ((place++ == index
          ? Write(Others::Between(gas, a, b, half_normal), flux.data())
          : void()),
     ...);
    return flux;
  }
};

// The ConservationLaw of `Gas` with the scalars of a TransportModel.
template <class Gas, class ModelType>
struct Transport {
  using Model = ModelType;
  static constexpr int kDim = Gas::kDim;
  static constexpr int kScalars = kRoomOf<Model>;
  static constexpr int kSpare = kSpareOf<Model>;
  static constexpr int kGas = Gas::kVariables;
  static constexpr int kVariables = kGas + kScalars;
  static constexpr int kPrimitiveSize = Gas::kPrimitiveSize + kScalars;
  static constexpr int kPositives = Gas::kPositives;
  static constexpr bool kHasMomentum = true;
  static constexpr bool kQuadraticEntropy = false;
  using State = Vector<kVariables>;
  struct Primitive : Gas::Primitive {
    Vector<kScalars> scalars;
  };

  template <class... Each>
  static List<Carrying<Each>...> FluxesOf(List<Each...>);
  template <class... Each>
  static List<WithScalars<Each, Transport>...> ConditionsOf(List<Each...>);
  using Fluxes = decltype(FluxesOf(typename Gas::Fluxes()));
  using AnyFlux = ChosenFlux<typename Gas::Fluxes>;
  using Conditions = decltype(ConditionsOf(typename Gas::Conditions()));
  template <bool kEntropic>
  using Viscous = WithDiffusion<ViscousOf<Gas, kEntropic>, Model>;
  using Integrands = typename Gas::Integrands;

  explicit Transport(const Model& model)
      : gas(model),
        fluid(model),
        absent(kScalars - static_cast<int>(model.scalars.size())),
        rans(model.has_rans()) {
    sizes.fill(1);
  }

  // Sets the index in Fluxes of the scheme's two-point flux, and the typical
  // size size_of(k) of each transported variable k.
  template <class SizeOfScalar>
  HWY_INLINE void Choose(int flux, SizeOfScalar size_of) {
    chosen_flux = flux;
    Unrolled<kScalars>([&](int k) NSFR_INLINE { sizes[k] = size_of(k); });
  }

  static HWY_INLINE const typename Gas::Primitive& OfGas(
      const Primitive& node) {
    return node;
  }

  // States.
  HWY_INLINE Primitive ToPrimitive(const State& u) const {
    return {gas.ToPrimitive(Head<kGas>(u)), Scaled(Reciprocal(u[0]), Tail(u))};
  }
  HWY_INLINE State ToState(const Primitive& node) const {
    return WithMass(gas.ToState(node), node);
  }
  static HWY_INLINE Primitive FromInputs(const State& given) {
    return {Gas::FromInputs(Head<kGas>(given)), Tail(given)};
  }
  static HWY_INLINE State ToInputs(const Primitive& node) {
    return Extended<kScalars>(Gas::ToInputs(node), [&](int k) NSFR_INLINE {
      return node.scalars[k];
    });
  }
  static HWY_INLINE Primitive
  ReadPrimitive(const Real* from, const Axes<kDim>& axes = Axes<kDim>(),
                int unfilled = 0) {
    return {Gas::ReadPrimitive(from, axes),
            Read<kScalars>(Unfilled{unfilled}, from + Gas::kPrimitiveSize)};
  }
  static HWY_INLINE ptrdiff_t StoredIndex(int variable,
                                          const Axes<kDim>& axes) {
    return variable < kGas ? Gas::StoredIndex(variable, axes) : variable;
  }
  HWY_INLINE void WriteAllButLogarithms(const Primitive& node, Real* to) const {
    Gas::WriteAllButLogarithms(node, to);
    Write(*this, node.scalars, to + Gas::kPrimitiveSize);
  }
  static HWY_INLINE void WriteLogarithms(Real* node) {
    Gas::WriteLogarithms(node);
  }
  // The squared size of `error` relative to the state. Each scalar counts as
  // one more variable of the gas would.
  HWY_INLINE Real RelativeSquare(const State& error, const State& u) const {
    Real sum = Splat(0);
    Unrolled<kScalars>([&](int k) NSFR_INLINE {
      const Real least = rans && k == 0
                             ? Splat(kLeastSizeOfNuTilde * fluid.viscosity)
                             : sizes[k] * u[0];
      if (k < kScalars - absent)
        sum += Square(error[kGas + k] / (least + Abs(u[kGas + k])));
    });
    return gas.RelativeSquare(Head<kGas>(error), Head<kGas>(u)) +
           sum * (1.0 / kGas);
  }

  // The admissible set is that of the gas, with finite scalars.
  static HWY_INLINE Mask IsPhysical(const Primitive& node) {
    Mask physical = Gas::IsPhysical(node);
    Unrolled<kScalars>([&](int k) NSFR_INLINE {
      physical = And(physical, Abs(node.scalars[k]) < Splat(Reach(kPrecision)));
    });
    return physical;
  }
  HWY_INLINE Mask IsPhysicalState(const State& u) const {
    return gas.IsPhysicalState(Head<kGas>(u));
  }
  static HWY_INLINE auto Positives(const Primitive& node) {
    return Gas::Positives(node);
  }

  // Speeds.
  HWY_INLINE Real SquaredSpeed(const Primitive& node) const {
    return gas.SquaredSpeed(node);
  }
  HWY_INLINE Real WaveSpeed(const Primitive& node) const {
    return gas.WaveSpeed(node);
  }
  template <class Normal>
  HWY_INLINE Real WaveSpeed(const Primitive& a, const Primitive& b,
                            const Normal& normal) const {
    return gas.WaveSpeed(a, b, normal);
  }
  template <class Normal>
  HWY_INLINE Vector<2> Speeds(const Primitive& node,
                              const Normal& normal) const {
    return gas.Speeds(node, normal);
  }

  // Fluxes. The upwind terms leave the scalars to Upwinded().
  template <class Normal>
  HWY_INLINE State Flux(const Primitive& node, const Normal& normal) const {
    return WithMass(gas.Flux(node, normal), node);
  }
  template <class Normal>
  HWY_INLINE State Roe(const Primitive& inner, const Primitive& outer,
                       const Normal& half_normal) const {
    return WithZeros(gas.Roe(OfGas(inner), OfGas(outer), half_normal));
  }
  template <class Normal>
  HWY_INLINE State AllSpeed(const Primitive& inner, const Primitive& outer,
                            const Normal& half_normal,
                            double low_mach_factor) const {
    return WithZeros(
        gas.AllSpeed(OfGas(inner), OfGas(outer), half_normal, low_mach_factor));
  }
  // The gas's `flux` between two nodes, and those of the scalars.
  static HWY_INLINE State WithMeans(const Vector<kGas>& flux,
                                    const Primitive& a, const Primitive& b) {
    return Extended<kScalars>(flux, [&](int k) NSFR_INLINE {
      return 0.5 * flux[0] * (a.scalars[k] + b.scalars[k]);
    });
  }
  // A `flux` from a to b, in which the scalars are those of the side that its
  // mass comes from.
  static HWY_INLINE State Upwinded(const State& flux, const Primitive& a,
                                   const Primitive& b) {
    return Extended<kScalars>(Head<kGas>(flux), [&](int k) NSFR_INLINE {
      return flux[0] *
             IfThenElse(flux[0] > Splat(0), a.scalars[k], b.scalars[k]);
    });
  }
  // What a Gauss `node` takes of the `remainder` that is lifted from a face,
  // where the nodes extrapolate to the scalars `at_face`. The added term sums
  // to zero along the line. Without it the variance of a scalar could grow.
  static HWY_INLINE State Lifted(State remainder, const Primitive& node,
                                 const Vector<kScalars>& at_face) {
    Unrolled<kScalars>([&](int k) NSFR_INLINE {
      remainder[kGas + k] +=
          0.5 * remainder[0] * (node.scalars[k] - at_face[k]);
    });
    return remainder;
  }

  // The entropy. The variables of the projection end with phi, though the
  // entropy does not depend on it.
  HWY_INLINE State ToEntropyVariables(const State& u) const {
    return Extended<kScalars>(
        gas.ToEntropyVariables(Head<kGas>(u)),
        [&](int k) NSFR_INLINE { return u[kGas + k] * Reciprocal(u[0]); });
  }
  HWY_INLINE void BeginFromEntropyVariables(const State& v, Real* to) const {
    gas.BeginFromEntropyVariables(Head<kGas>(v), to);
    Write(*this, Tail(v), to + Gas::kPrimitiveSize);
  }
  static HWY_INLINE void FinishFromEntropyVariables(Real* to) {
    Gas::FinishFromEntropyVariables(to);
  }
  HWY_INLINE State EntropyVariablesAt(const Primitive& node) const {
    return WithZeros(gas.EntropyVariablesAt(node));
  }
  HWY_INLINE Real Entropy(const State& u) const {
    return gas.Entropy(Head<kGas>(u));
  }
  HWY_INLINE Real EntropyRate(const Primitive& node,
                              const State& change) const {
    return gas.EntropyRate(node, Head<kGas>(change));
  }
  HWY_INLINE EntropyStep EntropyCarried(const State& u, const State& d,
                                        double step) const {
    return gas.EntropyCarried(Head<kGas>(u), Head<kGas>(d), step);
  }
  HWY_INLINE EntropyStep EntropyMade(const State& u, const State& d,
                                     double step) const {
    return gas.EntropyMade(Head<kGas>(u), Head<kGas>(d), step);
  }
  HWY_INLINE Real IndicatorVariable(const State& u) const {
    return gas.IndicatorVariable(Head<kGas>(u));
  }

  Gas gas;
  ViscousOf<Gas> fluid;
  int absent;  // How many of the kScalars places the case leaves unfilled.
  bool rans;   // Whether the first scalar is nu_tilde.
  int chosen_flux = 0;
  std::array<double, kScalars> sizes = {};

 private:
  struct Unfilled {
    static constexpr int kSpare = Transport::kSpare;
    int absent;
  };

  static HWY_INLINE Vector<kScalars> Tail(const State& all) {
    return Read<kScalars>(all.data() + kGas);
  }
  static HWY_INLINE State WithZeros(const Vector<kGas>& of_gas) {
    return Extended<kScalars>(of_gas,
                              [](int /*k*/) NSFR_INLINE { return Splat(0); });
  }
  // Each scalar's entry is the node's phi times the gas's first entry.
  static HWY_INLINE State WithMass(const Vector<kGas>& of_gas,
                                   const Primitive& node) {
    return Extended<kScalars>(
        of_gas, [&](int k) NSFR_INLINE { return of_gas[0] * node.scalars[k]; });
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
