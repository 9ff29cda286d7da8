#include "drivers/warnings/adaptivity_checks.h"

#include "absl/strings/str_format.h"
#include "drivers/simulation/simulation.h"

namespace nsfr {

Warning CheckRefinementStopped(const Simulation& simulation) {
  const Adaptation* adaptation = simulation.adaptation();
  return adaptation != nullptr ? adaptation->obstacle() : std::nullopt;
}

Warning CheckMaxLevel(const Simulation& simulation) {
  const Adaptation* adaptation = simulation.adaptation();
  if (adaptation == nullptr) return std::nullopt;
  FlowSystem& system = simulation.system();
  const auto [elements, tail, place] =
      adaptation->FindUnresolved(simulation.discrete());
  if (elements == 0 || (simulation.space().scheme().shock_capturing &&
                        system.shock_sensor().Fraction(system.state()) > 0))
    return std::nullopt;
  const pb::Adapt& adapt = simulation.spec().adapt();
  return absl::StrFormat(
      "the indicator is still over adapt.tolerance in %d element%s at "
      "adapt.max_level = %d, and is %.2g times it %s. Raise adapt.max_level. "
      "At a sharp corner or a jump no level is enough, so there compare the "
      "answers of two levels",
      elements, elements == 1 ? "" : "s", adapt.max_level(),
      tail / adapt.tolerance(), place);
}

}  // namespace nsfr
