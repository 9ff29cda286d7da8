// The summary's entries for the last state: its size, step, hash and errors.
#ifndef NSFR_DRIVERS_OBSERVERS_FINAL_STATE_H_
#define NSFR_DRIVERS_OBSERVERS_FINAL_STATE_H_

#include "drivers/checkpoint/fingerprint.h"
#include "drivers/observers/observer.h"
#include "drivers/output/errors.h"

namespace nsfr {

class FinalState final : public Observer {
 public:
  using Observer::Observer;

  void Summarize() override {
    pb::Summary& summary = run_.summary;
    summary.set_steps(progress().steps);
    summary.set_rejected_steps(progress().rejected_steps);
    run_.simulation.marching().Summarize(summary);
    summary.set_time(progress().time);
    summary.set_elements(static_cast<double>(space().mesh().size()));
    summary.set_nodes(summary.elements() * space().element().nodes);
    if (const auto& refined = run_.simulation.discrete().options().mesh)
      summary.set_finest_level(refined->finest_level());
    if (const Adaptation* adaptation = run_.simulation.adaptation()) {
      summary.set_adaptations(adaptation->changes());
      summary.set_unresolved_elements(static_cast<double>(
          adaptation->FindUnresolved(run_.simulation.discrete()).elements));
    }
    if (const auto& stream = run_.simulation.problem().free_stream)
      summary.set_reference_time(stream->convective_time);
    if (const PointFunction& exact = run_.simulation.problem().functions.exact;
        exact.evaluate)
      *summary.mutable_errors() = MeasureErrors(
          space(), state(), exact, progress().time, TroubledElements(state()));
    summary.set_state_hash(StateHash(space(), state()));
  }
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_FINAL_STATE_H_
