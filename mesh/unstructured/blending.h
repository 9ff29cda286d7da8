// Places the nodes that a file leaves out, by transfinite interpolation.
#ifndef NSFR_MESH_UNSTRUCTURED_BLENDING_H_
#define NSFR_MESH_UNSTRUCTURED_BLENDING_H_

#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// An edge without nodes is straight, a face follows its edges, and an element's
// inside follows its edges and each pair of opposite faces. So a serendipity
// element keeps its shape. What one element gives of an edge or a face serves
// its neighbours too.
void BlendMissingNodes(MixedCells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_BLENDING_H_
