// The history's columns for the boundaries that have report_flow.
#ifndef NSFR_DRIVERS_OBSERVERS_FLOW_COLUMNS_H_
#define NSFR_DRIVERS_OBSERVERS_FLOW_COLUMNS_H_

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "drivers/output/summary.pb.h"
#include "drivers/simulation/simulation.h"
#include "operators/diagnostics/flows.h"

namespace nsfr {

// Measures the flows for History, as ForceColumns does the forces.
class FlowColumns {
 public:
  explicit FlowColumns(const Simulation& simulation);

  void AppendNames(std::vector<std::string>& names) const {
    names.insert(names.end(), names_.begin(), names_.end());
  }
  void AppendValues(std::vector<double>& row);
  void Summarize(pb::Summary& summary) const;

 private:
  // The start of each column's name, with its value.
  std::vector<std::pair<std::string, double>> ColumnsOf(const Flow& flow) const;

  const Simulation& simulation_;
  std::optional<Flows> flows_;
  std::vector<std::string> names_;
  std::vector<double> values_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_FLOW_COLUMNS_H_
