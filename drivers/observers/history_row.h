// The columns of the history, and their values in the present state.
#ifndef NSFR_DRIVERS_OBSERVERS_HISTORY_ROW_H_
#define NSFR_DRIVERS_OBSERVERS_HISTORY_ROW_H_

#include <string>
#include <vector>

#include "drivers/observers/flow_columns.h"
#include "drivers/observers/force_columns.h"
#include "drivers/simulation/simulation.h"
#include "operators/diagnostics/integrals.h"

namespace nsfr {

// The origin and the unit of the column entropy_change.
struct EntropyScale {
  // Starts from the present state, which has these `totals`.
  static EntropyScale From(const Simulation& simulation, const Totals& totals);

  double ChangeOf(const Simulation& simulation, const Totals& totals) const {
    return (totals.l2_entropy - origin +
            simulation.progress().entropy_correction) /
           unit;
  }

  double origin;
  double unit;
};

// Construct it anew when the discretization is rebuilt. Every rank must make
// the same calls.
class HistoryRow {
 public:
  explicit HistoryRow(const Simulation& simulation);

  // The names of all the columns but the step.
  std::vector<std::string> Names() const;

  Totals MeasureTotals() {
    return integrals_.Measure(simulation_.system().state());
  }
  // Measures the rest, and returns the values in the order of Names().
  const std::vector<double>& Values(const Totals& totals,
                                    double entropy_change);

  // Sets the summary's forces and flows to those of the last Values().
  void Summarize(pb::Summary& summary) const {
    forces_.Summarize(summary);
    flows_.Summarize(summary);
  }

 private:
  const Simulation& simulation_;
  Integrals integrals_;
  ForceColumns forces_{simulation_};
  FlowColumns flows_{simulation_};
  std::vector<double> row_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_HISTORY_ROW_H_
