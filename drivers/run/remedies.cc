#include "drivers/run/remedies.h"

#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "drivers/case/method.h"
#include "drivers/case/physics.h"
#include "drivers/case/sliding_corner.h"

namespace nsfr {

namespace {

using List = std::vector<std::string>;

// Retries have already tried shorter steps, so a step is to blame only if they
// are off, or if it is long enough to have spoilt the state before.
void AddStepRemedies(const pb::Time& time, const Failure& failure, List& list) {
  if (ImplicitTableauOf(time)) {
    list.emplace_back(time.has_tolerance()
                          ? "an explicit time.method"
                          : "time.tolerance in place of the step");
    return;
  }
  if (time.has_step() || time.has_cfl()) {
    const std::string smaller =
        time.has_cfl() ? "a smaller time.cfl" : "a smaller time.step";
    if (failure.step > failure.stability_limit) {
      list.push_back(absl::StrFormat(
          "%s (the step %.3g is above the stability limit %.3g)", smaller,
          failure.step, failure.stability_limit));
    } else if (time.max_retries() == 0) {
      list.push_back(smaller);
    }
  }
  if (time.multirate()) list.emplace_back("time.multirate=false");
  if (time.has_tolerance()) list.emplace_back("leaving out time.tolerance");
  if (time.max_retries() == 0) list.emplace_back("time.max_retries=20");
}

void AddSchemeRemedies(const pb::Case& spec, const Failure& failure,
                       List& list) {
  const pb::Scheme& scheme = spec.scheme();
  const EquationTraits& equation = TraitsOf(spec);
  // In a stall the state itself has gone bad, whatever failed last. But a
  // source that switches on the state, as a thermostat does, can leave no root
  // at all.
  const bool no_root =
      absl::StrContains(failure.message, "has no root") &&
      (failure.source_uses_state ||
       !absl::StrContains(failure.message, "stopped advancing"));
  if (scheme.precision() == pb::Scheme::SINGLE)
    list.emplace_back("scheme.precision=DOUBLE");
  // A jump that lies on faces can fail before any element is troubled.
  const bool has_positives = !equation.positives.empty();
  if (!scheme.shock_capturing()) {
    if (failure.troubled || has_positives)
      list.emplace_back("scheme.shock_capturing=true");
    if (has_positives && !scheme.positivity_limiter() && !no_root)
      list.emplace_back("scheme.positivity_limiter=true");
  }
  if (scheme.dissipation() == pb::Scheme::NO_DISSIPATION)
    list.emplace_back("scheme.dissipation=LAX_FRIEDRICHS");

  if (!equation.fluxes[FluxOf(spec).value()].conserves_entropy) {
    list.emplace_back("scheme.volume_flux=RANOCHA");
  }
  if (no_root) list.emplace_back("time.relaxation=NO_RELAXATION");
}

void AddForcingRemedies(const pb::Case& spec, const Failure& failure,
                        List& list) {
  for (const pb::Boundary& boundary : spec.boundary()) {
    if (ConditionOf(TraitsOf(spec), boundary).traits.inputs.empty()) continue;
    for (const std::string& name : boundary.name()) {
      const std::string quoted = "\"" + name + "\"";
      if (absl::StrContains(failure.message, quoted))
        list.push_back("checking the condition on " + quoted);
    }
  }
  if (spec.has_source()) list.emplace_back("checking the source");
}

std::string SteadyRemedies(const pb::Case& spec, const Failure& failure) {
  constexpr char kInDoubles[] = "--resume with scheme.precision=DOUBLE";
  const bool single = spec.scheme().precision() == pb::Scheme::SINGLE;
  if (absl::StrContains(failure.message, "at round-off"))
    return absl::StrCat("Try ",
                        single ? kInDoubles : "a greater steady.tolerance");
  if (absl::StrContains(failure.message, "heats up"))
    return "Try a wall with a temperature, through which the heat can leave";
  if (failure.troubled && NamesSlidingCorner(spec, failure.message))
    return absl::StrCat("Try ", kSlidingCornerRemedy);
  List list;
  if (absl::StrContains(failure.message, "steady.max_iterations"))
    list.emplace_back("--resume with a greater steady.max_iterations");
  if (single) list.emplace_back(kInDoubles);
  if (failure.troubled && !spec.scheme().shock_capturing())
    list.emplace_back("scheme.shock_capturing=true if there are shocks");
  if (spec.scheme().shock_capturing() &&
      spec.scheme().projection() == pb::Scheme::SOBOLEV)
    list.emplace_back("scheme.projection=L2");
  if (spec.scheme().dissipation() == pb::Scheme::NO_DISSIPATION)
    list.emplace_back("scheme.dissipation=LAX_FRIEDRICHS");
  AddForcingRemedies(spec, failure, list);
  return absl::StrCat(
      "Try ", absl::StrJoin(list, ", "), list.empty() ? "" : " or ",
      "a finer mesh there. If the flow has no steady state, run it in time");
}

}  // namespace

std::string Remedies(const pb::Case& spec, const Failure& failure) {
  if (spec.has_steady()) return SteadyRemedies(spec, failure);
  if (spec.time().force_conservation())
    return "Try time.force_conservation=false";
  List list;
  AddStepRemedies(spec.time(), failure, list);
  AddSchemeRemedies(spec, failure, list);
  AddForcingRemedies(spec, failure, list);
  return absl::StrCat("Try ", absl::StrJoin(list, ", "),
                      list.empty() ? "" : " or ", "a finer mesh there");
}

}  // namespace nsfr
