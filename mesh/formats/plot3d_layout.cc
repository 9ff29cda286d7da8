#include "mesh/formats/plot3d_layout.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// Removes an axis along which the block has one point.
absl::Status DropFlatAxis(Block& block) {
  const int64_t flat = std::ranges::count(block.size, 1);
  if (flat > 1)
    return BadInput(block.name, " is a line or a point, and has no cells");
  if (flat == 0) return absl::OkStatus();
  const auto axis = std::ranges::find(block.size, 1) - block.size.begin();
  std::rotate(block.size.begin() + axis, block.size.begin() + axis + 1,
              block.size.end());
  std::rotate(block.letters.begin() + axis, block.letters.begin() + axis + 1,
              block.letters.end());
  return absl::OkStatus();
}

// Turns 2D blocks that lie in a plane of constant x, y or z into that of z = 0.
absl::Status LayFlat(std::vector<Block>& blocks) {
  Point spread = {};
  const Point first = blocks[0].points[0];
  for (const Block& block : blocks) {
    for (const Point& point : block.points) {
      for (int axis = 0; axis < 3; ++axis)
        spread[axis] =
            std::max(spread[axis], std::abs(point[axis] - first[axis]));
    }
  }
  int normal = 2;
  for (const int axis : {1, 0}) {
    if (spread[axis] < spread[normal]) normal = axis;
  }
  if (spread[normal] > 1e-6 * Distance(spread))
    return BadInput(
        "its blocks are surfaces that lie in no plane of constant x, y or z. "
        "Use the volume grid, or turn the plane");
  for (Block& block : blocks) {
    for (Point& point : block.points)
      point = {point[normal == 0 ? 1 : 0], point[normal == 2 ? 1 : 2], 0};
  }
  return absl::OkStatus();
}

// IBLANK is 0 in a hole, 1 in the flow and 2 on a wall. It is -n at a point
// that takes its values from block n, which only on a side can be a plain
// joint.
absl::Status ReadIblank(absl::FunctionRef<double()> iblank, BlockGrid& grid) {
  const Block& block = grid.blocks.back();
  std::vector<bool> joined;
  absl::Status status;
  IndexBox::Of(block.size).ForEach([&](const GridIndex& at) {
    const double value = iblank();
    joined.push_back(value < 0);
    bool on_side = false;
    for (int axis = 0; axis < block.dimension(); ++axis)
      on_side |= at[axis] == 0 || at[axis] == block.size[axis] - 1;
    if (!status.ok() || value > 0 || (value < 0 && on_side)) return;
    status = BadInput("IBLANK is ", value, " at ", block.DescribePoint(at),
                      ". Blanked points and overset grids are not read: make "
                      "blocks that meet point to point");
  });
  grid.patches.push_back({BlockPatch::Kind::kConnection,
                          {"a negative IBLANK"},
                          static_cast<int>(grid.blocks.size()) - 1,
                          block.FacesAmong(joined)});
  return status;
}

}  // namespace

double Plot3dHeader::Points() const {
  double points = 0;
  for (const auto& [i, j, k] : sizes)
    points += static_cast<double>(i) * static_cast<double>(j) *
              static_cast<double>(k);
  return points;
}

std::string Plot3dHeader::Describe() const {
  return absl::StrFormat(
      "a %dD Plot3D grid of %s points", dimension,
      sizes.size() == 1
          ? absl::StrJoin(absl::MakeSpan(sizes[0]).first(dimension), " x ")
          : absl::StrFormat("%d blocks and %.0f", sizes.size(), Points()));
}

std::vector<Plot3dHeader> PossibleHeaders(
    absl::FunctionRef<int64_t(int64_t index)> number) {
  std::vector<Plot3dHeader> headers;
  for (const bool has_count : {true, false}) {
    for (const int dimension : {3, 2}) {
      Plot3dHeader header = {has_count, dimension, {}};
      const int64_t blocks = has_count ? number(0) : 1;
      bool valid = blocks > 0;
      while (valid && std::ssize(header.sizes) < blocks) {
        GridIndex size = {1, 1, 1};
        for (int axis = 0; axis < dimension; ++axis)
          size[axis] = number(header.length() + axis);
        valid = std::ranges::min(size) > 0;
        header.sizes.push_back(size);
      }
      if (valid) headers.push_back(std::move(header));
    }
  }
  return headers;
}

absl::StatusOr<BlockGrid> ReadPlot3dBlocks(
    const Plot3dHeader& header, bool has_iblank,
    absl::FunctionRef<double()> coordinate, absl::FunctionRef<double()> iblank,
    int64_t max_bytes) {
  NSFR_RETURN_IF_ERROR(CheckPointCount(header.Points(), max_bytes));
  BlockGrid grid;
  for (const GridIndex& size : header.sizes) {
    Block& block = grid.blocks.emplace_back(
        Block{absl::StrCat("block", grid.blocks.size() + 1), size,
              std::vector<Point>(CountOf(size))});
    NSFR_RETURN_IF_ERROR(DropFlatAxis(block));
    if (block.dimension() != grid.blocks[0].dimension())
      return BadInput("block1 is ", grid.blocks[0].dimension(), "D, but ",
                      block.name, " is ", block.dimension(),
                      "D. Export only the volume blocks");
    for (int axis = 0; axis < header.dimension; ++axis) {
      for (Point& point : block.points) point[axis] = coordinate();
    }
    if (has_iblank) NSFR_RETURN_IF_ERROR(ReadIblank(iblank, grid));
  }
  if (grid.blocks[0].dimension() < header.dimension)
    NSFR_RETURN_IF_ERROR(LayFlat(grid.blocks));
  return grid;
}

}  // namespace nsfr
