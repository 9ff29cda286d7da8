// A converted mesh keeps the cells that it was made from, for a case that
// scales it or joins it in another way.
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
