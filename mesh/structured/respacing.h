// Evens out the points of a block where they are too strongly stretched to be
// the nodes of elements.
#ifndef NSFR_MESH_STRUCTURED_RESPACING_H_
#define NSFR_MESH_STRUCTURED_RESPACING_H_

#include "mesh/structured/block.h"

namespace nsfr {

// An element takes `orders[axis]` cells along each axis, and its points are the
// values of a polynomial at even steps. If the spacing grows fast, as by a
// factor of 3 within an element of order 2, that polynomial turns back.
//
// Where its slope would fall below 0.3 of its mean, this slides the inner
// points along their grid line towards even spacing, just far enough. The
// elements' corners stay. The move is a continuous function of the line's own
// points, so thin layers, joined blocks and periodic sides all move alike.
void Respace(const GridIndex& orders, Block& block);

}  // namespace nsfr

#endif  // NSFR_MESH_STRUCTURED_RESPACING_H_
