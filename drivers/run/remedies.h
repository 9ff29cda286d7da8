// What a user can change after a run has failed.
#ifndef NSFR_DRIVERS_RUN_REMEDIES_H_
#define NSFR_DRIVERS_RUN_REMEDIES_H_

#include <string>

#include "absl/strings/string_view.h"
#include "drivers/case/case.pb.h"

namespace nsfr {

// The facts about a failed step from which Remedies() chooses.
struct Failure {
  // The stepper's message, which says where the step failed.
  absl::string_view message;
  // The step size that the step control proposed, before any retry.
  double step;
  double stability_limit;
  // Whether the shock indicator marks any element of the last state.
  bool troubled = false;
  bool source_uses_state = false;
};

// A sentence with only those remedies that can apply to this case and failure.
std::string Remedies(const pb::Case& spec, const Failure& failure);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_REMEDIES_H_
