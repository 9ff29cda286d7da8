// The base of the observers of lines and slices, which share their times.
#ifndef NSFR_DRIVERS_OBSERVERS_SAMPLING_H_
#define NSFR_DRIVERS_OBSERVERS_SAMPLING_H_

#include <string>
#include <vector>

#include "drivers/case/rules.h"
#include "drivers/observers/cadence.h"
#include "drivers/observers/observer.h"

namespace nsfr {

// Calls Sample() at time 0 and at each output.sample_interval, and on the last
// state. A last sample that is off those times is left out of the checkpoint.
// So a run that goes on writes over it, and has the files of an unbroken run.
class Sampling : public Observer {
 public:
  using Observer::Observer;

  absl::Status Observe(Moment moment) override;

 protected:
  // Writes the present state of each line or slice that lacks it. A checkpoint
  // may count on the sample only if it is `scheduled`.
  virtual absl::Status Sample(bool scheduled) = 0;

  // Checks the name of a line or a slice, whose field is such as
  // "output.line[0]". `names` are those of the earlier ones, and gain this one.
  static void CheckName(const std::string& field, const std::string& name,
                        std::vector<std::string>& names, Rules& rules);

  // Refuses to add to `file` if the checkpoint has another `place` under this
  // `component`, which is a list of the numbers that say where the points are.
  absl::Status CheckHasNotMoved(const std::string& component,
                                const std::vector<double>& place,
                                const Path& file) const;

 private:
  Cadence cadence_{run_.simulation, output().sample_interval()};
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_SAMPLING_H_
