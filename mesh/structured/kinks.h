// Finds sharp corners of a boundary that would lie inside a curved element.
#ifndef NSFR_MESH_STRUCTURED_KINKS_H_
#define NSFR_MESH_STRUCTURED_KINKS_H_

#include <optional>

#include "mesh/structured/block.h"

namespace nsfr {

struct Kink {
  GridIndex at;
  double degrees;  // The angle by which the boundary turns.
};

// The sharpest kink of one side of a block that is not on an edge of the
// elements, which take `orders[axis]` cells along each axis. A kink is a point
// where a grid line turns out of the side much more than at the points around
// it. Only points that pass `is_boundary` count.
std::optional<Kink> FindKink(
    const Block& block, const GridIndex& orders, int side,
    absl::FunctionRef<bool(const GridIndex&)> is_boundary);

}  // namespace nsfr

#endif  // NSFR_MESH_STRUCTURED_KINKS_H_
