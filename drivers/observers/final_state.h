// What the summary says of the last state: its size, step, hash and its errors.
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
    summary.set_steps(stepper().steps);
    summary.set_rejected_steps(stepper().rejected_steps);
    if (steady() != nullptr) {
      summary.set_iterations(stepper().steps);
      summary.set_residual(steady()->residual());
    } else if (space().scheme().limiter) {
      summary.set_limited_steps(stepper().limited_steps);
    }
    summary.set_time(stepper().time);
    summary.set_elements(static_cast<double>(space().mesh().size()));
    summary.set_nodes(summary.elements() * space().element().nodes);
    if (const auto& stream = run_.simulation.free_stream())
      summary.set_reference_time(stream->passing_time);
    if (const PointFunction& exact = run_.simulation.exact(); exact.evaluate)
      *summary.mutable_errors() = MeasureErrors(
          space(), state(), exact, stepper().time, TroubledElements(state()));
    summary.set_state_hash(StateHash(space(), state()));
  }
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_FINAL_STATE_H_
