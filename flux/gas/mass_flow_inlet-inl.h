// An inflow at a given mass flow and total temperature.
#if defined(NSFR_FLUX_GAS_MASS_FLOW_INLET_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_MASS_FLOW_INLET_INL_H_
#undef NSFR_FLUX_GAS_MASS_FLOW_INLET_INL_H_
#else
#define NSFR_FLUX_GAS_MASS_FLOW_INLET_INL_H_
#endif

#include "flux/gas/reservoir_inlet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// Each part of the boundary's area passes the same share of the mass flow. So
// the rate holds at every instant, and no node depends on another.
template <class Gas>
struct MassFlowInlet : ReservoirInlet<Gas> {
  using Base = ReservoirInlet<Gas>;

  static constexpr const char* kName = "mass_flow_inlet";
  static constexpr auto kInputs = Base::InputsWith(kMassFlowRate);

  template <class Node, class Primitive>
  static HWY_INLINE auto Flux(const Gas& gas, const Node& at,
                              const typename Base::Given& given,
                              const Primitive& inner) {
    return Base::FluxOf(
        gas, at, given, inner,
        [&](const auto& boundary, Real total_theta, const auto& direction)
            NSFR_INLINE {
              return boundary.AtMassFlux(given.first * (1 / at.BoundaryArea()),
                                         total_theta, direction);
            });
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_MASS_FLOW_INLET_INL_H_
