#include "drivers/warnings/adaptivity_checks.h"

#include <algorithm>

#include "absl/strings/str_format.h"
#include "drivers/simulation/simulation.h"
#include "operators/space/place.h"
#include "operators/space/reductions.h"
#include "operators/stage/hanging/hanging_geometry.h"

namespace nsfr {

Warning CheckMortarGaps(const Simulation& simulation) {
  if (!simulation.problem().mesh().has_hanging_faces()) return std::nullopt;
  const Space& space = simulation.space();
  const Field gaps = HangingGaps(space);
  double greatest = 0;
  MaxOverMesh(space, gaps, absl::MakeSpan(&greatest, 1));
  if (greatest <= std::max(1e-9, 100 * Epsilon(space.scheme().precision)))
    return std::nullopt;
  return absl::StrFormat(
      "at degree %d the two sides of a mortar differ by %.2g of its area %s, "
      "and even a uniform flow changes there. Raise scheme.degree to the "
      "mesh's order, or make the mesh without mortars and give those regions "
      "in mesh.refine",
      space.scheme().degree, greatest, WhereGreatest(space, gaps, 0));
}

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
      "the indicator is still over adapt.tolerance in %d element%s with "
      "adapt.max_level = %d, and is %.2g times it %s. Raise adapt.max_level. "
      "At a sharp corner or a jump no level is enough, so there compare the "
      "answers of two levels",
      elements, elements == 1 ? "" : "s", adapt.max_level(),
      tail / adapt.tolerance(), place);
}

}  // namespace nsfr
