// Runs a case from C++, as `nsfr run` does.
#ifndef NSFR_DRIVERS_RUN_CASE_H_
#define NSFR_DRIVERS_RUN_CASE_H_

#include <atomic>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/output/summary.pb.h"

namespace nsfr {

struct RunOptions {
  std::vector<std::string> overrides;  // Each "path=value".
  std::string out;  // If empty, out/ and the case file's stem.
  int threads = 0;  // If 0, as many as are useful.
  bool resume = false;
  bool overwrite = false;
  bool show_progress = false;
  // The run saves a checkpoint and returns when either of these says so.
  double wall_seconds = std::numeric_limits<double>::infinity();
  const std::atomic<bool>* interrupt = nullptr;
  // The same, for a caller that must be asked. It is called after each step.
  std::function<bool()> should_stop = nullptr;
  // Gets each warning on the first rank, which otherwise prints it.
  std::function<void(const std::string& warning)> warn = nullptr;
  // Whether this process runs the case by itself, even under MPI.
  bool alone = false;
  // If given, this is the case, and `case_path` only names it.
  std::optional<std::string> text = {};
};

// Returns the summary of any run that started, whose status says how it ended.
// Bad input is InvalidArgument. Under MPI every rank calls it, and a program
// that is started by mpirun must call MPI_Init and MPI_Finalize around it.
absl::StatusOr<pb::Summary> RunCase(const std::string& case_path,
                                    const RunOptions& options = {});

// OK if the run in `folder` has completed. Otherwise it is Aborted if the run
// has failed, or Cancelled if it was interrupted, with the program's message.
absl::Status StatusOfEnding(const pb::Summary& summary,
                            const std::string& folder);

std::string DefaultOutput(const std::string& input_path);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_CASE_H_
