#include "drivers/warnings/scalar_checks.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/simulation/simulation.h"
#include "drivers/warnings/gas_survey.h"

namespace nsfr {

namespace {

// The overshoot, as a share of the range, that shows a front to be unresolved,
// and the one that shows the limiter to have failed.
constexpr double kRinging = 0.02;
constexpr double kBeyondLimiter = 1e-4;

}  // namespace

Warning CheckScalarRanges(const Simulation& simulation) {
  const Space& space = simulation.space();
  const Scheme& scheme = space.scheme();
  const Layout& layout = scheme.layout();
  for (size_t k = 0; k < scheme.scalars.size(); ++k) {
    const Range& range = scheme.scalars[k].range;
    const Variable& scalar = layout.transported()[k];
    const MeshMaximum excess =
        GasSurvey(simulation).FindGreatest([&](Slot slot, int /*thread*/) {
          const std::vector<double> u = simulation.system().state().Get(slot);
          double most = 0;
          for (size_t at = 0; at < u.size(); at += layout.size()) {
            const double value =
                u[at + scalar.first] / u[at + layout.density()];
            most = std::max({most, range.least - value, value - range.most});
          }
          return most;
        });
    const double width = range.most - range.least;
    const double unit =
        std::isfinite(width) && width > 0 ? width : scheme.scalars[k].size;
    const double round_off =
        1e3 * Epsilon(scheme.precision) * scheme.scalars[k].size;
    if (excess.value <=
        (scheme.bounds_scalars ? kBeyondLimiter : kRinging) * unit + round_off)
      continue;
    return absl::StrFormat(
        "the scalar \"%s\" is given values from %.6g to %.6g, but lies %.3g "
        "outside them %s. %s",
        scalar.name, range.least, range.most, excess.value, excess.place,
        scheme.bounds_scalars ? "The steps are too long for its limiter: use "
                                "an explicit method, or a shorter step"
        : simulation.in_time() != nullptr
            ? "The mesh does not resolve it: refine the mesh there, or set "
              "scheme.shock_capturing to keep it within them"
            : "The mesh does not resolve it: refine the mesh there, or smooth "
              "its values on the boundary");
  }
  return std::nullopt;
}

}  // namespace nsfr
