#include "mesh/unstructured/cuts.h"

#include "absl/strings/str_cat.h"

namespace nsfr {

FaceNames OpenCuts(
    absl::FunctionRef<bool(const std::string& name, const Point& centre)>
        is_wall,
    Cells& cells, Links& links) {
  const int sides = 2 * cells.dimension;
  std::vector<std::pair<int64_t, const CutFace*>> faces;
  for (const CutFace& cut : cells.cut_faces) {
    for (int64_t face = sides * cut.cell; face < sides * (cut.cell + 1);
         ++face) {
      if (FaceKey(cells.FaceCorners(face)) == cut.corners)
        faces.emplace_back(face, &cut);
    }
  }
  for (const auto& [face, cut] : faces) {
    const FaceLink link = links[face];
    if (link.element >= 0 &&
        (cut->kind == CutFace::Kind::kWall ||
         is_wall(cells.names[cut->name], cells.FaceCentre(face))))
      links[face] = links[sides * link.element + link.face] = {};
  }
  FaceNames opened;
  bool warned = false;
  for (const auto& [face, cut] : faces) {
    if (links[face].element < 0) {
      opened.emplace_back(face, cut->name);
    } else if (cut->kind == CutFace::Kind::kDoubtful && !warned) {
      warned = true;
      cells.warnings.push_back(absl::StrCat(
          "blocks are joined at faces that the file gives a condition, such as "
          "that of \"",
          cells.names[cut->name], "\" at ",
          Describe(cells.FaceCentre(face), cells.dimension),
          ". If it is a wall, give that name a condition in the case. If not, "
          "export it as a connection alone"));
    }
  }
  return opened;
}

}  // namespace nsfr
