// A CSV file that grows by whole rows. Only the root rank has the file.
#ifndef NSFR_DRIVERS_OUTPUT_CSV_LOG_H_
#define NSFR_DRIVERS_OUTPUT_CSV_LOG_H_

#include <cstdint>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "drivers/text/file.h"

namespace nsfr {

class CsvLog {
 public:
  // Unless it is `numbered`, its rows do not start with their step.
  explicit CsvLog(bool numbered = true) : numbered_(numbered) {}

  // Keeps the first `bytes` of the file or, with none, starts it.
  absl::Status Open(const Path& path, absl::Span<const std::string> columns,
                    int64_t bytes);

  // Does nothing if the log is not open. A row that does not fit is taken back.
  absl::Status Append(int64_t step, absl::Span<const double> values);

  absl::Status Sync() const { return file_ ? file_->Sync() : absl::OkStatus(); }

  int64_t bytes() const { return bytes_; }

 private:
  absl::Status AppendLine(absl::string_view line);

  bool numbered_;
  std::optional<File> file_;
  int64_t bytes_ = 0;
  std::string row_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_CSV_LOG_H_
