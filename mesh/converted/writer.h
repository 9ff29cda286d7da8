// Writes a converted mesh.
#ifndef NSFR_MESH_CONVERTED_WRITER_H_
#define NSFR_MESH_CONVERTED_WRITER_H_

#include <string>

#include "absl/status/statusor.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

// `mesh` was made from `cells` under `plan`. If it returns false, errno has the
// cause.
bool WriteConverted(const Cells& cells, const MeshPlan& plan,
                    const UnstructuredMesh& mesh, const std::string& path);

}  // namespace nsfr

#endif  // NSFR_MESH_CONVERTED_WRITER_H_
