// Writes a simulation's results into its folder.
#ifndef NSFR_DRIVERS_RUN_RECORDER_H_
#define NSFR_DRIVERS_RUN_RECORDER_H_

#include <string>
#include <vector>

#include "drivers/output/checkpoint_header.pb.h"
#include "drivers/output/csv_log.h"
#include "drivers/output/summary.pb.h"
#include "drivers/simulation/simulation.h"
#include "operators/diagnostics/forces.h"
#include "operators/diagnostics/integrals.h"

namespace nsfr {

// Every rank must make the same calls. Rows are written by the root alone, and
// a failure there waits in row_status() for the ranks to agree on it.
class Recorder {
 public:
  // `progress` is a checkpoint's header, or empty for a new run.
  Recorder(Simulation& simulation, Path folder, pb::CheckpointHeader progress);

  absl::Status Open();

  // Neither repeats what it has already written for the present state.
  void WriteRow();
  absl::Status WriteSnapshot();

  absl::Status WriteCheckpoint();

  const absl::Status& row_status() const { return row_status_; }
  double entropy_change() const { return entropy_change_; }

  // Fills in all that follows from the present state.
  void Summarize(pb::Summary& summary);

 private:
  Totals Measure();
  void FillRow(const Totals& totals, std::vector<std::string>* names);
  void WriteRootFunction(const RootProblem& problem);

  Simulation& simulation_;
  const Space& space_;
  Path folder_;
  pb::CheckpointHeader progress_;
  Integrals integrals_;
  std::vector<int> force_boundaries_;
  std::optional<Forces> forces_;
  CsvLog history_;
  CsvLog root_function_;
  absl::Status row_status_;
  std::vector<double> row_;
  double entropy_change_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_RECORDER_H_
