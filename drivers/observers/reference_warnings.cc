#include "drivers/observers/reference_warnings.h"

#include <algorithm>
#include <array>
#include <limits>

#include "absl/strings/str_format.h"
#include "operators/element/inputs.h"

namespace nsfr {

namespace {

bool ReportsForces(const pb::Case& spec) {
  return std::ranges::any_of(spec.boundary(), &pb::Boundary::report_force);
}

bool HasCoefficients(const Simulation& simulation) {
  return simulation.free_stream() &&
         (ReportsForces(simulation.spec()) ||
          simulation.spec().output().surface_size() > 0);
}

// The length serves only for Strouhal numbers.
std::string ScalesOf(pb::Reference reference) {
  reference.clear_length();
  return reference.SerializeAsString();
}

}  // namespace

std::vector<std::string> ReferenceWarningsAtStart(const Simulation& simulation,
                                                  const pb::Output& resumed) {
  if (!HasCoefficients(simulation)) return {};
  const pb::Output& output = simulation.spec().output();
  const FreeStream& stream = *simulation.free_stream();
  std::vector<std::string> warnings = stream.warnings;
  if (stream.assumes_pressure && output.surface_size() > 0) {
    warnings.emplace_back(
        "cp is measured from a pressure of 0, since there is no far field to "
        "take one from. Set output.reference.pressure");
  }
  if (resumed.has_reference() && ReportsForces(simulation.spec()) &&
      ScalesOf(resumed.reference()) != ScalesOf(output.reference())) {
    warnings.push_back(absl::StrFormat(
        "output.reference has changed, and the history's lift and drag up to "
        "step %d rest on the earlier one. Use the rows after it, or the force "
        "columns",
        simulation.progress().steps));
  }
  return warnings;
}

std::optional<std::string> ReferenceDensityWarning(Simulation& simulation) {
  constexpr double kSlack = 0.02;
  if (!HasCoefficients(simulation) ||
      !simulation.free_stream()->assumes_density)
    return std::nullopt;
  const Space& space = simulation.space();
  // The least density is negated, so that one reduction finds both ends.
  std::array<double, 2> ends;
  ends.fill(-std::numeric_limits<double>::infinity());
  for (const Slot slot : space.batches().slots()) {
    const Range range =
        RangesOf(space.scheme(), simulation.system().state().Get(slot))[0];
    ends = {std::max(ends[0], -range.least), std::max(ends[1], range.most)};
  }
  space.ranks().Max(absl::MakeSpan(ends));
  if (-ends[0] < 1 + kSlack && ends[1] > 1 - kSlack) return std::nullopt;
  return absl::StrFormat(
      "the coefficients are based on a density of 1, since there is no far "
      "field to take one from, but the flow's is %.4g to %.4g. Set "
      "output.reference.density",
      -ends[0], ends[1]);
}

}  // namespace nsfr
