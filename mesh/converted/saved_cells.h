// Saves and restores the cells that a converted mesh was made from. A case
// needs them if it scales or connects the mesh differently from the stored
// pages.
#ifndef NSFR_MESH_CONVERTED_SAVED_CELLS_H_
#define NSFR_MESH_CONVERTED_SAVED_CELLS_H_

#include "absl/status/statusor.h"
#include "mesh/converted/header.h"
#include "mesh/unstructured/cells.h"

namespace nsfr {

void SaveCells(const Cells& cells, Hdf5Writer& out);

absl::StatusOr<Cells> RestoreCells(const ConvertedHeader& header,
                                   Hdf5Reader& in);

}  // namespace nsfr

#endif  // NSFR_MESH_CONVERTED_SAVED_CELLS_H_
