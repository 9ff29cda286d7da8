// The Euler and Navier-Stokes equations, with all their fluxes and conditions.
#if defined(NSFR_FLUX_GAS_GAS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_GAS_INL_H_
#undef NSFR_FLUX_GAS_GAS_INL_H_
#else
#define NSFR_FLUX_GAS_GAS_INL_H_
#endif

#include "flux/central-inl.h"
#include "flux/far_field-inl.h"
#include "flux/gas/all_speed-inl.h"
#include "flux/gas/axis-inl.h"
#include "flux/gas/chandrashekar-inl.h"
#include "flux/gas/euler-inl.h"
#include "flux/gas/integrands-inl.h"
#include "flux/gas/ismail_roe-inl.h"
#include "flux/gas/kennedy_gruber-inl.h"
#include "flux/gas/mass_flow_inlet-inl.h"
#include "flux/gas/mass_flow_outlet-inl.h"
#include "flux/gas/modelled_wall-inl.h"
#include "flux/gas/no_slip_wall-inl.h"
#include "flux/gas/outflow-inl.h"
#include "flux/gas/pressure_outlet-inl.h"
#include "flux/gas/ranocha-inl.h"
#include "flux/gas/roe-inl.h"
#include "flux/gas/slip_wall-inl.h"
#include "flux/gas/total_inlet-inl.h"
#include "flux/gas/turbulent_far_field-inl.h"
#include "flux/gas/velocity_inlet-inl.h"
#include "flux/gas/viscous-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The ConservationLaw of an ideal gas. A case can choose any two-point flux in
// Fluxes, and any boundary condition in Conditions.
template <int Dim>
struct Gas : Euler<Dim> {
  using Model = GasModel;
  using Fluxes = List<RanochaFlux, ChandrashekarFlux, IsmailRoeFlux,
                      KennedyGruberFlux, CentralFlux>;
  using Conditions =
      List<SlipWall<Gas>, NoSlipWall<Gas>, FarField<Gas>, PressureOutlet<Gas>,
           TotalInlet<Gas>, Outflow<Gas>, VelocityInlet<Gas>,
           MassFlowInlet<Gas>, MassFlowOutlet<Gas>, Axis<Gas>,
           ModelledWall<Gas>, TurbulentFarField<Gas>>;
  template <bool kEntropic>
  using Viscous = NewtonianFluid<Dim, kEntropic>;
  using Integrands = GasIntegrands<Dim>;

  explicit Gas(const GasModel& model) : Euler<Dim>(model.fluid) {}

  template <class Primitive, class Normal>
  HWY_INLINE auto Roe(const Primitive& inner, const Primitive& outer,
                      const Normal& half_normal) const {
    return RoeDissipation(*this, inner, outer, half_normal);
  }

  template <class Primitive, class Normal>
  HWY_INLINE auto AllSpeed(const Primitive& inner, const Primitive& outer,
                           const Normal& half_normal,
                           double low_mach_factor) const {
    return AllSpeedDissipation(*this, inner, outer, half_normal,
                               low_mach_factor);
  }
};

using GasInstances = Instances<Gas, Precisions::kDoubleAndSingle, 1, 2, 3>;

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_GAS_INL_H_
