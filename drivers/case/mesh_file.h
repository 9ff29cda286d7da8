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

struct OpenedMesh {
  std::unique_ptr<Mesh> mesh;
  std::string split = {};  // What was split into what, if anything.
  // All that the user should know of the file, as one text. Often empty.
  std::string warning = {};
};

// The warnings about one file, as one text that starts with its path.
std::string WarningOf(const Path& path, absl::Span<const std::string> warnings);

// The line in which a command reports a split, or nothing.
inline std::string SplitLine(const std::string& split) {
  return split.empty() ? "" : "split       " + split + "\n";
}

// Both refuse a mesh that would take over `max_bytes` of memory, and start each
// message with the path.

// The ranks must agree on the result.
absl::StatusOr<OpenedMesh> OpenMesh(const Path& path, const MeshPlan& plan,
                                    int64_t max_bytes,
                                    const Communicator& ranks);

absl::StatusOr<Cells> ReadCells(const Path& path, const MeshPlan& plan,
                                int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_MESH_FILE_H_
