// The HDF5 form of a checkpoint.
#ifndef NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_FILE_H_
#define NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_FILE_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/checkpoint/checkpoint_header.pb.h"
#include "drivers/text/file.h"

namespace nsfr {

inline constexpr int kCheckpointFormatVersion = 2;

// An array of doubles, as [row][point][component]. A row is an element, or a
// face of a boundary.
struct Dataset {
  int64_t values_per_element() const { return points * components; }

  std::string name;
  int64_t points;
  int64_t components;
  std::string hash;
  int64_t rows;
};

// Writes the header, with its version and checksum, and room for the state and
// then for `fields`. Returns the offset at which each goes, as plain doubles,
// so that every rank can write its own part without a parallel HDF5.
absl::StatusOr<std::vector<int64_t>> StartCheckpointFile(
    const Path& path, pb::CheckpointHeader header,
    const std::vector<Dataset>& fields);

class CheckpointFile {
 public:
  // Refuses a file that is newer than this program, or whose header is damaged.
  static absl::StatusOr<std::unique_ptr<CheckpointFile>> Open(const Path& path);
  ~CheckpointFile();

  const Path& path() const { return path_; }
  const pb::CheckpointHeader& header() const { return header_; }

  // The state comes first.
  const std::vector<Dataset>& datasets() const { return datasets_; }

  // A place among them.
  std::optional<size_t> Find(const std::string& name) const;
  // Elements are counted in the mesh file's order.
  absl::StatusOr<std::vector<double>> ReadElements(int64_t first,
                                                   int64_t elements,
                                                   size_t dataset = 0) const;

  absl::Status Damaged(absl::string_view how) const;

 private:
  struct Handles;

  explicit CheckpointFile(Path path);
  absl::Status ReadHeader();
  absl::Status OpenDataset(const std::string& name, const std::string& hash);

  Path path_;
  std::unique_ptr<Handles> handles_;
  pb::CheckpointHeader header_;
  std::vector<Dataset> datasets_;
};

std::string Hdf5Version();

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_FILE_H_
