#include "drivers/output/csv_log.h"

#include "drivers/text/csv.h"
#include "drivers/text/status.h"

namespace nsfr {

absl::Status CsvLog::Open(const Path& path,
                          absl::Span<const std::string> columns,
                          int64_t bytes) {
  std::error_code missing;
  // Without the old file there are no rows to keep: a checkpoint was moved
  // alone.
  const auto size = std::filesystem::file_size(path, missing);
  if (!missing && std::cmp_less(size, bytes)) {
    return BadInput(path.string(),
                    " is shorter than when the checkpoint was written. "
                    "Restore it, or move it away to start a new one");
  }
  absl::StatusOr<File> file = File::Open(path);
  NSFR_RETURN_IF_ERROR(file.status());
  file_ = *std::move(file);
  bytes_ = missing ? 0 : bytes;
  NSFR_RETURN_IF_ERROR(file_->Truncate(bytes_));
  if (bytes_ > 0) return absl::OkStatus();
  std::string header = "step";
  for (const std::string& column : columns) header += "," + CsvText(column);
  return AppendLine(header + "\n");
}

absl::Status CsvLog::Append(int64_t step, absl::Span<const double> values) {
  if (!file_) return absl::OkStatus();
  row_.clear();
  absl::StrAppend(&row_, step);
  for (const double value : values)
    absl::StrAppend(&row_, ",", ExactDigits(value));
  row_ += '\n';
  return AppendLine(row_);
}

absl::Status CsvLog::AppendLine(const std::string& line) {
  absl::Status status = file_->WriteAt(bytes_, line);
  if (status.ok()) {
    bytes_ += std::ssize(line);
  } else {
    file_->Truncate(bytes_).IgnoreError();
  }
  return status;
}

}  // namespace nsfr
