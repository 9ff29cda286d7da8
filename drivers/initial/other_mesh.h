// Interpolates an initial state from a checkpoint on a different mesh.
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
// The contents of the dataset kCoordinatesName: the coordinates that define
// each element's shape.
Field CoordinatesField(const Space& space);

// Gives each node the saved solution at its position, or at the nearest point
// of the saved mesh. Returns how many nodes, over all ranks, lay outside that
// mesh. Every rank must call it.
absl::StatusOr<int64_t> InterpolateState(const CheckpointFile& file,
                                         const Space& space, Field& state);

// The warning that `count` nodes lay outside the saved mesh.
std::string OutsideWarning(int64_t count);

// The shapes of a checkpoint's elements, as [element][Lobatto point][axis].
absl::StatusOr<std::vector<double>> SavedCoordinates(
    const CheckpointFile& file);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_INITIAL_OTHER_MESH_H_
