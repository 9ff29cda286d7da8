// The curved sides and the boundary names that HOHQMesh adds, as comments, to
// an Abaqus file.
#ifndef NSFR_MESH_FORMATS_HOHQMESH_H_
#define NSFR_MESH_FORMATS_HOHQMESH_H_

#include "absl/status/statusor.h"
#include "mesh/formats/inp_file.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// Reads HOHQMesh's comments, and combines them with the elements of `file`.
// `in` must be at the line that heads the comments, where ParseInp() stops.
absl::StatusOr<MixedCells> ReadHohqmesh(InpFile file, LineReader& in);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_HOHQMESH_H_
