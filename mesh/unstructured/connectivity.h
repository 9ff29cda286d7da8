// Finds the face-to-face connectivity of an unstructured mesh, and names its
// boundaries.
#ifndef NSFR_MESH_UNSTRUCTURED_CONNECTIVITY_H_
#define NSFR_MESH_UNSTRUCTURED_CONNECTIVITY_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/unstructured/cells.h"

namespace nsfr {

// One link for each face of Cells. A link's element counts in the file's order,
// and its boundary indexes Cells::names. A face that is joined to no other is
// called open.
using Links = std::vector<FaceLink>;

// The name of the faces that are in no group.
inline constexpr char kUntagged[] = "untagged";

// Joins the faces that have the same corners.
absl::StatusOr<Links> JoinSharedFaces(const Cells& cells);

// Joins two faces, the second seen in the orientation `turn` (see
// face_numbering.h). Fails if their cells lie on the same side of the face.
absl::Status Join(const Cells& cells, int64_t first, int64_t second, int turn,
                  Links& links);

// The faces that meet no other.
std::vector<int64_t> OpenFaces(const Links& links);

// Pairs of a face and one of its names.
using FaceNames = std::vector<std::pair<int64_t, int>>;
// Every name that the file gives to an open face, in the file's order.
FaceNames NamesOfOpenFaces(const Cells& cells, const Links& links);

// Sets the boundary of every open face from the `offered` names. A face with no
// name is "untagged". A face with several takes the one in `wanted`, where
// "untagged" yields to any other, or else its first. Fails if a face has two
// other names that are both wanted.
absl::Status NameBoundaries(const FaceNames& offered,
                            absl::Span<const std::string> wanted, Cells& cells,
                            Links& links);

// Fails if one open face lies on another, as at a hanging node. Two matching
// faces that are both named are a thin wall, which is allowed.
absl::Status CheckConforming(const Cells& cells, const Links& links);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_CONNECTIVITY_H_
