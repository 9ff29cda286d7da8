#include "mesh/structured/block.h"

#include <algorithm>

#include "absl/strings/str_format.h"
#include "mesh/support/status.h"

namespace nsfr {

IndexBox IndexBox::Between(const GridIndex& a, const GridIndex& b) {
  IndexBox box = {};
  for (int axis = 0; axis < 3; ++axis) {
    box.lower[axis] = std::min(a[axis], b[axis]);
    box.upper[axis] = std::max(a[axis], b[axis]);
  }
  return box;
}

bool IndexBox::Contains(const IndexBox& other) const {
  for (int axis = 0; axis < 3; ++axis) {
    if (other.lower[axis] < lower[axis] || other.upper[axis] > upper[axis])
      return false;
  }
  return true;
}

IndexBox IndexBox::Side(int side) const {
  IndexBox layer = *this;
  const int axis = side / 2;
  layer.lower[axis] = layer.upper[axis] = (side % 2 == 0 ? lower : upper)[axis];
  return layer;
}

void IndexBox::ForEach(absl::FunctionRef<void(const GridIndex&)> visit,
                       const GridIndex& stride) const {
  for (int64_t k = lower[2]; k <= upper[2]; k += stride[2]) {
    for (int64_t j = lower[1]; j <= upper[1]; j += stride[1]) {
      for (int64_t i = lower[0]; i <= upper[0]; i += stride[0])
        visit({i, j, k});
    }
  }
}

GridIndex Block::CellCounts() const {
  return {size[0] - 1, size[1] - 1, std::max<int64_t>(size[2] - 1, 1)};
}

IndexBox Block::CellBox(const GridIndex& cell) const {
  return {cell, {cell[0] + 1, cell[1] + 1, cell[2] + dimension() - 2}};
}

void Block::ForEachFace(
    const IndexBox& box,
    absl::FunctionRef<void(const GridIndex& cell, int side)> visit) const {
  for (int side = 0; side < 2 * dimension(); ++side) {
    IndexBox cells = IndexBox::Of(CellCounts()).Side(side);
    for (int axis = 0; axis < dimension(); ++axis) {
      if (axis == side / 2) continue;
      cells.lower[axis] = box.lower[axis];
      cells.upper[axis] = box.upper[axis] - 1;
    }
    if (box.Contains(CellBox(cells.lower).Side(side)))
      cells.ForEach([&](const GridIndex& cell) { visit(cell, side); });
  }
}

std::vector<IndexBox> Block::FacesAmong(const std::vector<bool>& marked) const {
  const bool all =
      std::find(marked.begin(), marked.end(), false) == marked.end();
  const bool broad_only = all && std::ranges::count(size, 2) == 1;
  std::vector<IndexBox> faces;
  ForEachFace(IndexBox::Of(size), [&](const GridIndex& cell, int side) {
    const IndexBox face = CellBox(cell).Side(side);
    bool within = !broad_only || size[side / 2] == 2;
    face.ForEach([&](const GridIndex& at) {
      within = within && marked[FlatIndex(size, at)];
    });
    if (within) faces.push_back(face);
  });
  return faces;
}

std::string Block::SideName(int side) const {
  return absl::StrFormat("%c_%s", letters[side / 2],
                         side % 2 == 0 ? "lower" : "upper");
}

std::string Block::DescribePoint(const GridIndex& at) const {
  std::string text;
  for (int axis = 0; axis < dimension(); ++axis)
    absl::StrAppendFormat(&text, "%s%c = %d", axis > 0 ? ", " : "",
                          letters[axis], at[axis] + 1);
  return absl::StrCat(text, " of ", name, ", at ",
                      Describe((*this)[at], dimension()));
}

absl::Status CheckPointCount(double points, int64_t max_bytes) {
  // The point in its block and among the nodes, and the corners of its cell.
  constexpr double kBytesPerPoint = 300;
  const double bytes = kBytesPerPoint * points;
  if (bytes <= static_cast<double>(max_bytes)) return absl::OkStatus();
  return BadInput(absl::StrFormat(
      "its %.3g points need about %.3g GB of memory, and there is %.3g GB. "
      "Convert it with nsfr mesh on a larger machine",
      points, bytes / 1e9, static_cast<double>(max_bytes) / 1e9));
}

}  // namespace nsfr
