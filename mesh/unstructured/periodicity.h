// Joins periodic boundary faces, which must be translations or rotations of
// each other. The nodes of one side are snapped to the image of the other, so
// that a mesher's round-off does not break conservation.
#ifndef NSFR_MESH_UNSTRUCTURED_PERIODICITY_H_
#define NSFR_MESH_UNSTRUCTURED_PERIODICITY_H_

#include <functional>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

// The names of two boundaries that are periodic with each other.
struct PeriodicPair {
  bool operator==(const PeriodicPair&) const = default;

  std::string from;
  std::string to;
};

// The name that a face of the boundary `name` is to have, given its centre.
using NameOfFace =
    std::function<std::string(const std::string& name, const Point& centre)>;

// Joins the two boundaries of `pair`, under the translation between their mean
// face centres or, if that does not fit, under a rotation. `tolerance` is that
// of FaceMatcher. Unless `renamed` is null, the pair refers to its names.
absl::Status JoinPair(const PeriodicPair& pair, std::optional<double> tolerance,
                      Cells& cells, Links& links,
                      const NameOfFace& renamed = nullptr);

// Joins faces by the periods and the seams that the file itself declares. A
// face of a `named` boundary stays open, since the case gives it a condition.
// `tolerance` has the same meaning as in JoinPair().
absl::Status JoinDeclaredPeriods(absl::Span<const std::string> named,
                                 std::optional<double> tolerance, Cells& cells,
                                 Links& links);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_PERIODICITY_H_
