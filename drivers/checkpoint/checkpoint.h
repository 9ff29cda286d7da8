// Saves and restores a distributed state. Every rank must call each function
// here that takes a Space or a Communicator.
#ifndef NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_H_
#define NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_H_

#include <array>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/checkpoint/checkpoint_file.h"
#include "operators/space/saved_field.h"
#include "operators/space/space.h"

namespace nsfr {

// Writes checkpoints of the fields of one Space, which must outlive it. Every
// rank must construct it and call Write().
class CheckpointWriter {
 public:
  explicit CheckpointWriter(const Space& space);

  // Writes a checkpoint, which replaces the file at `path` only once it has
  // been read back and verified. The file holds `values`, with the state's
  // shape and the checksums added.
  absl::Status Write(const Path& path, const Field& state,
                     const std::vector<SavedField>& fields,
                     const SavedValues& values) const;

 private:
  const Space& space_;
  std::array<double, 2> fingerprint_;
};

// Resizes `values`, which are [point][component], from `components` to `wanted`
// at each point, by dropping the last or adding zeros. A gas can thus start
// from a checkpoint with other scalars.
std::vector<double> WithComponents(int64_t wanted, int64_t components,
                                   std::vector<double> values);

// Refuses a state of another dimension or equation. A gas may have any scalars.
absl::Status CheckEquationFits(const CheckpointFile& file, const Space& space);
// Refuses a checkpoint whose mesh has other elements, or another order of them.
absl::Status CheckMeshFits(const CheckpointFile& file, const Space& space);
// Whether `fingerprint`, the first value of a MeshFingerprint(), matches the
// saved mesh's to round-off.
bool HasFingerprint(const CheckpointFile& file, double fingerprint);
// The one-dimensional basis of the saved state.
LineBasis BasisOf(const CheckpointFile& file);

// Reads the saved state into `state`, and checks the equation, the mesh and the
// state's hash. A state of another degree or node set is interpolated.
absl::Status RestoreState(const CheckpointFile& file, const Space& space,
                          Field& state);

// Reads `fields` for a run that resumes. Call RestoreState() first, which
// checks the mesh. The file must hold each field that is not
// Transfer::kDiscard.
absl::Status RestoreFields(const CheckpointFile& file, const Space& space,
                           const std::vector<SavedField>& fields);

// Reads one dataset, each rank a share, and checks it against its checksum.
absl::Status VerifyDataset(const CheckpointFile& file, size_t dataset,
                           const Communicator& ranks);

// VerifyDataset() of the whole file.
absl::Status VerifyCheckpoint(const Path& path, const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_H_
