#include "mesh/structured/block_contacts.h"

#include <algorithm>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "mesh/unstructured/disjoint_nodes.h"

namespace nsfr {

namespace {

// A run of neighbouring pairs of close faces.
struct CloseStretch {
  double widest = 0;     // The greatest gap, over the thickness of the cells.
  bool touches = false;  // Whether some corners agree to seven digits.
};

}  // namespace

std::vector<ZoneContact> FindBlockContacts(absl::Span<const OuterFace> faces,
                                           const std::vector<bool>& connected,
                                           MixedCells& cells) {
  // With each cell a zone and every node connected, all close pairs are found.
  std::vector<int> zones(cells.size());
  std::iota(zones.begin(), zones.end(), 0);
  absl::flat_hash_set<int64_t> corners;
  for (const OuterFace& face : faces)
    corners.insert(face.corners.begin(), face.corners.end());
  const std::vector<ZoneContact> close =
      FindContacts(cells, faces, zones, corners);

  DisjointNodes neighbours(cells.nodes.size());
  for (const ZoneContact& pair : close) {
    for (const int64_t corner : faces[pair.first].corners)
      neighbours.Unite(corner, faces[pair.first].corners[0]);
  }
  const std::vector<int64_t> roots = std::move(neighbours).Roots();
  absl::flat_hash_map<int64_t, CloseStretch> stretches;
  const auto stretch_of = [&](const ZoneContact& pair) -> CloseStretch& {
    return stretches[roots[faces[pair.first].corners[0]]];
  };
  for (const ZoneContact& pair : close) {
    const FaceGap gap =
        GapBetween(cells, faces[pair.first], faces[pair.second]);
    CloseStretch& stretch = stretch_of(pair);
    stretch.widest = std::max(
        stretch.widest, gap.most / cells.Thickness(faces[pair.first].cell));
    stretch.touches |= gap.least <= gap.rounding;
  }

  std::vector<ZoneContact> contacts;
  bool warned = false;
  for (ZoneContact pair : close) {
    const FaceGap gap =
        GapBetween(cells, faces[pair.first], faces[pair.second]);
    pair.declared = connected[pair.first] && connected[pair.second];
    if (pair.declared || gap.most <= gap.rounding ||
        stretch_of(pair).widest <= 0.02) {
      contacts.push_back(pair);
    } else if (!stretch_of(pair).touches && !warned) {
      warned = true;
      cells.warnings.push_back(absl::StrCat(
          "two sides of blocks are only ", gap.most, " apart at ",
          Describe(cells.Mean(faces[pair.first].corners), cells.dimension),
          ", and are taken for boundaries. If they are meant to be joined, "
          "export the grid with more digits, or with its connections"));
    }
  }
  return contacts;
}

}  // namespace nsfr
