// Numbers elements and boundary faces by their order in the mesh file.
#ifndef NSFR_OPERATORS_SPACE_ROWS_H_
#define NSFR_OPERATORS_SPACE_ROWS_H_

#include <vector>

#include "operators/space/saved_field.h"
#include "operators/space/space.h"

namespace nsfr {

// The rows of a field that has one row for each element.
Rows ElementRows(const Space& space);

// One of this rank's faces, and the slot that holds its values in some field.
struct StoredFace {
  Slot element;
  int face;
  Slot stored;
};

// The rows of a field on these faces and on those of the other ranks. Every
// rank must call it.
Rows FaceRows(const Space& space, const std::vector<StoredFace>& faces);

// FaceRows() of a field of Place::kBoundary, which has a batch for each patch.
Rows BoundaryRows(const Space& space);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_ROWS_H_
