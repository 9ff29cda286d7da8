// Moves points inside a block until the elements made from its cells are valid.
#ifndef NSFR_MESH_STRUCTURED_UNTANGLING_H_
#define NSFR_MESH_STRUCTURED_UNTANGLING_H_

#include <optional>

#include "mesh/structured/block.h"

namespace nsfr {

// An element takes `orders[axis]` cells along each axis. Where its Jacobian
// falls far below that of its smallest cell in `original`, this moves the
// element's points in `block` to raise it. Corners of elements stay, and so do
// the block's sides, except that points move within the two end planes of a
// block that is extruded or one cell thick. A symmetric or extruded block stays
// so.
//
// Returns the first point of an element that is still tangled, if there is one.
std::optional<GridIndex> Untangle(const GridIndex& orders,
                                  const Block& original, Block& block);

}  // namespace nsfr

#endif  // NSFR_MESH_STRUCTURED_UNTANGLING_H_
