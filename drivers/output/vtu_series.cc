#include "drivers/output/vtu_series.h"

#include "absl/strings/numbers.h"
#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"
#include "drivers/text/csv.h"
#include "mesh/support/status.h"

namespace nsfr {

std::optional<absl::string_view> VtuSeries::StemOf(absl::string_view name) {
  if (absl::ConsumeSuffix(&name, ".pvd")) return name;
  const size_t last = name.rfind('_');
  int index = 0;
  if (absl::ConsumeSuffix(&name, ".vtu") && last != absl::string_view::npos &&
      absl::SimpleAtoi(name.substr(last + 1), &index))
    return name.substr(0, last);
  return std::nullopt;
}

Path VtuSeries::PathOf(size_t index) const {
  return absl::StrFormat("%s_%05d.vtu", stem_.string(), index);
}

absl::Status VtuSeries::Extend(absl::Span<const double> times) {
  constexpr absl::string_view kOpening =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n"
      "<Collection>\n";
  constexpr absl::string_view kClosing = "</Collection>\n</VTKFile>\n";
  std::string text(file_ ? "" : kOpening);
  for (int i = listed_; i < std::ssize(times); ++i) {
    absl::StrAppendFormat(&text, "<DataSet timestep=\"%s\" file=\"%s\"/>\n",
                          ExactDigits(times[i]), PathOf(i).filename().string());
  }
  absl::StrAppend(&text, kClosing);
  if (!file_) {
    const Path path = stem_.string() + ".pvd";
    NSFR_RETURN_IF_ERROR(ReplaceFile(Communicator(), path, text));
    absl::StatusOr<File> file = File::Open(path);
    NSFR_RETURN_IF_ERROR(file.status());
    file_ = *std::move(file);
  } else if (absl::Status status = file_->WriteAt(end_, text); !status.ok()) {
    file_->Truncate(end_ + std::ssize(kClosing)).IgnoreError();
    file_->WriteAt(end_, kClosing).IgnoreError();
    return status;
  }
  listed_ = static_cast<int>(times.size());
  end_ += std::ssize(text) - std::ssize(kClosing);
  return absl::OkStatus();
}

}  // namespace nsfr
