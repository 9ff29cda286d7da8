// An inflow from a reservoir at rest, at a given total pressure and total
// temperature.
#if defined(NSFR_FLUX_GAS_TOTAL_INLET_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_TOTAL_INLET_INL_H_
#undef NSFR_FLUX_GAS_TOTAL_INLET_INL_H_
#else
#define NSFR_FLUX_GAS_TOTAL_INLET_INL_H_
#endif

#include "flux/gas/developed_flow-inl.h"
#include "flux/gas/open_boundary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Gas>
struct TotalInlet : DevelopedFlow<Gas> {
  static constexpr int kDim = Gas::kDim;

  static constexpr const char* kName = "total_inlet";
  static constexpr bool kIsInlet = true;
  static constexpr std::array kInputs = {
      Input{.name = "pressure", .positive = true},
      Input{.name = "temperature", .positive = true},
      Input{.name = "direction",
            .per_axis = true,
            .required = false,
            .direction = Input::Direction::kInward}};
  static constexpr int kDirection = 2;  // The index in kInputs.
  struct Given {
    Real pressure;
    Real temperature;
    Vector<kDim> direction;
  };

  template <class Node, class Primitive>
  static HWY_INLINE auto Flux(const Gas& gas, const Node& at,
                              const Given& given, const Primitive& inner) {
    const Vector<kDim> normal = Unit(at.normal);
    return gas.Flux(
        OpenBoundary<kDim>(gas, inner, normal)
            .Inlet(given.pressure,
                   given.temperature * (1 / gas.temperature_unit),
                   at.CaseGives(kDirection) ? Unit(given.direction)
                                            : Scaled(Splat(-1), normal)),
        GeneralNormal<kDim>{at.normal});
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_TOTAL_INLET_INL_H_
