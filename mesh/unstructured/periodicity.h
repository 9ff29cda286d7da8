// Joins boundary faces that repeat by translation. The nodes of one side move
// onto the image of the other, so that a mesher's round-off leaks nothing.
#ifndef NSFR_MESH_UNSTRUCTURED_PERIODICITY_H_
#define NSFR_MESH_UNSTRUCTURED_PERIODICITY_H_

#include <string>

#include "absl/status/status.h"
#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

// Two boundaries, by name.
struct PeriodicPair {
  std::string from;
  std::string to;
};

absl::Status JoinPair(const PeriodicPair& pair, Cells& cells, Links& links);

// By the periods that the file itself declares.
absl::Status JoinDeclaredPeriods(Cells& cells, Links& links);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_PERIODICITY_H_
