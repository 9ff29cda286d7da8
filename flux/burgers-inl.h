// Burgers' equation, with the flux u^2 / 2 along every axis and the entropy
// u^2 / 2. It has the interface of Euler, which documents it.
#if defined(NSFR_FLUX_BURGERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_BURGERS_INL_H_
#undef NSFR_FLUX_BURGERS_INL_H_
#else
#define NSFR_FLUX_BURGERS_INL_H_
#endif

#include "flux/gas/euler-inl.h"
#include "flux/log_mean-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <int Dim>
struct Burgers {
  static constexpr int kDim = Dim;
  static constexpr int kVariables = 1;
  static constexpr int kPrimitiveSize = 1;
  static constexpr bool kIsGas = false;

  using State = Vector<1>;
  using Primitive = State;

  explicit Burgers(const Fluid& /*fluid*/) {}

  static HWY_INLINE int StoredIndex(int /*variable*/,
                                    const Axes<Dim>& /*axes*/) {
    return 0;
  }
  static HWY_INLINE Primitive
  ReadPrimitive(const Real* from, const Axes<Dim>& /*axes*/ = Axes<Dim>()) {
    return {*from};
  }
  static HWY_INLINE void WriteAllButLogarithms(const Primitive& u, Real* to) {
    *to = u[0];
  }
  static HWY_INLINE void WriteLogarithms(Real* /*node*/) {}
  static HWY_INLINE Mask IsPhysical(const Primitive& u) {
    return Abs(u[0]) < Splat(kGreatestSpeed);
  }

  // The sum of the normal's components.
  template <class Normal>
  static HWY_INLINE Real Drift(const Normal& normal) {
    Vector<Dim> ones;
    for (Real& one : ones) one = Splat(1);
    return normal.Along(ones);
  }

  HWY_INLINE Primitive ToPrimitive(const State& u) const { return u; }
  HWY_INLINE State ToState(const Primitive& u) const { return u; }
  HWY_INLINE Mask IsPhysicalState(const State& u) const {
    return IsPhysical(u);
  }
  HWY_INLINE State ToEntropyVariables(const State& u) const { return u; }
  HWY_INLINE Real EntropyRate(const Primitive& u, const State& change) const {
    return u[0] * change[0];
  }
  HWY_INLINE void BeginFromEntropyVariables(const State& v, Real* to) const {
    *to = v[0];
  }
  static HWY_INLINE void FinishFromEntropyVariables(Real* /*to*/) {}
  HWY_INLINE Real Entropy(const Primitive& u) const {
    return 0.5 * Square(u[0]);
  }

  template <class Normal>
  HWY_INLINE State Flux(const Primitive& u, const Normal& normal) const {
    return {0.5 * Square(u[0]) * Drift(normal)};
  }

  HWY_INLINE Real WaveSpeed(const Primitive& u) const {
    return Abs(u[0]) * Sqrt(Splat(Dim));
  }

  template <class Normal>
  HWY_INLINE Real WaveSpeed(const Primitive& a, const Primitive& b,
                            const Normal& normal) const {
    return Max(Abs(a[0]), Abs(b[0])) * Abs(Drift(normal));
  }

  HWY_INLINE EntropyStep EntropyCarried(const State& u, const State& d,
                                        double step) const {
    return {step * d[0] * u[0], d[0] * u[0], Entropy(u)};
  }

  HWY_INLINE EntropyStep EntropyMade(const State& /*u*/, const State& d,
                                     double step) const {
    return {0.5 * Square(step * d[0]), step * Square(d[0]), Splat(0)};
  }

  HWY_INLINE Real RelativeSquare(const State& error, const State& u) const {
    return Square(error[0] / (1.0 + Abs(u[0])));
  }
};

// Tadmor's energy-conserving flux.
struct BurgersFlux : WithoutMeans {
  template <int Dim, class Normal>
  static HWY_INLINE Vector<1> Between(const Burgers<Dim>& burgers,
                                      const Vector<1>& a, const Vector<1>& b,
                                      const Means& /*means*/,
                                      const Normal& half_normal) {
    return {(a[0] * a[0] + a[0] * b[0] + b[0] * b[0]) * (1.0 / 3) *
            burgers.Drift(half_normal)};
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_BURGERS_INL_H_
