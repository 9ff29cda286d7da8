// Interprets the $Periodic section of a Gmsh file.
#ifndef NSFR_MESH_FORMATS_GMSH_PERIODS_H_
#define NSFR_MESH_FORMATS_GMSH_PERIODS_H_

#include "absl/status/status.h"
#include "mesh/formats/gmsh/msh_file.h"
#include "mesh/unstructured/cells.h"

namespace nsfr {

// Fills in the `periods`, `periodic_nodes` and `copies` of `cells`, which must
// already hold the file's nodes and have its dimension.
absl::Status AddPeriods(const MshFile& file, CellsBase& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_GMSH_PERIODS_H_
