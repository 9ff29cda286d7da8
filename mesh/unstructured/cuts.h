// Parts the two sides of a structured grid's cut where they are a thin wall.
#ifndef NSFR_MESH_UNSTRUCTURED_CUTS_H_
#define NSFR_MESH_UNSTRUCTURED_CUTS_H_

#include <string>

#include "absl/functional/function_ref.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

// Unlinks each face of `cells.cut_faces` that the file makes a wall, or of
// which `is_wall` says so for one of its names, together with the face across
// it. Returns the names of the faces that are now open. Appends to
// `cells.warnings` if a face stays joined although the file gives it a
// condition.
FaceNames OpenCuts(
    absl::FunctionRef<bool(const std::string& name, const Point& centre)>
        is_wall,
    Cells& cells, Links& links);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_CUTS_H_
