// Snapshots for ParaView: binary VTU files of Lagrange cells, and their index.
#ifndef NSFR_DRIVERS_OUTPUT_SNAPSHOT_H_
#define NSFR_DRIVERS_OUTPUT_SNAPSHOT_H_

#include <optional>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "drivers/output/flow_sample.h"
#include "drivers/text/file.h"
#include "operators/space/space.h"

namespace nsfr {

std::string SnapshotName(int index);

// Writes the scheme's quantities that are marked kInSnapshots, and then
// `fields`. Every rank must call it, and writes its own cells into the one
// file.
absl::Status WriteSnapshot(const Path& path, const Space& space,
                           const Field& state, double time,
                           const IsTroubled& troubled = NeverTroubled,
                           std::vector<FieldArray> fields = {});

// The .pvd file that lists snapshots 0, 1, and so on. Only one rank has it.
class SnapshotIndex {
 public:
  explicit SnapshotIndex(Path path) : path_(std::move(path)) {}

  // Makes the file list these `times`, which start with those of the last call.
  // The first call replaces the file, and later ones only add to it, so that a
  // snapshot costs the same however many there are. A failure leaves the list
  // as it was.
  absl::Status Extend(absl::Span<const double> times);

  absl::Status Sync() const { return file_ ? file_->Sync() : absl::OkStatus(); }

 private:
  Path path_;
  std::optional<File> file_;
  int listed_ = 0;
  int64_t end_ = 0;  // Where the closing tags start.
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_SNAPSHOT_H_
