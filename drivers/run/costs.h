// The time, memory and communication that a run has cost.
#ifndef NSFR_DRIVERS_RUN_COSTS_H_
#define NSFR_DRIVERS_RUN_COSTS_H_

#include <cstdint>

#include "absl/time/clock.h"
#include "drivers/machine/machine.h"
#include "drivers/output/summary.pb.h"
#include "drivers/simulation/simulation.h"
#include "operators/simd/simd.h"

namespace nsfr {

// Measures the costs of this process alone, without those of an earlier run
// that it resumes. Take each step through TimedStep(), call CountReductions()
// after it, and call Summarize() at the end. `simulation` must outlive it.
class Costs {
 public:
  Costs(Simulation& simulation, absl::Time started)
      : simulation_(simulation), started_(started) {}

  // The number of calls to TimedStep(), a failed one included.
  int64_t steps() const { return steps_; }

  absl::Status TimedStep(double stop, const Attachments& attachments) {
    reductions_before_ = Communicator::reductions();
    const absl::Time start = absl::Now();
    const absl::Duration adapted = simulation_.adapting_time();
    absl::Status status = simulation_.Step(stop, attachments);
    stepping_time_ +=
        absl::Now() - start - (simulation_.adapting_time() - adapted);
    ++steps_;
    return status;
  }

  // Counts the MPI reductions since TimedStep() began. Call it after the step's
  // output, so that those of the output count too.
  void CountReductions() {
    reductions_ += Communicator::reductions() - reductions_before_;
  }

  // Sets the summary's performance figures. Every rank must call it.
  void Summarize(pb::Summary& summary) const {
    const Space& space = simulation_.space();
    const Communicator& ranks = space.ranks();
    FlowSystem& system = simulation_.system();
    const auto evaluations = static_cast<double>(simulation_.evaluations());
    const double work = simulation_.node_evaluations();
    summary.set_ns_per_node_stage(
        work > 0 ? ranks.Max(absl::ToDoubleNanoseconds(stepping_time_)) / work
                 : 0);
    summary.set_evaluations(evaluations);
    if (simulation_.adaptation() != nullptr)
      summary.set_adapt_seconds(
          ranks.Max(absl::ToDoubleSeconds(simulation_.adapting_time())));
    summary.set_wall_seconds(
        ranks.Max(absl::ToDoubleSeconds(absl::Now() - started_)));
    summary.set_simd_target(SimdTarget());
    summary.set_threads(space.threads());
    summary.set_ranks(ranks.size());
    summary.set_peak_memory_bytes(ranks.Max(PeakResidentBytes()));
    if (ranks.size() == 1 || steps_ == 0) return;
    summary.set_halo_bytes_per_stage(ranks.Max(
        static_cast<double>(system.discretization().fields().HaloBytes())));
    summary.set_reductions_per_step(static_cast<double>(reductions_) /
                                    static_cast<double>(steps_));
  }

 private:
  Simulation& simulation_;
  absl::Time started_;
  absl::Duration stepping_time_;
  int64_t steps_ = 0;
  int64_t reductions_ = 0;
  int64_t reductions_before_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_COSTS_H_
