// What a user can change after a run has failed.
#ifndef NSFR_DRIVERS_RUN_REMEDIES_H_
#define NSFR_DRIVERS_RUN_REMEDIES_H_

#include <string>

#include "absl/strings/string_view.h"
#include "drivers/case/case.pb.h"

namespace nsfr {

struct Failure {
  absl::string_view message;  // The stepper's, with its place.
  double step;                // As the rule gave it, before any retry.
  double stability_limit;
  bool troubled = false;  // The shock indicator marks the last state.
  bool source_uses_state = false;
};

// A sentence with only those remedies that can apply to this case and failure.
std::string Remedies(const pb::Case& spec, const Failure& failure);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_REMEDIES_H_
