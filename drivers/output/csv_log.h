// A CSV file that grows by whole rows. Only the root rank has the file.
#ifndef NSFR_DRIVERS_OUTPUT_CSV_LOG_H_
#define NSFR_DRIVERS_OUTPUT_CSV_LOG_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "drivers/text/file.h"

namespace nsfr {

class CsvLog {
 public:
  // Unless it is `numbered`, its rows do not start with their step.
  explicit CsvLog(bool numbered = true) : numbered_(numbered) {}

  // Starts the file if `bytes` is 0, and otherwise goes on from a checkpoint at
  // which the file had that size. The `columns` need not be the file's: it
  // keeps those that it has and gains the others at the right, and a cell that
  // has no value holds "nan". That moves the rows within the file, so a log
  // whose columns can change must also give the `last_step` that it had then.
  absl::Status Open(const Path& path, absl::Span<const std::string> columns,
                    int64_t bytes, std::optional<int64_t> last_step = {});

  // `values` are in the order of Open()'s columns. Does nothing if the log is
  // not open. A row that does not fit is taken back.
  absl::Status Append(int64_t step, absl::Span<const double> values);

  absl::Status Sync() const { return file_ ? file_->Sync() : absl::OkStatus(); }

  int64_t bytes() const { return bytes_; }

 private:
  absl::Status AppendLine(absl::string_view line);

  bool numbered_;
  std::optional<File> file_;
  int64_t bytes_ = 0;
  // For each of the file's columns but the step, its place among a row's
  // values, or -1.
  std::vector<int> sources_;
  std::string row_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_CSV_LOG_H_
