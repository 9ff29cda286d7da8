// The history's columns for the boundaries that have report_force: the force
// and any moment on each and, if the case has a reference, their coefficients.
#ifndef NSFR_DRIVERS_OBSERVERS_FORCE_COLUMNS_H_
#define NSFR_DRIVERS_OBSERVERS_FORCE_COLUMNS_H_

#include <optional>
#include <string>
#include <vector>

#include "drivers/output/summary.pb.h"
#include "drivers/simulation/simulation.h"
#include "operators/diagnostics/boundary_sweep.h"
#include "operators/diagnostics/forces.h"

namespace nsfr {

// Measures the forces for History. Construct it anew when the discretization is
// rebuilt. Every rank must construct it and call AppendValues().
class ForceColumns {
 public:
  explicit ForceColumns(const Simulation& simulation);

  void AppendNames(std::vector<std::string>& names) const {
    names.insert(names.end(), names_.begin(), names_.end());
  }

  // Measures the forces on the present state, and appends them in the order of
  // AppendNames().
  void AppendValues(std::vector<double>& row);

  // Sets the summary's forces to the values of the last AppendValues().
  void Summarize(pb::Summary& summary) const;

 private:
  void AppendMoments(const Point& about);

  const Simulation& simulation_;
  std::vector<int> boundaries_;
  std::vector<BoundaryGeometry> shapes_;  // Empty unless there is a reference.
  std::optional<BoundarySweep> sweep_;    // For the moments.
  std::optional<Forces> forces_;
  std::vector<std::string> names_;
  std::vector<double> values_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_FORCE_COLUMNS_H_
