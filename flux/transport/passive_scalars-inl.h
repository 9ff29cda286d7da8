// A gas with up to four passive scalars, which the case names.
#if defined(NSFR_FLUX_TRANSPORT_PASSIVE_SCALARS_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_TRANSPORT_PASSIVE_SCALARS_INL_H_
#undef NSFR_FLUX_TRANSPORT_PASSIVE_SCALARS_INL_H_
#else
#define NSFR_FLUX_TRANSPORT_PASSIVE_SCALARS_INL_H_
#endif

#include <array>

#include "flux/gas/gas-inl.h"
#include "flux/transport/transport-inl.h"

#ifndef NSFR_FLUX_TRANSPORT_PASSIVE_SCALARS_MODEL_
#define NSFR_FLUX_TRANSPORT_PASSIVE_SCALARS_MODEL_

namespace nsfr {

struct PassiveScalarsModel : TransportModel {
  static constexpr const char* kTitle = "a gas with scalars";
  static constexpr const char* kChosenBy = "scalar";
  static constexpr std::array kAdded = {ScalarInput(4)};
  static constexpr auto kState = Joined(GasModel::kState, kAdded);
  static constexpr auto kSource = Joined(GasModel::kSource, Optional(kAdded));

  using TransportModel::TransportModel;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_TRANSPORT_PASSIVE_SCALARS_MODEL_

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <int Dim>
using GasWithScalars = Transport<Gas<Dim>, PassiveScalarsModel>;

using PassiveScalarsInstances =
    Instances<GasWithScalars, Precisions::kDoubleAndSingle, 1, 2, 3>;

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
