#include "drivers/control/controllers.h"

#include "drivers/case/method.h"
#include "drivers/control/bulk_control.h"
#include "drivers/control/direction_check.h"
#include "drivers/control/forcing_step.h"
#include "drivers/control/outlet_baselines.h"
#include "drivers/control/step_accuracy.h"

namespace nsfr {

// The registration. A new controller is one more entry.
absl::StatusOr<Controllers> Controllers::Create(const Problem& problem,
                                                FlowSystem& system) {
  Controllers all;
  auto& list = all.list_;
  const Space& space = system.discretization().space();
  const Forcing& forcing = problem.functions.forcing;
  const pb::Time& time = problem.spec().time();
  const bool in_time = !problem.spec().has_steady();
  const bool implicit = ImplicitTableauOf(time).has_value();

  if (in_time)
    list.push_back(std::make_unique<ForcingStep>(
        space, forcing, problem.stepping, time.end(), &system));
  if (forcing.bulk_velocity)
    list.push_back(std::make_unique<BulkControl>(space, system.discretization(),
                                                 *forcing.bulk_velocity));
  if (auto* outlets = system.discretization()
                          .schedule()
                          .workspace()
                          .Find<NonReflectingOutlets>())
    list.push_back(std::make_unique<OutletBaselines>(system, *outlets));
  // In single precision no smaller tolerance is to be had.
  if (implicit ||
      (time.has_tolerance() && space.scheme().precision == Precision::kDouble))
    list.push_back(
        std::make_unique<StepAccuracy>(space, system.state(), implicit));
  list.push_back(std::make_unique<DirectionCheck>(problem, system));

  const BulkControl* bulk = all.Find<BulkControl>();
  if (const auto axis = bulk != nullptr ? bulk->BlockedAxis() : std::nullopt) {
    return problem.file.origin.RefuseField(
        "source.bulk_velocity", "asks for a mean flow along ",
        std::string(1, "xyz"[*axis]), ", but walls close that axis");
  }
  return all;
}

}  // namespace nsfr
