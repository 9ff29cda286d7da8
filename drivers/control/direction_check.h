// Refuses a wall's velocity that is not tangent, and an inlet's direction that
// does not point inwards.
#ifndef NSFR_DRIVERS_CONTROL_DIRECTION_CHECK_H_
#define NSFR_DRIVERS_CONTROL_DIRECTION_CHECK_H_

#include "absl/status/status.h"
#include "drivers/case/case_file.h"
#include "drivers/case/domain.h"
#include "operators/stage/boundary/boundaries.h"

namespace nsfr {

// Every rank must make the same calls, and all get the same status.
class DirectionCheck {
 public:
  // The flow's `wave_speed` says how small a speed is mere round-off.
  DirectionCheck(const CaseFile& file, const Domain& domain,
                 const Communicator& ranks, Boundaries& boundaries,
                 double wave_speed)
      : file_(file),
        domain_(domain),
        ranks_(ranks),
        boundaries_(boundaries),
        negligible_speed_(1e-12 * wave_speed) {}

  // At `start` and, if a direction changes with time, at a few later times.
  absl::Status BeforeRun(double start);

  // It costs nothing if the directions are steady.
  absl::Status AfterStep(double time);

 private:
  absl::Status At(double time);

  const CaseFile& file_;
  const Domain& domain_;
  const Communicator& ranks_;
  Boundaries& boundaries_;
  double negligible_speed_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_DIRECTION_CHECK_H_
