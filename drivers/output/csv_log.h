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

// A log that can continue from a checkpoint. Call Open() on the root rank, and
// then Append() on any: the other ranks write nothing. For a checkpoint, call
// Sync() and save bytes().
class CsvLog {
 public:
  // If `numbered`, each row starts with its step number.
  explicit CsvLog(bool numbered = true) : numbered_(numbered) {}

  // Starts a new file if `bytes` is 0. Otherwise continues from a checkpoint at
  // which the file had that size, and drops any later rows.
  //
  // `columns` may differ from the file's: the file keeps its columns and gains
  // the new ones at the right, and a cell that has no value holds "nan". New
  // columns change the file's size, so a log whose columns can change must also
  // give `last_step`, the step of its last row at the checkpoint.
  absl::Status Open(const Path& path, absl::Span<const std::string> columns,
                    int64_t bytes, std::optional<int64_t> last_step = {});

  // Appends a row, with `values` in the order of Open()'s columns. Does nothing
  // if the log is not open. If the write fails, the partial row is removed.
  absl::Status Append(int64_t step, absl::Span<const double> values) {
    return AppendRows(step, 1, values);
  }
  // Appends several rows of one step, all or none. `values` are [row][column].
  absl::Status AppendRows(int64_t step, size_t rows,
                          absl::Span<const double> values);

  absl::Status Sync() const { return file_ ? file_->Sync() : absl::OkStatus(); }

  int64_t bytes() const { return bytes_; }

 private:
  bool numbered_;
  std::optional<File> file_;
  int64_t bytes_ = 0;
  // For each of the file's columns but the step, its place among a row's
  // values, or -1.
  std::vector<int> sources_;
  std::string text_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_CSV_LOG_H_
