// An outflow at a given mass flow.
#if defined(NSFR_FLUX_GAS_MASS_FLOW_OUTLET_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_MASS_FLOW_OUTLET_INL_H_
#undef NSFR_FLUX_GAS_MASS_FLOW_OUTLET_INL_H_
#else
#define NSFR_FLUX_GAS_MASS_FLOW_OUTLET_INL_H_
#endif

#include "flux/gas/pressure_outlet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// A pressure outlet whose uniform pressure is that which passes the given rate.
// The pass MassFlowOutlets finds it in each stage.
template <class Gas>
struct MassFlowOutlet : PressureOutlet<Gas> {
  using Base = PressureOutlet<Gas>;

  static constexpr const char* kName = "mass_flow_outlet";
  // The pressure is always the held one, so the rate can stand in its place.
  static constexpr std::array kInputs = {kMassFlowRate, Base::kInputs[1],
                                         Base::kInputs[2]};
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_MASS_FLOW_OUTLET_INL_H_
