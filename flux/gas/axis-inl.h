// The axis of an axisymmetric flow.
#if defined(NSFR_FLUX_GAS_AXIS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_AXIS_INL_H_
#undef NSFR_FLUX_GAS_AXIS_INL_H_
#else
#define NSFR_FLUX_GAS_AXIS_INL_H_
#endif

#include <array>

#include "flux/condition-inl.h"
#include "flux/input.h"
#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// A face on the axis has no area, so it has no flux, and adds nothing to the
// gradient.
template <class Gas>
struct Axis : Condition {
  using State = typename Gas::State;

  static constexpr const char* kName = "axis";
  static constexpr bool kIsWall = true;
  static constexpr std::array<Input, 0> kInputs = {};
  struct Given {};

  template <class Node, class Primitive>
  static HWY_INLINE State Flux(const Gas& /*gas*/, const Node& /*at*/,
                               const Given& /*given*/,
                               const Primitive& /*inner*/) {
    return {};
  }

  template <class Viscous, class Node>
  static HWY_INLINE State GradientValue(const Gas& /*gas*/,
                                        const Viscous& /*viscous*/,
                                        const Node& /*at*/,
                                        const Given& /*given*/,
                                        const State& w) {
    return w;
  }

  template <class Viscous, class Node, class Own>
  static HWY_INLINE Own ViscousFlux(const Viscous& /*viscous*/,
                                    const Node& /*at*/, const Given& /*given*/,
                                    const State& /*w*/, const Own& /*flux*/) {
    return {};
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_AXIS_INL_H_
