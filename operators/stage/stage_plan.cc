#include "operators/stage/stage_plan.h"

#include <algorithm>

#include "operators/stage/body_forces/coriolis.h"
#include "operators/stage/body_forces/hoop_pressure.h"
#include "operators/stage/body_forces/potential.h"
#include "operators/stage/boundary/boundary_fluxes.h"
#include "operators/stage/capturing/blended_terms.h"
#include "operators/stage/capturing/blending_passes.h"
#include "operators/stage/convection/convective_terms.h"
#include "operators/stage/convection/interface_fluxes.h"
#include "operators/stage/entropy/entropy_rate.h"
#include "operators/stage/entropy/projection_passes.h"
#include "operators/stage/hanging/hanging_fluxes.h"
#include "operators/stage/hanging/hanging_jumps.h"
#include "operators/stage/inspection/inspection.h"
#include "operators/stage/inspection/rate_limits.h"
#include "operators/stage/limiter/limiter_pass.h"
#include "operators/stage/limiter/range_limiter.h"
#include "operators/stage/outlets/mass_flow_outlets.h"
#include "operators/stage/outlets/non_reflecting_outlets.h"
#include "operators/stage/source/bulk_force.h"
#include "operators/stage/source/source_terms.h"
#include "operators/stage/source/sponge.h"
#include "operators/stage/source/state_source.h"
#include "operators/stage/update/error_norm.h"
#include "operators/stage/update/inverse_mass.h"
#include "operators/stage/update/runge_kutta_sums.h"
#include "operators/stage/update/step_totals.h"
#include "operators/stage/viscous/filter_widths.h"
#include "operators/stage/viscous/viscous_pass.h"
#include "operators/stage/viscous/wall_distances.h"

namespace nsfr {

StagePlan PlanStage(const ReferenceElement& element, const Forcing& forcing,
                    bool relaxed) {
  const Scheme& scheme = element.scheme;
  StagePlan plan(element);

  // The values of the boundary conditions.
  plan.Add<Boundaries>();
  if (forcing.potential.evaluate) plan.Add<PotentialValues>();

  // How far each element turns to finite volumes.
  if (scheme.shock_capturing) plan.Add<ShockIndicator>();

  // The state on the faces, through the entropy projection.
  if (element.storage.convective != Trace::kNone) plan.Add<FaceProjection>();

  // The gradient, and from it the viscous fluxes.
  if (scheme.is_viscous()) {
    if (scheme.has_les()) plan.Add<FilterWidths>();
    if (scheme.has_rans()) plan.Add<WallDistances>();
    if (scheme.hanging_faces) plan.Add<HangingJumps>();
    plan.Add<ViscousPass>();
  }

  // The residual r.
  plan.Add<StepTotals>();
  if (!element.keeps_projection()) plan.Add<VolumeProjection>();
  plan.Add<InterfaceFluxes>();
  if (scheme.hanging_faces) plan.Add<HangingFluxes>();
  if (std::ranges::any_of(forcing.boundaries, [&](const auto& one) {
        return MassFlowOutlets::Serves(scheme, one);
      }))
    plan.Add<MassFlowOutlets>();
  if (std::ranges::any_of(forcing.boundaries,
                          &BoundaryCondition::non_reflecting))
    plan.Add<NonReflectingOutlets>();
  if (!forcing.boundaries.empty()) plan.Add<BoundaryFluxes>();
  if (forcing.source.evaluate) plan.Add<SourceTerms>();
  if (forcing.state_source.evaluate) plan.Add<StateSource>();
  if (forcing.sponge.evaluate) plan.Add<Sponge>();
  plan.Add<ConvectiveTerms>();
  if (scheme.axisymmetric) plan.Add<HoopPressure>();
  if (forcing.potential.evaluate) plan.Add<Potential>();
  if (forcing.rotation) plan.Add<Coriolis>();
  if (scheme.is_viscous()) plan.Add<ViscousResidual>();
  if (forcing.bulk_velocity) plan.Add<BulkForce>();

  // The right-hand side (M + K)^-1 r, and what the step takes from it.
  if (relaxed && !element.has_k_term()) plan.Add<EntropyRate>();
  if (element.fades_correction()) plan.Add<FadedResidual>();
  plan.Add<InverseMass>();
  if (element.has_k_term()) plan.Add<EntropyRate>();
  plan.Add<RungeKuttaSums>();
  plan.Add<ErrorNorm>();

  // The new state.
  if (scheme.limiter) plan.Add<LimiterPass>();
  if (scheme.bounds_scalars) plan.Add<RangeLimiter>();
  plan.Add<Inspection>();
  if (Holds(plan.Fields(), &kMeasuredRates)) plan.Add<RateLimits>();

  if (scheme.shock_capturing) plan.Replace<ConvectiveTerms, BlendedTerms>();
  return plan;
}

}  // namespace nsfr
