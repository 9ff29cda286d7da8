// The history's columns for the boundaries that have report_force.
#ifndef NSFR_DRIVERS_OBSERVERS_FORCE_COLUMNS_H_
#define NSFR_DRIVERS_OBSERVERS_FORCE_COLUMNS_H_

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "drivers/simulation/simulation.h"
#include "operators/diagnostics/forces.h"

namespace nsfr {

class ForceColumns {
 public:
  explicit ForceColumns(Simulation& simulation) : simulation_(simulation) {
    const std::vector<int>& conditions =
        simulation.domain().condition_of_boundary;
    for (int i = 0; i < std::ssize(conditions); ++i) {
      if (simulation.spec().boundary(conditions[i]).report_force())
        boundaries_.push_back(i);
    }
    if (!boundaries_.empty())
      forces_.emplace(simulation.system().discretization().schedule(),
                      boundaries_);
  }

  void AppendNames(std::vector<std::string>& names) const {
    const Mesh& mesh = simulation_.space().mesh();
    for (const int boundary : boundaries_) {
      for (int axis = 0; axis < mesh.dimension(); ++axis)
        names.push_back(absl::StrCat("force_", mesh.boundary_names()[boundary],
                                     std::array{"_x", "_y", "_z"}[axis]));
    }
  }

  void AppendValues(std::vector<double>& row) {
    if (!forces_) return;
    const std::vector<double>& values = forces_->Measure(
        simulation_.system().state(), simulation_.stepper().state().time);
    row.insert(row.end(), values.begin(), values.end());
  }

 private:
  Simulation& simulation_;
  std::vector<int> boundaries_;
  std::optional<Forces> forces_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_FORCE_COLUMNS_H_
