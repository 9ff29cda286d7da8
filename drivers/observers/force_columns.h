// The history's columns for the boundaries that have report_force: the force on
// each and, if the case has a reference, its lift and drag coefficients.
#ifndef NSFR_DRIVERS_OBSERVERS_FORCE_COLUMNS_H_
#define NSFR_DRIVERS_OBSERVERS_FORCE_COLUMNS_H_

#include <optional>
#include <string>
#include <vector>

#include "drivers/output/summary.pb.h"
#include "drivers/simulation/simulation.h"
#include "operators/diagnostics/forces.h"

namespace nsfr {

class ForceColumns {
 public:
  explicit ForceColumns(const Simulation& simulation);

  void AppendNames(std::vector<std::string>& names) const {
    names.insert(names.end(), names_.begin(), names_.end());
  }

  void AppendValues(std::vector<double>& row);

  // With the values that were appended last.
  void Summarize(pb::Summary& summary) const;

 private:
  const Simulation& simulation_;
  std::vector<int> boundaries_;
  std::vector<Point> areas_;  // The integral of each one's outward normal.
  std::optional<Forces> forces_;
  std::vector<std::string> names_;
  std::vector<double> values_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_FORCE_COLUMNS_H_
