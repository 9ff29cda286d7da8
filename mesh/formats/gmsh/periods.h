// What the $Periodic section of a Gmsh file means.
#ifndef NSFR_MESH_FORMATS_GMSH_PERIODS_H_
#define NSFR_MESH_FORMATS_GMSH_PERIODS_H_

#include "absl/status/status.h"
#include "mesh/formats/gmsh/msh_file.h"
#include "mesh/unstructured/cells.h"

namespace nsfr {

// Fills in the periods, the periodic nodes and the copies. The nodes of `cells`
// are the file's.
absl::Status AddPeriods(const MshFile& file, CellsBase& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_GMSH_PERIODS_H_
