#include "drivers/control/direction_check.h"

#include <cmath>
#include <optional>

namespace nsfr {

absl::Status DirectionCheck::BeforeRun(double start) {
  // Uneven times do not all fall on the zeros of a sine.
  constexpr int kLaterTimes = 7;
  for (int i = 0; i <= (boundaries_.directions_vary() ? kLaterTimes : 0); ++i) {
    NSFR_RETURN_IF_ERROR(At(std::lerp(start, file_.spec.time().end(),
                                      std::sqrt(1.0 * i / kLaterTimes))));
  }
  return absl::OkStatus();
}

absl::Status DirectionCheck::AfterStep(double time) {
  return boundaries_.directions_vary() ? At(time) : absl::OkStatus();
}

absl::Status DirectionCheck::At(double time) {
  boundaries_.SetTime(time);
  const std::optional<WrongDirection> fault =
      boundaries_.FindWrongDirection(negligible_speed_);
  if (!fault) return ranks_.Agree(absl::OkStatus());
  const int index = domain_.condition_of_boundary[fault->boundary];
  const bool inlet = fault->input->direction == Input::Direction::kInward;
  const int dimension = domain_.mesh->dimension();
  return ranks_.Agree(
      file_.origin.RefuseField(
          absl::StrCat("boundary[", index, "].", fault->condition, ".",
                       fault->input->name),
          inlet ? "must point into the domain" : "must be tangent to the wall",
          ", but is ", Describe(fault->given, dimension), " at ",
          Describe(fault->place, dimension), " and t = ", time,
          ", where the outward normal of \"",
          domain_.mesh->boundary_names()[fault->boundary], "\" is ",
          Describe(fault->normal, dimension),
          inlet ? "" : ". To let gas in or out, use far_field"),
      fault->order);
}

}  // namespace nsfr
