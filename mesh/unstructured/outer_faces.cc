#include "mesh/unstructured/outer_faces.h"

#include <algorithm>
#include <utility>

namespace nsfr {

std::vector<OuterFace> OuterFaces(const MixedCells& cells) {
  using CellAndFace = std::pair<int64_t, int>;
  absl::flat_hash_map<Corners, CellAndFace> single;
  for (int64_t cell = 0; cell < cells.size(); ++cell) {
    for (int face = 0; face < std::ssize(TopologyOf(cells.shape(cell)).faces);
         ++face) {
      const auto [entry, is_new] = single.try_emplace(
          FaceKey(cells.FaceCorners(cell, face)), cell, face);
      if (!is_new) single.erase(entry);
    }
  }
  std::vector<OuterFace> faces;
  faces.reserve(single.size());
  for (const auto& [key, place] : single) {
    const auto [cell, face] = place;
    const std::vector<int64_t> corners = cells.FaceCorners(cell, face);
    faces.push_back(
        {cell, face, corners,
         cells.Normal(corners, cells.Mean(cells.CellCorners(cell)))});
  }
  std::ranges::sort(faces, {}, [](const OuterFace& face) {
    return CellAndFace(face.cell, face.face);
  });
  return faces;
}

}  // namespace nsfr
