// The times of an output that comes at a fixed interval.
#ifndef NSFR_DRIVERS_OBSERVERS_CADENCE_H_
#define NSFR_DRIVERS_OBSERVERS_CADENCE_H_

#include "drivers/simulation/simulation.h"

namespace nsfr {

// Follows the multiples of `interval`, of which there are none if it is 0.
// `simulation` must have its state, and must outlive it. Steps land on the
// multiples only if Simulation::NextOutputTime() lists the interval.
class Cadence {
 public:
  Cadence(const Simulation& simulation, double interval)
      : simulation_(simulation), interval_(interval) {}

  // Whether the run has come to the next multiple since the last call. A step
  // that has landed on another output's time counts if only round-off parts the
  // two, as it parts 0.3 from 3 * 0.1.
  bool Tick() {
    const double before = next_;
    next_ = simulation_.NextMultiple(interval_);
    return next_ > before;
  }

 private:
  const Simulation& simulation_;
  double interval_;
  double next_ = simulation_.NextMultiple(interval_);
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_CADENCE_H_
