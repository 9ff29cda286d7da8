#include "drivers/control/direction_check.h"

#include <cmath>
#include <optional>

namespace nsfr {

void DirectionCheck::Start() {
  negligible_speed_ =
      1e-12 *
      (system_.extremes().wave_rate *
       system_.discretization().space().metrics().quality().least_width);
}

absl::Status DirectionCheck::Check(double start) {
  // Uneven times do not all fall on the zeros of a sine.
  constexpr int kLaterTimes = 7;
  for (int i = 0; i <= (boundaries_.directions_vary() ? kLaterTimes : 0); ++i) {
    NSFR_RETURN_IF_ERROR(At(std::lerp(start, problem_.file.spec.time().end(),
                                      std::sqrt(1.0 * i / kLaterTimes))));
  }
  return absl::OkStatus();
}

absl::Status DirectionCheck::AfterStep(const Stepper& stepper) {
  return boundaries_.directions_vary() ? At(stepper.state().time)
                                       : absl::OkStatus();
}

absl::Status DirectionCheck::At(double time) {
  boundaries_.SetTime(time);
  const std::optional<WrongDirection> fault =
      boundaries_.FindWrongDirection(negligible_speed_);
  if (!fault) return problem_.ranks.Agree(absl::OkStatus());
  const std::string field = problem_.FieldAt(fault->boundary);
  const bool inlet = fault->input->direction == Input::Direction::kInward;
  const int dimension = problem_.domain.mesh->dimension();
  if (!inlet && problem_.ConditionAt(fault->boundary).fixed_frame()) {
    return problem_.ranks.Agree(
        problem_.file.origin.Refuse(
            field + ".fixed_frame", "true", "\"",
            problem_.domain.mesh->boundary_names()[fault->boundary],
            "\" must then be a surface of revolution about the frame's axis, "
            "with any wall velocity along it. But at ",
            Describe(fault->place, dimension), " the frames differ by ",
            std::abs(Inner(fault->given, fault->normal)),
            " in the speed along its normal"),
        fault->order);
  }
  return problem_.ranks.Agree(
      problem_.file.origin.RefuseField(
          absl::StrCat(field, ".", fault->condition, ".", fault->input->name),
          inlet ? "must point into the domain" : "must be tangent to the wall",
          ", but is ", Describe(fault->given, dimension), " at ",
          Describe(fault->place, dimension), " and t = ", time,
          ", where the outward normal of \"",
          problem_.domain.mesh->boundary_names()[fault->boundary], "\" is ",
          Describe(fault->normal, dimension),
          inlet ? ""
                : ". To let gas in or out, use velocity_inlet or far_field"),
      fault->order);
}

}  // namespace nsfr
