// Reads the bytes of a Gmsh file.
#ifndef NSFR_MESH_FORMATS_GMSH_READER_H_
#define NSFR_MESH_FORMATS_GMSH_READER_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// The elements of the highest dimension form the mesh. Elements one dimension
// lower name its boundaries, by their physical group's name or else its number.
// `wanted` lists the boundary names that the case uses.
absl::StatusOr<MixedCells> ReadGmsh(absl::string_view bytes,
                                    absl::Span<const std::string> wanted = {});

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_GMSH_READER_H_
