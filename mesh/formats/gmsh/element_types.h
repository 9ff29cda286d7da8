// Gmsh's element type numbers, and the order in which it lists their nodes.
#ifndef NSFR_MESH_FORMATS_GMSH_ELEMENT_TYPES_H_
#define NSFR_MESH_FORMATS_GMSH_ELEMENT_TYPES_H_

#include <optional>

#include "mesh/unstructured/node_list.h"

namespace nsfr {

std::optional<ElementType> FindGmshType(int number);

// Corners, edges, faces, then the inside as a smaller element of the same kind.
LatticePoints GmshNumbering(CellShape shape, int order);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_GMSH_ELEMENT_TYPES_H_
