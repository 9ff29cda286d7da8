// Splits elements of any shape into quadrilaterals or hexahedra.
#ifndef NSFR_MESH_UNSTRUCTURED_SPLITTING_H_
#define NSFR_MESH_UNSTRUCTURED_SPLITTING_H_

#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// Each corner of each element gives one, which reaches to the middles of the
// edges, the faces and the element. A polynomial of total degree p, taken over
// such a part, has degree p along each axis. So the order stays and the shape
// is kept exactly. No node may be missing.
Cells Split(const MixedCells& mixed);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_SPLITTING_H_
