// The boundary of a reader's cells, before they are split and connected.
#ifndef NSFR_MESH_UNSTRUCTURED_OUTER_FACES_H_
#define NSFR_MESH_UNSTRUCTURED_OUTER_FACES_H_

#include <vector>

#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// A face that belongs to only one cell.
struct OuterFace {
  int64_t cell;
  int face;
  std::vector<int64_t> corners;  // In order round the face.
  Point normal;                  // Outward, and of unit length.
};

// The faces whose corners no other cell's face has, in the order of the cells.
std::vector<OuterFace> OuterFaces(const MixedCells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_OUTER_FACES_H_
