// Steps a simulation to its end, and records it on the way.
#ifndef NSFR_DRIVERS_RUN_RUN_LOOP_H_
#define NSFR_DRIVERS_RUN_RUN_LOOP_H_

#include <atomic>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "drivers/checkpoint/checkpoint_header.pb.h"
#include "drivers/output/summary.pb.h"
#include "drivers/simulation/simulation.h"

namespace nsfr {

struct LoopOptions {
  absl::Time started;
  absl::Time deadline;
  const std::atomic<bool>* interrupt;  // May be null.
  bool show_progress;
};

// `resumed` is the header of the checkpoint that it continues, or empty. A
// simulation that fails still has a summary; output that fails is an error.
absl::StatusOr<pb::Summary> RunLoop(Simulation& simulation, const Path& folder,
                                    const pb::CheckpointHeader& resumed,
                                    const LoopOptions& options);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_RUN_LOOP_H_
