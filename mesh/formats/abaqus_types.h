// The element types of Abaqus, and the order of their nodes and faces.
#ifndef NSFR_MESH_FORMATS_ABAQUS_TYPES_H_
#define NSFR_MESH_FORMATS_ABAQUS_TYPES_H_

#include <optional>

#include "absl/strings/string_view.h"
#include "mesh/unstructured/node_list.h"

namespace nsfr {

// The element type with a name such as C3D8R, or empty if it is not supported.
// The name is in capitals. It usually ends with the number of nodes, and then
// perhaps with letters for a solver's options.
std::optional<ElementType> FindAbaqusType(absl::string_view name);

LatticePoints AbaqusNumbering(CellShape shape, int order);

// The index in ShapeTopology::faces of a face such as S3, or of a shell's edge
// such as E3. Empty if the shape has no such face.
std::optional<int> FindAbaqusFace(CellShape shape, absl::string_view label);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_ABAQUS_TYPES_H_
