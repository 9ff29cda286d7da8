// Reads an Abaqus input file, as Gmsh or HOHQMesh writes it.
#ifndef NSFR_MESH_FORMATS_ABAQUS_H_
#define NSFR_MESH_FORMATS_ABAQUS_H_

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// The elements of the highest dimension form the mesh. A face takes its names,
// in this order, from the sets of elements one dimension lower, the surfaces,
// the node sets, and the set on its own *ELEMENT line.
absl::StatusOr<MixedCells> ReadAbaqus(absl::string_view text);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_ABAQUS_H_
