// Whether a checkpoint is one that a case can resume.
#ifndef NSFR_DRIVERS_CHECKPOINT_SAME_CASE_H_
#define NSFR_DRIVERS_CHECKPOINT_SAME_CASE_H_

#include "absl/status/status.h"
#include "drivers/case/case_file.h"
#include "drivers/checkpoint/checkpoint_file.h"
#include "flux/equation_traits.h"

namespace nsfr {

// Refuses a case that differs from the checkpoint's in more than a resumed run
// may change: initial, output, scheme.precision, the path of the mesh file, and
// either time.end and time.max_steps or, if it is steady, steady and solver.
// Also refuses a new time.end that the checkpoint has already passed.
absl::Status CheckSameCase(const CaseFile& file,
                           const CheckpointFile& checkpoint);

// The equation of the case that wrote a checkpoint.
absl::StatusOr<Equation> SavedEquation(const CheckpointFile& checkpoint);

// Refuses to take a case's scalars from a checkpoint that has other ones, or
// has them in another order. A case with none passes. `own` is the case's
// equation, and `saved` the checkpoint's.
absl::Status CheckSameScalars(const CaseFile& file, const Equation& own,
                              const Equation& saved);

// Whether the case may take over the forest in a checkpoint: it refines the
// same regions for good, and allows as many levels.
bool HasSameForestRules(const CaseFile& file, const CheckpointFile& checkpoint);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_SAME_CASE_H_
