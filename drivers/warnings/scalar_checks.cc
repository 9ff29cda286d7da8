#include "drivers/warnings/scalar_checks.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/case/method.h"
#include "drivers/initial/source_at_point.h"
#include "drivers/simulation/simulation.h"
#include "drivers/warnings/gas_survey.h"

namespace nsfr {

namespace {

// The overshoot, as a share of the range, that shows a front to be unresolved,
// and the one that shows the limiter to have failed.
constexpr double kOvershoot = 0.02;
constexpr double kBeyondLimiter = 1e-4;

// Below this share of its size, a scalar is lost in the tolerances of a solver.
constexpr double kFaint = 1e-4;

// The greatest `measure` of the value of one scalar at any node.
template <class Measure>
MeshMaximum GreatestOverNodes(const Simulation& simulation,
                              const Variable& scalar, Measure measure) {
  const Layout& layout = simulation.space().scheme().layout();
  return GasSurvey(simulation).FindGreatest([&](Slot slot, int /*thread*/) {
    const std::vector<double> u = simulation.system().state().Get(slot);
    double most = 0;
    for (size_t at = 0; at < u.size(); at += layout.size())
      most = std::max(most,
                      measure(u[at + scalar.first] / u[at + layout.density()]));
    return most;
  });
}

// Whether a scalar's source would be zero everywhere if the scalar were, as
// that of a decay is. Such a source cannot change its sign.
bool SourceVanishesWith(const Simulation& simulation, const Variable& scalar) {
  const Space& space = simulation.space();
  const Forcing& forcing = simulation.problem().unchecked.forcing;
  if (!forcing.source.steady || !forcing.state_source.steady) return false;
  const int size = space.scheme().variables();
  bool vanishes = true;
  for (const Slot slot : space.batches().slots()) {
    std::vector<double> u = simulation.system().state().Get(slot);
    double* node = u.data();
    for (const Point& x : space.NodePoints(slot)) {
      node[scalar.first] = 0;
      vanishes = vanishes &&
                 SourceAt(forcing, x, 0,
                          {node, static_cast<size_t>(size)})[scalar.first] == 0;
      node += size;
    }
  }
  return space.ranks().Max(vanishes ? 0 : 1) == 0;
}

}  // namespace

Warning CheckScalarSigns(const Simulation& simulation) {
  const Scheme& scheme = simulation.space().scheme();
  for (size_t k = 0; k < scheme.scalars.size(); ++k) {
    const auto& [range, size, given] = scheme.scalars[k];
    if (range == given || given.least < 0 || given.most == 0) continue;
    const Variable& scalar = scheme.layout().scalars()[k];
    const MeshMaximum dip = GreatestOverNodes(
        simulation, scalar, [](double value) { return -value; });
    if (dip.value <= kOvershoot * size ||
        !SourceVanishesWith(simulation, scalar))
      continue;
    return absl::StrFormat(
        "the scalar \"%s\" falls to %.3g %s, though neither its given values "
        "nor its source can make it negative. The mesh does not resolve it: "
        "refine the mesh there, or smooth its given values",
        scalar.name, -dip.value, dip.place);
  }
  return std::nullopt;
}

Warning CheckScalarSizes(const Simulation& simulation) {
  const Scheme& scheme = simulation.space().scheme();
  const pb::Time& time = simulation.spec().time();
  if (simulation.in_time() != nullptr && !time.has_tolerance() &&
      !ImplicitTableauOf(time))
    return std::nullopt;
  for (size_t k = 0; k < scheme.scalars.size(); ++k) {
    const auto& [range, size, given] = scheme.scalars[k];
    if (range == given || given != Range{0, 0} || size != 1) continue;
    const Variable& scalar = scheme.layout().scalars()[k];
    const double most = GreatestOverNodes(simulation, scalar, [](double value) {
                          return std::abs(value);
                        }).value;
    if (most == 0 || most > kFaint) continue;
    return absl::StrFormat(
        "the scalar \"%s\" reaches only %.3g, but the case gives no hint of "
        "its size, so its errors were judged against 1. Give it an initial "
        "value of about a thousandth of its own size, or change its unit",
        scalar.name, most);
  }
  return std::nullopt;
}

Warning CheckScalarRanges(const Simulation& simulation) {
  const Scheme& scheme = simulation.space().scheme();
  for (size_t k = 0; k < scheme.scalars.size(); ++k) {
    const Range& range = scheme.scalars[k].range;
    const Variable& scalar = scheme.layout().scalars()[k];
    const MeshMaximum excess =
        GreatestOverNodes(simulation, scalar, [&](double value) {
          return std::max(range.least - value, value - range.most);
        });
    const double width = range.most - range.least;
    const double unit =
        std::isfinite(width) && width > 0 ? width : scheme.scalars[k].size;
    const double round_off =
        1e3 * Epsilon(scheme.precision) * scheme.scalars[k].size;
    if (excess.value <=
        (scheme.bounds_scalars ? kBeyondLimiter : kOvershoot) * unit +
            round_off)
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
