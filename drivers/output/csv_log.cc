#include "drivers/output/csv_log.h"

#include <algorithm>
#include <charconv>
#include <fstream>
#include <map>
#include <utility>

#include "drivers/text/csv.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr absl::string_view kNoValue = "nan";

// The part of a log that a checkpoint counts.
struct KeptPart {
  std::vector<std::string> columns;
  int64_t rows = 0;
  int64_t bytes = 0;
};

template <class... Fault>
absl::Status CannotResume(const Path& path, const Fault&... fault) {
  return BadInput(path.string(), fault...,
                  ". Restore it, or move it away to start a new one");
}

// It has no rows if the file is absent, as when a checkpoint was moved alone,
// or was started after the checkpoint.
absl::StatusOr<KeptPart> FindKeptPart(const Path& path, int64_t bytes,
                                      std::optional<int64_t> last_step) {
  constexpr char kShorter[] =
      " is shorter than when the checkpoint was written";
  std::error_code ignored;
  if (bytes == 0 || !std::filesystem::exists(path, ignored)) return KeptPart();
  std::ifstream file(path, std::ios::binary);
  if (!file) return CannotResume(path, " cannot be read");
  KeptPart kept = {ReadCsvHeader(file)};
  if (kept.columns.empty()) return CannotResume(path, kShorter);
  kept.bytes = file.tellg();
  int64_t step = -1;
  // A row that lacks its line end was being written when the run was killed.
  for (std::string row; (last_step ? step < *last_step : kept.bytes < bytes) &&
                        std::getline(file, row) && !file.eof();) {
    const int64_t cells = std::ranges::count(row, ',') + 1;
    if (cells != std::ssize(kept.columns)) {
      return CannotResume(path, " has ", cells, " cells in row ", kept.rows + 1,
                          ", under a header of ", kept.columns.size());
    }
    if (last_step && !absl::SimpleAtoi(row.substr(0, row.find(',')), &step))
      return CannotResume(path, " has no step in row ", kept.rows + 1);
    if (last_step && step > *last_step) break;
    ++kept.rows;
    kept.bytes += std::ssize(row) + 1;
  }
  if (kept.rows > 0 && (last_step ? step != *last_step : kept.bytes != bytes))
    return CannotResume(path, kShorter);
  return kept;
}

// Replaces the file by its kept rows under a header of these `columns`, which
// start with the kept ones. Returns its size.
absl::StatusOr<int64_t> Widen(const Path& path, const KeptPart& kept,
                              const std::vector<std::string>& columns) {
  constexpr size_t kBlockBytes = 1 << 20;
  std::string padding;
  for (size_t i = kept.columns.size(); i < columns.size(); ++i)
    absl::StrAppend(&padding, ",", kNoValue);
  int64_t bytes = 0;
  const auto copy = [&](const File& file, int64_t /*offset*/) {
    std::ifstream old(path, std::ios::binary);
    ReadCsvHeader(old);
    std::string block = CsvHeader(columns) + "\n";
    std::string row;
    for (int64_t i = 0; i < kept.rows; ++i) {
      if (!std::getline(old, row)) return CannotResume(path, " cannot be read");
      if (row.ends_with('\r')) row.pop_back();
      absl::StrAppend(&block, row, padding, "\n");
      if (block.size() < kBlockBytes) continue;
      NSFR_RETURN_IF_ERROR(file.WriteAt(bytes, block));
      bytes += std::ssize(std::exchange(block, {}));
    }
    return file.WriteAt(std::exchange(bytes, bytes + std::ssize(block)), block);
  };
  NSFR_RETURN_IF_ERROR(ReplaceFile(
      Communicator(), path,
      [](const Path&) { return absl::StatusOr<int64_t>(0); }, copy));
  return bytes;
}

}  // namespace

absl::Status CsvLog::Open(const Path& path,
                          absl::Span<const std::string> columns, int64_t bytes,
                          std::optional<int64_t> last_step) {
  const absl::StatusOr<KeptPart> kept = FindKeptPart(path, bytes, last_step);
  NSFR_RETURN_IF_ERROR(kept.status());
  const int first = numbered_ ? 1 : 0;
  std::vector<std::string> header =
      kept->rows > 0 ? kept->columns : std::vector<std::string>(first, "step");
  std::multimap<std::string, int> unclaimed;
  for (int i = first; i < std::ssize(header); ++i)
    unclaimed.emplace(header[i], i - first);
  sources_.assign(unclaimed.size(), -1);
  for (int i = 0; i < std::ssize(columns); ++i) {
    const std::string name = EscapeSpreadsheetFormula(columns[i]);
    if (const auto found = unclaimed.lower_bound(name);
        found != unclaimed.end() && found->first == name) {
      sources_[found->second] = i;
      unclaimed.erase(found);
    } else {
      header.push_back(name);
      sources_.push_back(i);
    }
  }
  const absl::StatusOr<int64_t> size = kept->rows > 0 && header == kept->columns
                                           ? kept->bytes
                                           : Widen(path, *kept, header);
  NSFR_RETURN_IF_ERROR(size.status());
  absl::StatusOr<File> file = File::Open(path);
  NSFR_RETURN_IF_ERROR(file.status());
  file_ = *std::move(file);
  bytes_ = *size;
  return file_->Truncate(bytes_);
}

absl::Status CsvLog::AppendRows(int64_t step, size_t rows,
                                absl::Span<const double> values) {
  if (!file_) return absl::OkStatus();
  // A hundred probes make long rows, so the digits go straight into place.
  constexpr size_t kMostCharacters = 32;
  text_.resize(rows * (1 + sources_.size()) * kMostCharacters);
  char* at = text_.data();
  char* const end = at + text_.size();
  for (size_t row = 0; row < rows; ++row) {
    const double* own = values.data() + row * (values.size() / rows);
    const char* const start = at;
    if (numbered_) at = std::to_chars(at, end, step).ptr;
    for (const int source : sources_) {
      if (at > start) *at++ = ',';
      at = source < 0 ? std::ranges::copy(kNoValue, at).out
                      : std::to_chars(at, end, own[source]).ptr;
    }
    *at++ = '\n';
  }
  absl::Status status = file_->WriteAt(bytes_, text_.data(), at - text_.data());
  if (status.ok()) {
    bytes_ += at - text_.data();
  } else {
    file_->Truncate(bytes_).IgnoreError();
  }
  return status;
}

}  // namespace nsfr
