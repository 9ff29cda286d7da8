// Matches a case's `physics` and `boundary` blocks with the registered
// equations and boundary conditions. The match is by field name, so no code
// here is specific to one equation.
#ifndef NSFR_DRIVERS_CASE_PHYSICS_H_
#define NSFR_DRIVERS_CASE_PHYSICS_H_

#include <optional>

#include "absl/status/statusor.h"
#include "drivers/case/case.pb.h"
#include "drivers/text/message.h"
#include "flux/equation_traits.h"

namespace nsfr {

// Builds the case's equation. Checks its constants, and that it supports each
// boundary's condition. If the mesh's `dimension` is not known yet, a list with
// one entry per axis may have any length.
absl::StatusOr<Equation> MakeEquation(const pb::Case& spec,
                                      const Origin& origin,
                                      std::optional<int> dimension);

// Checks that the equation has kernels for the case's precision and, if given,
// for `dimension`. MakeEquation() makes this check too.
absl::Status CheckKernels(const EquationTraits& traits, const pb::Case& spec,
                          const Origin& origin, std::optional<int> dimension);

// The traits of the case's equation. The case must have passed MakeEquation().
const EquationTraits& TraitsOf(const pb::Case& spec);

// The index of scheme.volume_flux among the equation's fluxes, or nothing if
// the equation has no such flux. The case must have passed MakeEquation().
std::optional<int> FluxOf(const pb::Case& spec);

// The condition that a `boundary` block chooses. `kind` is its index in
// EquationTraits::conditions, and `block` holds its inputs. `path` leads to
// that from the `boundary`.
struct ChosenCondition {
  int kind;
  const ConditionTraits& traits;
  const google::protobuf::Message& block;
  std::string path;
};

// Looks up a boundary's condition. The case must have passed MakeEquation(),
// and must outlive the result.
ChosenCondition ConditionOf(const EquationTraits& equation,
                            const pb::Boundary& boundary);

// Whether `block` sets the field of this name. A repeated field counts as set
// if it has entries.
bool Gives(const google::protobuf::Message& block, const char* field);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_PHYSICS_H_
