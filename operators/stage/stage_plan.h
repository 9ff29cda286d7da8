// The passes of one Runge-Kutta stage, in the order of the method.
#ifndef NSFR_OPERATORS_STAGE_STAGE_PLAN_H_
#define NSFR_OPERATORS_STAGE_STAGE_PLAN_H_

#include "operators/element/forcing.h"
#include "operators/pass/plan.h"

namespace nsfr {

// Lists the passes that a case needs. If `relaxed`, they include the estimate
// of the change in entropy that relaxation Runge-Kutta needs.
StagePlan PlanStage(const ReferenceElement& element, const Forcing& forcing,
                    bool relaxed);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_STAGE_PLAN_H_
