#include "drivers/output/snapshot.h"

#include "absl/strings/str_format.h"
#include "drivers/output/vtu_file.h"
#include "drivers/text/csv.h"
#include "mesh/support/status.h"

namespace nsfr {

std::string SnapshotName(int index) {
  return absl::StrFormat("solution_%05d.vtu", index);
}

absl::Status WriteSnapshot(const Path& path, const Space& space,
                           const Field& state, double time,
                           const IsTroubled& troubled,
                           std::vector<FieldArray> fields) {
  const FlowSampler sampler(space, std::move(fields));
  return WriteVtu(path, space, ElementCells(space), sampler.Arrays(), time,
                  [&](int64_t cell) {
                    const Slot slot = space.batches().slots()[cell];
                    return sampler.Sample(state, slot, troubled(slot));
                  });
}

absl::Status SnapshotIndex::Extend(absl::Span<const double> times) {
  constexpr absl::string_view kOpening =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n"
      "<Collection>\n";
  constexpr absl::string_view kClosing = "</Collection>\n</VTKFile>\n";
  std::string text(file_ ? "" : kOpening);
  for (int i = listed_; i < std::ssize(times); ++i) {
    absl::StrAppendFormat(&text, "<DataSet timestep=\"%s\" file=\"%s\"/>\n",
                          ExactDigits(times[i]), SnapshotName(i));
  }
  absl::StrAppend(&text, kClosing);
  if (!file_) {
    NSFR_RETURN_IF_ERROR(ReplaceFile(Communicator(), path_, text));
    absl::StatusOr<File> file = File::Open(path_);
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
