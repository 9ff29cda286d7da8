#include "mesh/unstructured/boundary_warnings.h"

#include <algorithm>
#include <map>

#include "absl/algorithm/container.h"
#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "mesh/unstructured/face_index.h"

namespace nsfr {

namespace {

// The normals of two faces that face each other have a cosine below this.
constexpr double kOpposed = -0.85;

// Where a node is, relative to a face and the straight-sided cell behind it.
enum class Touch : uint8_t {
  kApart,
  kSharedCorner,
  kTwinOfCorner,
  kInsideCell
};

Touch TouchOf(const Cells& cells, int64_t node, int64_t face) {
  const int faces = 2 * cells.dimension;
  const int64_t cell = face / faces;
  const Point& point = cells.nodes[node];
  const double tolerance = 1e-4 * cells.ShortestEdge(cell);
  for (const int64_t corner : cells.FaceCorners(face)) {
    if (corner >= 0 && Distance(point, cells.nodes[corner]) <= tolerance)
      return corner == node ? Touch::kSharedCorner : Touch::kTwinOfCorner;
  }
  if (absl::c_linear_search(cells.Grid(cell), node)) return Touch::kApart;
  for (int64_t side = cell * faces; side < (cell + 1) * faces; ++side) {
    if (!(Inner(Offset(cells.FaceCentre(side), point),
                cells.FaceNormal(side)) <= tolerance))
      return Touch::kApart;
  }
  return Touch::kInsideCell;
}

}  // namespace

void WarnOfInteriorFaces(absl::Span<const std::string> wanted,
                         const Links& links, Cells& cells) {
  std::vector<bool> is_wanted;
  is_wanted.reserve(cells.names.size());
  for (const std::string& name : cells.names)
    is_wanted.push_back(name != kUntagged &&
                        absl::c_linear_search(wanted, name));
  absl::flat_hash_map<Corners, int> name_of_face;
  for (const auto& [corners, name] : cells.named_faces) {
    if (is_wanted[name]) name_of_face.try_emplace(FaceKey(corners), name);
  }
  for (const int64_t face : OpenFaces(links))
    name_of_face.erase(FaceKey(cells.FaceCorners(face)));
  std::map<int, std::vector<int64_t>> faces_of_name;
  for (int64_t face = 0; face < cells.FaceCount() && !name_of_face.empty();
       ++face) {
    if (const auto found =
            name_of_face.extract(FaceKey(cells.FaceCorners(face))))
      faces_of_name[found.mapped()].push_back(face);
  }
  for (const auto& [name, faces] : faces_of_name) {
    cells.warnings.push_back(absl::StrCat(
        "\"", cells.names[name], "\" has ", CountOfFaces(faces.size()),
        " between two elements, such as ", cells.DescribeFace(faces[0]),
        ". Its condition does not act there, and the flow passes through. "
        "Give each side of a thin wall its own nodes, as Gmsh's "
        "Plugin(Crack) does, or take those faces out of the group"));
  }
}

// The nodes of both sides lie on the curve, so those of the convex side are on
// or within the cells of the other. The sides of a thin body are apart.
void WarnOfUnjoinedFaces(const Links& links, Cells& cells) {
  const std::vector<int64_t> open = OpenFaces(links);
  // The sides of a structured grid's blocks have "untagged" as a second name.
  absl::flat_hash_set<int64_t> block_sides;
  for (const auto& [face, name] : NamesOfOpenFaces(cells, links)) {
    if (name != links[face].boundary && cells.names[name] == kUntagged)
      block_sides.insert(face);
  }
  const auto is_untagged = [&](int64_t face) {
    return cells.names[links[face].boundary] == kUntagged ||
           block_sides.contains(face);
  };
  if (std::ranges::none_of(open, is_untagged)) return;
  const FaceIndex index(cells, open);
  // For each face, one bit for each corner that rests on a face opposite.
  std::map<int64_t, int> resting;
  const int all_corners = (1 << cells.corners_per_face()) - 1;
  const auto test = [&](int64_t face, int64_t opposite) {
    const Corners corners = cells.FaceCorners(face);
    for (int i = 0; i < cells.corners_per_face(); ++i) {
      const Touch touch = TouchOf(cells, corners[i], opposite);
      if (touch == Touch::kApart) continue;
      // One corner proves nothing if it may be the tip of a thin body, or if
      // the cell may curve away from it.
      const bool proves = touch == Touch::kTwinOfCorner ||
                          (touch == Touch::kInsideCell && cells.order == 1);
      resting[face] |= proves ? all_corners : 1 << i;
    }
  };
  for (const int64_t face : open) {
    const Point normal = cells.FaceNormal(face);
    for (const int64_t other :
         index.Near(cells.FaceCentre(face), 2 * cells.FaceRadius(face))) {
      if (!(is_untagged(face) || is_untagged(other)) ||
          !(Inner(normal, cells.FaceNormal(other)) < kOpposed))
        continue;
      test(face, other);
      test(other, face);
    }
  }
  std::erase_if(resting,
                [&](const auto& entry) { return entry.second != all_corners; });
  if (resting.empty()) return;
  const int64_t first = resting.begin()->first;
  const bool is_side = block_sides.contains(first);
  cells.warnings.push_back(absl::StrCat(
      "the mesh seems not to be conforming: at ", CountOfFaces(resting.size()),
      ", such as ", cells.DescribeFace(first),
      ", elements touch or overlap without sharing a face, and so \"",
      is_side ? cells.names[links[first].boundary] : kUntagged,
      "\" runs between them. ",
      is_side
          ? "Make blocks that meet point to point"
          : "In Gmsh, join the regions with Coherence or BooleanFragments"));
}

}  // namespace nsfr
