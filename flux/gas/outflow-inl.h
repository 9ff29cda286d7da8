// An exit that takes nothing from outside, for supersonic flow with a boundary
// layer or a wake.
#if defined(NSFR_FLUX_GAS_OUTFLOW_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_OUTFLOW_INL_H_
#undef NSFR_FLUX_GAS_OUTFLOW_INL_H_
#else
#define NSFR_FLUX_GAS_OUTFLOW_INL_H_
#endif

#include "flux/gas/developed_flow-inl.h"
#include "flux/gas/open_boundary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Gas>
struct Outflow : DevelopedFlow<Gas> {
  static constexpr int kDim = Gas::kDim;

  static constexpr const char* kName = "outflow";
  static constexpr std::array<Input, 0> kInputs = {};
  struct Given {};

  // A subsonic node needs a pressure. It takes the mean along the line of nodes
  // behind it, so the normal derivative vanishes as the mesh is refined. The
  // face's own value would feed the polynomial's extrapolation back into it,
  // which is unstable. Backflow takes the rest of that mean state too.
  template <class Node, class Primitive>
  static HWY_INLINE auto Flux(const Gas& gas, const Node& at,
                              const Given& /*given*/, const Primitive& inner) {
    const auto mean = Generate<Gas::kVariables>([&](int v) NSFR_INLINE {
      return at.MeanAlongLine([&](const Primitive& node) NSFR_INLINE {
        return Gas::ToInputs(node)[v];
      });
    });
    return gas.Flux(OpenBoundary<kDim>(gas, inner, Unit(at.normal))
                        .Outlet(Gas::FromInputs(mean)),
                    GeneralNormal<kDim>{at.normal});
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_OUTFLOW_INL_H_
