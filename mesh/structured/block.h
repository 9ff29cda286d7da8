// The blocks of a structured grid, as the readers of such grids deliver them.
#ifndef NSFR_MESH_STRUCTURED_BLOCK_H_
#define NSFR_MESH_STRUCTURED_BLOCK_H_

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/types/span.h"
#include "mesh/mesh.h"

namespace nsfr {

// The indices i, j and k of a point or a cell, counted from 0, or the numbers
// of points or cells along those axes.
using GridIndex = std::array<int64_t, 3>;

// The position of `at` in an array of this size whose first axis is fastest.
inline int64_t FlatIndex(const GridIndex& size, const GridIndex& at) {
  return at[0] + size[0] * (at[1] + size[1] * at[2]);
}

inline int64_t CountOf(const GridIndex& size) {
  return size[0] * size[1] * size[2];
}

inline GridIndex Stepped(GridIndex at, int axis, int64_t steps = 1) {
  at[axis] += steps;
  return at;
}

// The indices from `lower` to `upper`, both included.
struct IndexBox {
  // All the indices of an array of this size.
  static IndexBox Of(const GridIndex& size) {
    return {{}, {size[0] - 1, size[1] - 1, size[2] - 1}};
  }
  // The box between two opposite corners, which may come in any order.
  static IndexBox Between(const GridIndex& a, const GridIndex& b);

  bool Contains(const IndexBox& other) const;
  // The layer of the box at one end of an axis. `side` is 2 * axis, plus 1 for
  // the upper end.
  IndexBox Side(int side) const;

  // Visits every `stride`-th index, with the first axis fastest.
  void ForEach(absl::FunctionRef<void(const GridIndex&)> visit,
               const GridIndex& stride = {1, 1, 1}) const;

  GridIndex lower;
  GridIndex upper;
};

// A block of points. A 2D block has one point along its third axis.
struct Block {
  int dimension() const { return size[2] > 1 ? 3 : 2; }
  // The numbers of cells along the axes. The third is 1 in 2D.
  GridIndex CellCounts() const;
  Point& operator[](const GridIndex& at) { return points[FlatIndex(size, at)]; }
  const Point& operator[](const GridIndex& at) const {
    return points[FlatIndex(size, at)];
  }

  // The points of one cell.
  IndexBox CellBox(const GridIndex& cell) const;
  // Visits each face of the block's sides whose points all lie in `box`, with
  // its cell and its side.
  void ForEachFace(
      const IndexBox& box,
      absl::FunctionRef<void(const GridIndex& cell, int side)> visit) const;
  // The faces of the block's sides whose corners are all `marked`, which has an
  // entry for each point. If all points of a block that is one cell thick are
  // marked, only its two broad sides count.
  std::vector<IndexBox> FacesAmong(const std::vector<bool>& marked) const;

  // Such as "j_lower".
  std::string SideName(int side) const;
  // Names a point for a message, counting from 1 as the files do, such as
  // "i = 3, j = 1 of block2, at (0.5, 0)".
  std::string DescribePoint(const GridIndex& at) const;

  std::string name;
  GridIndex size;             // The numbers of points.
  std::vector<Point> points;  // The first axis is fastest.
  // The file's letter for each axis.
  std::array<char, 3> letters = {'i', 'j', 'k'};
};

// A part of a block's sides, for which the file has a boundary condition or a
// connection.
struct BlockPatch {
  enum class Kind : uint8_t {
    kCondition,  // A boundary condition of a known type, such as a wall.
    kLabel,      // A boundary condition of no known type.
    kConnection  // The faces lie on other faces.
  };

  Kind kind;
  // The names that a condition gives its faces, of which the first is the
  // default. A connection has one, for messages.
  std::vector<std::string> names;
  int block;
  std::vector<IndexBox> boxes;  // Of points.
};

struct BlockGrid {
  std::vector<Block> blocks;
  std::vector<BlockPatch> patches = {};
};

// Fails if a structured grid of this many points would take more than
// `max_bytes` of memory to read.
absl::Status CheckPointCount(double points, int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_STRUCTURED_BLOCK_H_
