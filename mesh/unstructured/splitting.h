// Splits elements of any shape into quadrilaterals or hexahedra.
#ifndef NSFR_MESH_UNSTRUCTURED_SPLITTING_H_
#define NSFR_MESH_UNSTRUCTURED_SPLITTING_H_

#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// Splits each element into one quadrilateral or hexahedron for each corner,
// which reaches to the midpoints of the edges, the faces and the element. A
// polynomial of total degree p, restricted to such a part, has degree p along
// each axis, so the order and the shape are kept exactly. No node may be
// missing: call BlendMissingNodes() first.
Cells Split(const MixedCells& mixed);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_SPLITTING_H_
