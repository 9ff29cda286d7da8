// Describes a field that outlasts its discretization, in a checkpoint or while
// the discretization is rebuilt.
#ifndef NSFR_OPERATORS_SPACE_SAVED_FIELD_H_
#define NSFR_OPERATORS_SPACE_SAVED_FIELD_H_

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "mesh/storage/field.h"

namespace nsfr {

// Numbers the elements of a field, or its faces, in a way that no partition
// changes. A row's number is its key in a checkpoint.
struct Rows {
  int64_t count = 0;  // On all ranks together.
  // The number and the slot of each of this rank's rows, sorted by number.
  std::vector<std::pair<int64_t, Slot>> own;
  // If the rows are faces, the element and the face of each of `own`.
  std::vector<std::pair<int64_t, int>> faces = {};
};

// What becomes of a saved field when the nodes of the elements change.
enum class Transfer {
  // Values at nodes are interpolated. One value for each element is copied.
  kInterpolate,
  // The field is set to zero, as it also is when a checkpoint lacks it. It is
  // interpolated if only the mesh is refined or coarsened.
  kDiscard,
  // As kInterpolate, but a change of the mesh keeps its totals, and does not
  // raise its entropy.
  kState,
};

struct SavedField {
  std::string name;  // The name of its dataset in a checkpoint.
  Field* field;
  // The numbering of a field on boundary faces. Null for a field with a row for
  // each element.
  const Rows* rows = nullptr;
  Transfer transfer = Transfer::kInterpolate;
  // The components that a change of the mesh must not make negative.
  std::vector<int> nonnegative = {};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_SAVED_FIELD_H_
