// Writes a converted mesh.
#ifndef NSFR_MESH_CONVERTED_WRITER_H_
#define NSFR_MESH_CONVERTED_WRITER_H_

#include <string>

#include "absl/status/statusor.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

// Writes `mesh`, which must have been made from `cells` under `plan`, with any
// agglomeration that it asks for. Returns false on failure, with the cause in
// errno.
bool WriteConverted(const Cells& cells, const MeshPlan& plan,
                    const UnstructuredMesh& mesh, const std::string& path);

}  // namespace nsfr

#endif  // NSFR_MESH_CONVERTED_WRITER_H_
