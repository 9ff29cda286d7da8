// An inflow from a reservoir at rest, at a given total pressure and total
// temperature.
#if defined(NSFR_FLUX_GAS_TOTAL_INLET_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_TOTAL_INLET_INL_H_
#undef NSFR_FLUX_GAS_TOTAL_INLET_INL_H_
#else
#define NSFR_FLUX_GAS_TOTAL_INLET_INL_H_
#endif

#include "flux/gas/reservoir_inlet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Gas>
struct TotalInlet : ReservoirInlet<Gas> {
  using Base = ReservoirInlet<Gas>;

  static constexpr const char* kName = "total_inlet";
  static constexpr auto kInputs =
      Base::InputsWith({.name = "pressure", .positive = true});

  template <class Node, class Primitive>
  static HWY_INLINE auto Flux(const Gas& gas, const Node& at,
                              const typename Base::Given& given,
                              const Primitive& inner) {
    return Base::FluxOf(
        gas, at, given, inner,
        [&](const auto& boundary, Real total_theta, const auto& direction)
            NSFR_INLINE {
              return boundary.Inlet(given.first, total_theta, direction);
            });
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_TOTAL_INLET_INL_H_
