// Places the nodes that a file leaves out, by transfinite interpolation.
#ifndef NSFR_MESH_UNSTRUCTURED_BLENDING_H_
#define NSFR_MESH_UNSTRUCTURED_BLENDING_H_

#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// Creates each node that is -1 in `cells`. An edge without nodes is straight, a
// face is blended from its edges, and an element's interior from its edges and
// each pair of opposite faces, so a serendipity element keeps its shape. The
// nodes that one element gives on an edge or a face serve its neighbours too.
void BlendMissingNodes(MixedCells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_BLENDING_H_
