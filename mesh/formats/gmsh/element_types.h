// Gmsh's element type numbers, and the order in which it lists their nodes.
#ifndef NSFR_MESH_FORMATS_GMSH_ELEMENT_TYPES_H_
#define NSFR_MESH_FORMATS_GMSH_ELEMENT_TYPES_H_

#include <optional>

#include "mesh/unstructured/node_list.h"

namespace nsfr {

std::optional<ElementType> FindGmshType(int number);

// Gmsh's node order: corners, edges, faces, and then the interior, which is
// numbered as a smaller element of the same shape.
LatticePoints GmshNumbering(CellShape shape, int order);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_GMSH_ELEMENT_TYPES_H_
