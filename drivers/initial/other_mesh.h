// A start from the checkpoint of another mesh.
#ifndef NSFR_DRIVERS_INITIAL_OTHER_MESH_H_
#define NSFR_DRIVERS_INITIAL_OTHER_MESH_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "drivers/checkpoint/checkpoint_file.h"
#include "operators/space/space.h"

namespace nsfr {

// The dataset in which a checkpoint keeps the shape of a mesh that came from a
// file, since that file may not last.
inline constexpr char kCoordinatesName[] = "coordinates";
Field CoordinatesField(const Space& space);

// Gives each node the saved solution at its place, or at the nearest place in
// the saved mesh. Returns how many were outside that. Every rank calls it.
absl::StatusOr<int64_t> InterpolateState(const CheckpointFile& file,
                                         const Space& space, Field& state);

// Tells the user of that count.
std::string OutsideWarning(int64_t count);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_INITIAL_OTHER_MESH_H_
