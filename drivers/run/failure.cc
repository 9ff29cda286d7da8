#include "drivers/run/failure.h"

#include "absl/strings/str_cat.h"
#include "drivers/run/remedies.h"

namespace nsfr {

std::string ExplainFailure(const Simulation& simulation,
                           const absl::Status& failure) {
  if (absl::IsInvalidArgument(failure)) return std::string(failure.message());
  if (const absl::Status formula = simulation.problem().FormulaError();
      !formula.ok())
    return absl::StrCat(failure.message(), ". ", formula.message());
  FlowSystem& system = simulation.system();
  Failure facts = {failure.message(), 0, 0,
                   system.shock_sensor().Fraction(system.state()) > 0};
  facts.source_uses_state =
      simulation.problem().unchecked.forcing.state_source.evaluate != nullptr;
  if (simulation.in_time() != nullptr) {
    facts.step = simulation.in_time()->stepper().ProposedStep();
    facts.stability_limit = simulation.in_time()->StabilityLimit();
  }
  return absl::StrCat(failure.message(), ". ",
                      Remedies(simulation.spec(), facts));
}

}  // namespace nsfr
