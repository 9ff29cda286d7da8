// A wall with no flow through it, no friction and no heat flux.
#if defined(NSFR_FLUX_GAS_SLIP_WALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_SLIP_WALL_INL_H_
#undef NSFR_FLUX_GAS_SLIP_WALL_INL_H_
#else
#define NSFR_FLUX_GAS_SLIP_WALL_INL_H_
#endif

#include "flux/condition-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// Its normal vanishes where it lies on the axis of an axisymmetric flow.
template <class Gas>
struct SlipWall : Condition {
  static constexpr int kDim = Gas::kDim;
  using State = typename Gas::State;

  static constexpr const char* kName = "slip_wall";
  static constexpr bool kIsWall = true;
  static constexpr std::array<Input, 0> kInputs = {};
  struct Given {};

  // The wall's flux is a pressure force. The inner pressure alone conserves
  // entropy. The second term is the Lax-Friedrichs flux against the mirror
  // image, with the speed of sound lessened as it is on the faces.
  template <class Node, class Primitive, class Any>
  static HWY_INLINE State Flux(const Gas& gas, const Node& at,
                               const Any& /*given*/, const Primitive& inner) {
    const GeneralNormal<kDim> normal = {at.normal};
    const Real length = normal.Length();
    const Real outflow = normal.Along(inner.velocity);
    Real pressure = inner.pressure;
    if (at.Dissipates()) {
      Real speed = gas.WaveSpeed(inner, inner, normal);
      if (const double z = at.LowMachFactor(); z < 1)
        speed = z * speed + (1 - z) * Abs(outflow);
      pressure +=
          inner.density * outflow * speed / Max(Square(length), Splat(kTiny));
    }
    return Gas::Join(Splat(0), Scaled(pressure, at.normal), Splat(0));
  }

  // The mean of w and its mirror image.
  template <class Viscous, class Node>
  static HWY_INLINE State GradientValue(const Gas& /*gas*/,
                                        const Viscous& /*viscous*/,
                                        const Node& at, const Given& /*given*/,
                                        const State& w) {
    const Vector<kDim> middle = Gas::Momentum(w);
    return Gas::Join(w[0], Difference(middle, PartAlong(at.normal, middle)),
                     w[Gas::kEnergy]);
  }

  template <class Viscous, class Node>
  static HWY_INLINE Vector<kDim + 1> ViscousFlux(const Viscous& /*viscous*/,
                                                 const Node& at,
                                                 const Given& /*given*/,
                                                 const State& /*w*/,
                                                 const Vector<kDim + 1>& flux) {
    return Viscous::Join(PartAlong(at.normal, Read<kDim>(flux.data())),
                         Splat(0));
  }

 private:
  static HWY_INLINE Vector<kDim> PartAlong(const Vector<kDim>& normal,
                                           const Vector<kDim>& vector) {
    return Scaled(Dot(vector, normal) / Max(Dot(normal, normal), Splat(kTiny)),
                  normal);
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_SLIP_WALL_INL_H_
