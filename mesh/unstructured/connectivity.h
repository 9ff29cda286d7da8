// Which face of an unstructured mesh meets which.
#ifndef NSFR_MESH_UNSTRUCTURED_CONNECTIVITY_H_
#define NSFR_MESH_UNSTRUCTURED_CONNECTIVITY_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/unstructured/cells.h"

namespace nsfr {

// One link for each face of Cells. A link's element counts in the file's order,
// and its boundary indexes Cells::names. A face with neither is still open.
using Links = std::vector<FaceLink>;

// The name of the faces that are in no group.
inline constexpr char kUntagged[] = "untagged";

// Joins the faces that have the same corners.
absl::StatusOr<Links> JoinSharedFaces(const Cells& cells);

// Joins two faces, the second seen in the orientation `turn`.
absl::Status Join(const Cells& cells, int64_t first, int64_t second, int turn,
                  Links& links);

// The faces that meet no other.
std::vector<int64_t> OpenFaces(const Links& links);

// Pairs of a face and one of its names.
using FaceNames = std::vector<std::pair<int64_t, int>>;
FaceNames NamesOfOpenFaces(const Cells& cells, const Links& links);

// Names every open face. One in no group is "untagged"; one in several takes
// the name that is in `wanted`, where "untagged" yields to any other.
absl::Status NameBoundaries(const FaceNames& offered,
                            absl::Span<const std::string> wanted, Cells& cells,
                            Links& links);

// Fails if one open face lies on another, as at a hanging node.
absl::Status CheckConforming(const Cells& cells, const Links& links);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_CONNECTIVITY_H_
