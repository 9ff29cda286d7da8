// Reads an Abaqus input file, as Gmsh or HOHQMesh writes it.
#ifndef NSFR_MESH_FORMATS_ABAQUS_H_
#define NSFR_MESH_FORMATS_ABAQUS_H_

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// The elements of the highest dimension are the mesh. A face takes its names
// from the sets of the elements one lower, then from the surfaces, then from
// the sets of nodes, and then from the set of its own *ELEMENT line.
absl::StatusOr<MixedCells> ReadAbaqus(absl::string_view text);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_ABAQUS_H_
