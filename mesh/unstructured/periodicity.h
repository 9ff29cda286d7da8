// Joins boundary faces that repeat by translation. The nodes of one side move
// onto the image of the other, so that a mesher's round-off leaks nothing.
#ifndef NSFR_MESH_UNSTRUCTURED_PERIODICITY_H_
#define NSFR_MESH_UNSTRUCTURED_PERIODICITY_H_

#include <optional>
#include <string>

#include "absl/status/status.h"
#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

// Two boundaries, by name.
struct PeriodicPair {
  bool operator==(const PeriodicPair&) const = default;

  std::string from;
  std::string to;
};

// `tolerance` is how far a corner may lie from its image. If it is absent, it
// allows for a mesher's round-off and for coordinates of seven digits.
absl::Status JoinPair(const PeriodicPair& pair, std::optional<double> tolerance,
                      Cells& cells, Links& links);

// By the periods and the seams that the file itself declares. A face of a
// `named` boundary stays open, since the case gives it a condition.
absl::Status JoinDeclaredPeriods(absl::Span<const std::string> named,
                                 std::optional<double> tolerance, Cells& cells,
                                 Links& links);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_PERIODICITY_H_
