// Small structured grids for the tests and the fuzzer.
#ifndef NSFR_MESH_TESTING_BLOCK_SAMPLES_H_
#define NSFR_MESH_TESTING_BLOCK_SAMPLES_H_

#include <functional>
#include <string>

#include "mesh/formats/cgns_tree.h"
#include "mesh/structured/block.h"

namespace nsfr {

using BlockMap = std::function<Point(double i, double j, double k)>;

// A block with `size` points, which `map` places by their indices.
Block MappedBlock(const GridIndex& size, const BlockMap& map,
                  const std::string& name = "block1");

// A block of unit cells whose first point is at `origin`.
Block UnitBlock(const GridIndex& size, const Point& origin = {},
                const std::string& name = "block1");

// An O-grid between the radii 1 and 2, with i round it and j outwards.
Block RingBlock(int64_t cells_round, int64_t cells_out);

// A C-grid of 16 x 4 cells round a lens between x = 0 and x = 1. The first and
// the last four cells of the side j_lower are the wake cut.
Block CGridBlock();

// Two structured zones of 2 x 2 unit cells, "left" and "right", which are
// periodic along x. Their lower sides are of the family "wall". The upper side
// of "left" is "lid", given by its faces, and "right" has a rind plane there.
CgnsNode StructuredCgnsSample();

}  // namespace nsfr

#endif  // NSFR_MESH_TESTING_BLOCK_SAMPLES_H_
