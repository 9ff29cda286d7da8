// The Reynolds-averaged Navier-Stokes equations: a gas that carries the
// variable of the Spalart-Allmaras model, and perhaps passive scalars after it.
#if defined(NSFR_FLUX_TRANSPORT_RANS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_TRANSPORT_RANS_INL_H_
#undef NSFR_FLUX_TRANSPORT_RANS_INL_H_
#else
#define NSFR_FLUX_TRANSPORT_RANS_INL_H_
#endif

#include <array>

#include "flux/transport/passive_scalars-inl.h"

#ifndef NSFR_FLUX_TRANSPORT_RANS_MODEL_
#define NSFR_FLUX_TRANSPORT_RANS_MODEL_

namespace nsfr {

struct RansModel final : TransportModel {
  static constexpr const char* kTitle = "a gas with a RANS model";
  static constexpr std::array kBlocks = {"navier_stokes"};
  static constexpr const char* kChosenBy = "rans";
  static constexpr std::array kAdded = {kNuTilde};
  static constexpr auto kState = Joined(GasModel::kState, kAdded);
  static constexpr auto kSource = Joined(GasModel::kSource, kAdded);

  using TransportModel::TransportModel;
};

// It keeps the title of its base, and so runs that equation's kernels, in which
// nu_tilde takes the first of the four places.
struct RansWithScalarsModel final : PassiveScalarsModel {
  static constexpr auto kBlocks = RansModel::kBlocks;
  static constexpr const char* kAlsoChosenBy = RansModel::kChosenBy;
  static constexpr std::array kAdded = {kNuTilde, ScalarInput(3)};
  static constexpr auto kState = Joined(GasModel::kState, kAdded);
  static constexpr auto kSource = Joined(GasModel::kSource, Optional(kAdded));

  using PassiveScalarsModel::PassiveScalarsModel;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_TRANSPORT_RANS_MODEL_

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <int Dim>
using Rans = Transport<Gas<Dim>, RansModel>;
template <int Dim>
using RansWithScalars = Transport<Gas<Dim>, RansWithScalarsModel>;

// A flow in 1D has no vorticity.
using RansInstances = Instances<Rans, Precisions::kDoubleAndSingle, 2, 3>;
using RansWithScalarsInstances =
    Instances<RansWithScalars, Precisions::kDoubleAndSingle, 2, 3>;

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
