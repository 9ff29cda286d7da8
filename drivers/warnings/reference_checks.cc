#include "drivers/warnings/reference_checks.h"

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "drivers/warnings/gas_survey.h"

namespace nsfr {

namespace {

bool HasSurfaces(const Simulation& simulation) {
  return simulation.spec().output().surface_size() > 0;
}

bool HasCoefficients(const Simulation& simulation) {
  return simulation.problem().free_stream &&
         (!simulation.problem()
               .BoundariesWith(&pb::Boundary::report_force)
               .empty() ||
          HasSurfaces(simulation));
}

}  // namespace

Warning CheckVaryingFarField(const Simulation& simulation) {
  if (!HasCoefficients(simulation) ||
      simulation.problem().free_stream->warnings.empty())
    return std::nullopt;
  return absl::StrJoin(simulation.problem().free_stream->warnings, ". Also, ");
}

Warning CheckReferencePressure(const Simulation& simulation) {
  if (!simulation.problem().free_stream ||
      !simulation.problem().free_stream->assumes_pressure ||
      !HasSurfaces(simulation))
    return std::nullopt;
  return "cp is measured from a pressure of 0, since there is no far field to "
         "take one from. Set output.reference.pressure";
}

Warning CheckReferenceDensity(const Simulation& simulation) {
  constexpr double kSlack = 0.02;
  if (!HasCoefficients(simulation) ||
      !simulation.problem().free_stream->assumes_density)
    return std::nullopt;
  const Range density = GasSurvey(simulation).FindRange(&GasNode::density);
  if (density.least < 1 + kSlack && density.most > 1 - kSlack)
    return std::nullopt;
  return absl::StrFormat(
      "the coefficients are based on a density of 1, since there is no far "
      "field to take one from, but the flow's is %.4g to %.4g. Set "
      "output.reference.density",
      density.least, density.most);
}

}  // namespace nsfr
