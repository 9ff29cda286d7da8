// An outflow into a reservoir at a given pressure.
#if defined(NSFR_FLUX_GAS_PRESSURE_OUTLET_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_PRESSURE_OUTLET_INL_H_
#undef NSFR_FLUX_GAS_PRESSURE_OUTLET_INL_H_
#else
#define NSFR_FLUX_GAS_PRESSURE_OUTLET_INL_H_
#endif

#include "flux/gas/developed_flow-inl.h"
#include "flux/gas/open_boundary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Gas>
struct PressureOutlet : DevelopedFlow<Gas> {
  static constexpr int kDim = Gas::kDim;

  static constexpr const char* kName = "pressure_outlet";
  static constexpr bool kNeedsMeanFlow = true;
  static constexpr std::array kInputs = {
      Input{.name = "pressure", .positive = true},
      Input{.name = "temperature", .required = false, .positive = true},
      kHeldPressure};
  struct Given {
    Real pressure;
    Real temperature;  // The temperature of any backflow.
    Real held_pressure;
  };

  template <class Node, class Primitive>
  static HWY_INLINE auto Flux(const Gas& gas, const Node& at,
                              const Given& given, const Primitive& inner) {
    // With no temperature, backflow takes the mean of s = ln(P / rho^g) behind
    // the node, which makes its normal derivative vanish as the mesh is
    // refined. The face's own value would feed the polynomial's extrapolation
    // back into it, which is unstable.
    const Real entropy =
        at.MeanAlongLine([&](const Primitive& node) NSFR_INLINE {
          return node.log_theta - gas.gamma_less_one * node.log_density;
        });
    const Real pressure = IfThenElse(given.held_pressure > Splat(0),
                                     given.held_pressure, given.pressure);
    const Real density =
        IfThenElse(given.temperature > Splat(0),
                   gas.temperature_unit * pressure / given.temperature,
                   Exponential((Ln(pressure) - entropy) * (1 / gas.gas_gamma)));
    const Vector<kDim> normal = Unit(at.normal);
    const Primitive outside =
        Gas::MakePrimitive(density, at.MeanVelocity(normal), pressure);
    return gas.Flux(OpenBoundary<kDim>(gas, inner, normal).Outlet(outside),
                    GeneralNormal<kDim>{at.normal});
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_PRESSURE_OUTLET_INL_H_
