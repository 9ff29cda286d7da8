// What the inlets that have a total temperature and a direction share.
#if defined(NSFR_FLUX_GAS_RESERVOIR_INLET_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_RESERVOIR_INLET_INL_H_
#undef NSFR_FLUX_GAS_RESERVOIR_INLET_INL_H_
#else
#define NSFR_FLUX_GAS_RESERVOIR_INLET_INL_H_
#endif

#include "flux/gas/developed_flow-inl.h"
#include "flux/gas/open_boundary-inl.h"
#include "flux/input.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The base of an inlet whose inputs are one of its own, then these three.
template <class Gas>
struct ReservoirInlet : DevelopedFlow<Gas> {
  static constexpr int kDim = Gas::kDim;

  static constexpr bool kIsInlet = true;
  static constexpr auto InputsWith(const Input& first) {
    return std::array{first, Input{.name = "temperature", .positive = true},
                      Input{.name = "direction",
                            .per_axis = true,
                            .required = false,
                            .direction = Input::Direction::kInward},
                      kFrameVelocity};
  }
  struct Given {
    Real first;
    Real temperature;
    Vector<kDim> direction;
    Vector<kDim> frame_velocity;
  };

  // The physical flux of the state solve(boundary, total P / rho, direction),
  // where `boundary` is the OpenBoundary in the frame of the inputs.
  template <class Node, class Primitive, class Solve>
  static HWY_INLINE auto FluxOf(const Gas& gas, const Node& at,
                                const Given& given, Primitive inner,
                                Solve solve) {
    constexpr int kDirection = 2;  // The index in the inputs.
    const Vector<kDim> normal = Unit(at.normal);
    // Only the errors of a curved face give it a normal part.
    const Vector<kDim> frame = PlusScaled(
        given.frame_velocity, -Dot(given.frame_velocity, normal), normal);
    inner.velocity = Sum(inner.velocity, frame);
    Primitive face =
        solve(OpenBoundary<kDim>(gas, inner, normal),
              given.temperature * (1 / gas.temperature_unit),
              at.CaseGives(kDirection) ? Unit(given.direction)
                                       : Scaled(Splat(-1), normal));
    face.velocity = Difference(face.velocity, frame);
    return gas.Flux(face, GeneralNormal<kDim>{at.normal});
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_RESERVOIR_INLET_INL_H_
