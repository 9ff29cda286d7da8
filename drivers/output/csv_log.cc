#include "drivers/output/csv_log.h"

#include <charconv>

#include "drivers/text/csv.h"
#include "mesh/status.h"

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
  return AppendLine(header.substr(numbered_ ? 0 : header.find(',') + 1) + "\n");
}

absl::Status CsvLog::Append(int64_t step, absl::Span<const double> values) {
  if (!file_) return absl::OkStatus();
  // A hundred probes make long rows, so the digits go straight into place.
  constexpr size_t kMostCharacters = 32;
  row_.resize((1 + values.size()) * kMostCharacters);
  char* at = row_.data();
  char* const end = at + row_.size();
  if (numbered_) at = std::to_chars(at, end, step).ptr;
  for (const double value : values) {
    if (at > row_.data()) *at++ = ',';
    at = std::to_chars(at, end, value).ptr;
  }
  *at++ = '\n';
  return AppendLine(absl::string_view(row_.data(), at - row_.data()));
}

absl::Status CsvLog::AppendLine(absl::string_view line) {
  absl::Status status = file_->WriteAt(bytes_, line);
  if (status.ok()) {
    bytes_ += std::ssize(line);
  } else {
    file_->Truncate(bytes_).IgnoreError();
  }
  return status;
}

}  // namespace nsfr
