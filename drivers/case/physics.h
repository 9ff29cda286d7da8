// From the case's `physics` and its boundaries to the registered equations.
// Both are matched by the names of their fields, so no code here knows any one.
#ifndef NSFR_DRIVERS_CASE_PHYSICS_H_
#define NSFR_DRIVERS_CASE_PHYSICS_H_

#include <optional>

#include "absl/status/statusor.h"
#include "drivers/case/case.pb.h"
#include "drivers/text/message.h"
#include "flux/equation_traits.h"

namespace nsfr {

// Checks the equation's constants, and that it has each boundary's condition.
// Until the mesh's `dimension` is known, a list may have any length.
absl::StatusOr<Equation> MakeEquation(const pb::Case& spec,
                                      const Origin& origin,
                                      std::optional<int> dimension);

// One of those checks: that the equation lists the precision and the dimension.
absl::Status CheckKernels(const EquationTraits& traits, const pb::Case& spec,
                          const Origin& origin, std::optional<int> dimension);

// The rest are for a case that has passed those checks.
const EquationTraits& TraitsOf(const pb::Case& spec);

// The place of scheme.volume_flux in the equation's list, if it is there.
std::optional<int> FluxOf(const pb::Case& spec);

// A boundary's condition, with its place in the equation's list.
struct ChosenCondition {
  int kind;
  const ConditionTraits& traits;
  const google::protobuf::Message& block;
};

ChosenCondition ConditionOf(const EquationTraits& equation,
                            const pb::Boundary& boundary);

// Whether a block sets a field of this name, or has entries in it.
bool Gives(const google::protobuf::Message& block, const char* field);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_PHYSICS_H_
