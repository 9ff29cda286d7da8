// A mesh file is given by mesh.file, or by its older name mesh.gmsh.
#ifndef NSFR_DRIVERS_CASE_MESH_SOURCE_H_
#define NSFR_DRIVERS_CASE_MESH_SOURCE_H_

#include <string>
#include <vector>

#include "drivers/case/case.pb.h"

namespace nsfr {

// The path of the mesh file, or an empty string for a box.
inline const std::string& MeshPath(const pb::Mesh& mesh) {
  return mesh.has_gmsh() ? mesh.gmsh().path() : mesh.file().path();
}

inline std::string& MutableMeshPath(pb::Mesh& mesh) {
  return mesh.has_gmsh() ? *mesh.mutable_gmsh()->mutable_path()
                         : *mesh.mutable_file()->mutable_path();
}

// The paths of all the files that the mesh is read from.
inline std::vector<std::string*> MutableMeshPaths(pb::Mesh& mesh) {
  if (mesh.has_box()) return {};
  if (mesh.file().neutral_map().empty()) return {&MutableMeshPath(mesh)};
  return {&MutableMeshPath(mesh), mesh.mutable_file()->mutable_neutral_map()};
}

// The name of the field that holds the mesh's path, for error messages.
inline const char* MeshPathField(const pb::Mesh& mesh) {
  return mesh.has_gmsh() ? "mesh.gmsh.path" : "mesh.file.path";
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_MESH_SOURCE_H_
