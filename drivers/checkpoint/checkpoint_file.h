// The HDF5 form of a checkpoint.
#ifndef NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_FILE_H_
#define NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_FILE_H_

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/checkpoint/saved_values.h"
#include "drivers/text/file.h"

namespace nsfr {

inline constexpr int kCheckpointFormatVersion = 3;

// The shape of the saved state, and the mesh that it belongs to.
struct StateShape {
  int64_t elements;
  int dimension;
  int degree;
  int variables;
  bool on_gauss_nodes;
  std::array<double, 2> mesh_fingerprint;  // See MeshFingerprint().
};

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

// Writes the `values`, with the format's version and a checksum, and makes room
// for the `datasets`, of which the state is the first. Returns the offset at
// which each goes, as plain doubles, so that every rank can write its own part
// without a parallel HDF5.
absl::StatusOr<std::vector<int64_t>> StartCheckpointFile(
    const Path& path, const StateShape& shape, SavedValues values,
    const std::vector<Dataset>& datasets);

// A checkpoint of any format version, open for reading.
class CheckpointFile {
 public:
  // Opens the file and reads its header, on this rank alone. Refuses a file
  // that is newer than this program, or whose header is damaged.
  static absl::StatusOr<std::unique_ptr<CheckpointFile>> Open(const Path& path);
  ~CheckpointFile();

  const Path& path() const { return path_; }
  const StateShape& shape() const { return shape_; }
  // The saved values, under the keys of the present format version whatever the
  // file's own. "case_text" is the resolved case.
  const SavedValues& values() const { return values_; }

  // The file's arrays, of which the state is the first.
  const std::vector<Dataset>& datasets() const { return datasets_; }

  // The index in datasets() of the one with this name, if there is one.
  std::optional<size_t> Find(const std::string& name) const;
  // Reads `elements` rows of a dataset from row `first`, as
  // [row][point][component]. Elements are counted in the mesh file's order.
  absl::StatusOr<std::vector<double>> ReadElements(int64_t first,
                                                   int64_t elements,
                                                   size_t dataset = 0) const;

  // The error that says that this file is damaged, and `how`.
  absl::Status Damaged(absl::string_view how) const;

 private:
  struct Handles;

  explicit CheckpointFile(Path path);
  absl::Status ReadValues(const std::vector<std::string>& keys, bool required);
  absl::Status ReadHeader();
  absl::Status OpenDataset(const std::string& name, const std::string& hash);

  Path path_;
  std::unique_ptr<Handles> handles_;
  StateShape shape_ = {};
  SavedValues values_;
  std::vector<Dataset> datasets_;
};

std::string Hdf5Version();

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_FILE_H_
