// Makes a Mesh from the bytes of a Gmsh file.
#ifndef NSFR_MESH_GMSH_READER_H_
#define NSFR_MESH_GMSH_READER_H_

#include <memory>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "mesh/mesh.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

// The elements of the highest dimension are the mesh. Those one lower name its
// boundaries: by their physical group's name, or else its number.
absl::StatusOr<std::unique_ptr<Mesh>> ReadGmsh(absl::string_view bytes,
                                               const MeshPlan& plan = {});

}  // namespace nsfr

#endif  // NSFR_MESH_GMSH_READER_H_
