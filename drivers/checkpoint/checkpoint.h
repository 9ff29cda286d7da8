// Saves and restores a distributed state. Every rank must call these.
#ifndef NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_H_
#define NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_H_

#include <array>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/checkpoint/checkpoint_file.h"
#include "operators/space/saved_field.h"
#include "operators/space/space.h"

namespace nsfr {

class CheckpointWriter {
 public:
  explicit CheckpointWriter(const Space& space);

  // Replaces the file at `path`, once the new one has been read back. The
  // state's shape and the checksums are added to the `values`.
  absl::Status Write(const Path& path, const Field& state,
                     const std::vector<SavedField>& fields,
                     const SavedValues& values) const;

 private:
  const Space& space_;
  std::array<double, 2> fingerprint_;
};

// Drops the last of the `components` at each point, or adds zeros, so that a
// gas can start from one with other scalars.
std::vector<double> WithComponents(int64_t wanted, int64_t components,
                                   std::vector<double> values);

// Refuses a state of another dimension or equation. A gas may have any scalars.
absl::Status CheckEquationFits(const CheckpointFile& file, const Space& space);
absl::Status CheckMeshFits(const CheckpointFile& file, const Space& space);
bool HasFingerprint(const CheckpointFile& file, double fingerprint);
// That of the saved state.
LineBasis BasisOf(const CheckpointFile& file);

// Checks the mesh and the state's hash. A state of another degree or node set
// is interpolated.
absl::Status RestoreState(const CheckpointFile& file, const Space& space,
                          Field& state);

// After RestoreState(), for a run that resumes. The file must hold each of
// them.
absl::Status RestoreFields(const CheckpointFile& file, const Space& space,
                           const std::vector<SavedField>& fields);

// Reads the whole file, each rank a share, and checks it against its checksums.
absl::Status VerifyCheckpoint(const Path& path, const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_CHECKPOINT_H_
