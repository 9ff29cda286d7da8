// Saves and restores a distributed state. Every rank must call these.
#ifndef NSFR_DRIVERS_OUTPUT_CHECKPOINT_H_
#define NSFR_DRIVERS_OUTPUT_CHECKPOINT_H_

#include "absl/status/statusor.h"
#include "drivers/output/checkpoint_file.h"
#include "integrators/stepper.h"
#include "operators/space/space.h"

namespace nsfr {

// `header` gives the case and the outputs' progress; the rest is added here.
absl::Status WriteCheckpoint(const Path& path, const Space& space,
                             const Field& state, const StepperState& stepper,
                             pb::CheckpointHeader header);

// Checks the mesh and the state's hash. A state of another degree or node set
// is interpolated.
absl::Status RestoreState(const CheckpointFile& file, const Space& space,
                          Field& state);

// Reads the whole file, each rank a share, and checks it against its checksums.
absl::Status VerifyCheckpoint(const Path& path, const Communicator& ranks);

StepperState RestoreStepper(const pb::CheckpointHeader& header);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_CHECKPOINT_H_
