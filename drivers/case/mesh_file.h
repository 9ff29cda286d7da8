// Reads a mesh file of any format.
#ifndef NSFR_DRIVERS_CASE_MESH_FILE_H_
#define NSFR_DRIVERS_CASE_MESH_FILE_H_

#include <cstdint>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "drivers/text/file.h"
#include "mesh/parallel/communicator.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

// A mesh, with the notes that reading it produced for the user.
struct OpenedMesh {
  std::unique_ptr<Mesh> mesh;
  // Describes which cells, such as triangles, were split into which elements.
  // Empty if none were.
  std::string split = {};
  // All the warnings about the file, from WarningOf(). Often empty.
  std::string warning = {};
  // Describes the blocks and cuts of a structured grid. Empty for other meshes.
  std::string blocks = {};
};

// Joins the warnings about one file into a text that starts with its path.
// Empty if there are none.
std::string WarningOf(const Path& path, absl::Span<const std::string> warnings);

// Formats OpenedMesh::split as a line of a command's report. Empty if nothing
// was split.
inline std::string SplitLine(const std::string& split) {
  return split.empty() ? "" : "split       " + split + "\n";
}

// The same for OpenedMesh::blocks.
inline std::string BlocksLine(const std::string& blocks) {
  return blocks.empty() ? "" : "blocks      " + blocks + "\n";
}

// Reads a mesh file, whose format is detected from its contents. Refuses a mesh
// that would take over `max_bytes` of memory. Error messages start with the
// path. The status may differ between ranks, so pass it to
// Communicator::Agree().
absl::StatusOr<OpenedMesh> OpenMesh(const Path& path, const MeshPlan& plan,
                                    int64_t max_bytes,
                                    const Communicator& ranks);

// Reads the cells of a mesh file without agglomerating or connecting them. The
// memory limit and the error messages are those of OpenMesh().
absl::StatusOr<Cells> ReadCells(const Path& path, const MeshPlan& plan,
                                int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_MESH_FILE_H_
