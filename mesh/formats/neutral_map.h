// Reads a neutral map file (.nmf), in which NASA lists the boundary conditions
// and the connections of a Plot3D grid.
#ifndef NSFR_MESH_FORMATS_NEUTRAL_MAP_H_
#define NSFR_MESH_FORMATS_NEUTRAL_MAP_H_

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "mesh/structured/block.h"

namespace nsfr {

// Adds the map's patches to `grid`, each named by its type. The blocks' sizes
// must agree. A 2D grid may have the map of its 3D form, which has two points
// along one more axis. The patches on the sides across that axis are left out.
absl::Status ReadNeutralMap(absl::string_view text, BlockGrid& grid);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_NEUTRAL_MAP_H_
