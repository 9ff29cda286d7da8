#include "drivers/warnings/step_checks.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/case/method.h"
#include "drivers/control/forcing_step.h"
#include "drivers/control/step_accuracy.h"
#include "drivers/simulation/simulation.h"
#include "integrators/stability.h"
#include "operators/space/reductions.h"

namespace nsfr {

Warning CheckFormulasInTime(const Simulation& simulation) {
  ForcingStep* formulas =
      simulation.discrete().controllers().Find<ForcingStep>();
  return formulas != nullptr ? formulas->Warning() : std::nullopt;
}

Warning CheckPulseOfState(const Simulation& simulation) {
  const ForcingStep* formulas =
      simulation.discrete().controllers().Find<ForcingStep>();
  if (formulas == nullptr || !formulas->mixes_time_and_state())
    return std::nullopt;
  // The mean over the elements of their first nodes is a typical state.
  std::vector<double> state(simulation.space().element().variables);
  SumOverMesh(simulation.space(), simulation.system().state(),
              absl::MakeSpan(state));
  for (double& value : state)
    value /= static_cast<double>(simulation.space().mesh().size());
  return formulas->WarningAtState(state, simulation.progress());
}

Warning CheckStepAccuracy(const Simulation& simulation) {
  StepAccuracy* accuracy =
      simulation.discrete().controllers().Find<StepAccuracy>();
  return accuracy != nullptr ? accuracy->Warning() : std::nullopt;
}

// Relaxation, the limiter and retries can keep a run going past the stability
// limit, with spurious waves in its answer.
Warning CheckStability(const Simulation& simulation) {
  const pb::Time& time = simulation.spec().time();
  const StepperState& progress = simulation.progress();
  if (!(time.has_step() || time.has_cfl()) || ImplicitTableauOf(time) ||
      progress.steps == 0)
    return std::nullopt;
  const std::vector<Tableau> methods = MethodsOf(simulation.spec());
  const auto steps = static_cast<double>(progress.steps);
  // Heun's method amplifies an undamped wave at any step, so what counts is the
  // growth over the run. This much lifts the shortest waves above the rest of
  // the error.
  constexpr double kHarmfulGrowth = 10;
  const double allowed_growth = methods[0].order > 2
                                    ? kSlightGrowth
                                    : std::pow(kHarmfulGrowth, 1 / steps) - 1;
  // The measured limit may be this much too short.
  constexpr double kMargin = 1.1;
  // Round-off needs some steps to grow.
  constexpr double kGrowingSteps = 3;
  const double step = std::min(simulation.in_time()->stepper().ProposedStep(),
                               2 * progress.longest_step);
  const std::optional<double> limit = simulation.system().StableStepBelow(
      step / (kMargin + kGrowingSteps / steps), progress.time, methods,
      allowed_growth);
  const char* rule = time.has_step() ? "step" : "cfl";
  // A shock's limit on the step shows only in the retries.
  if (!limit && 2 * progress.rejected_steps > progress.steps + 20)
    return absl::StrFormat(
        "%d attempts were repeated shorter in %d steps, so the step is too "
        "long for this flow, and the answer may have suffered. Leave out "
        "time.%s, so that the steps follow the limit",
        progress.rejected_steps, progress.steps, rule);
  if (!limit) return std::nullopt;
  return absl::StrFormat(
      "at t = %.6g the step %.3g is above the stability limit %.3g, so the "
      "solution may hold spurious waves. Leave out time.%s, so that the steps "
      "follow the limit",
      progress.time, step, *limit, rule);
}

}  // namespace nsfr
