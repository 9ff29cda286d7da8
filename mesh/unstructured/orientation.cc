#include "mesh/unstructured/orientation.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "basis/quadrature.h"
#include "mesh/geometry.h"

namespace nsfr {

namespace {

// Relative to the cell's least width. Gmsh's structured grids are off by 1e-12.
constexpr double kMesherRoundOff = 1e-9;

// Below this fraction of a cell's greatest Jacobian, a corner has collapsed.
constexpr double kLeastJacobian = 1e-10;

// New reference axis i is old axis `from[i]`, reversed if `flip[i]`.
void Reorder(Cells& cells, int64_t cell, const std::array<int, 3>& from,
             const std::array<bool, 3>& flip) {
  const absl::Span<int64_t> grid = cells.Grid(cell);
  const std::vector<int64_t> old(grid.begin(), grid.end());
  const int n = cells.order + 1;
  for (int node = 0; node < std::ssize(old); ++node) {
    int source = 0;
    for (int axis = 0, rest = node; axis < cells.dimension; ++axis, rest /= n) {
      source +=
          Power(n, from[axis]) * (flip[axis] ? n - 1 - rest % n : rest % n);
    }
    grid[node] = old[source];
  }
}

// Where a node would be if the cell were the box between its extreme corners.
Point BoxNode(const Cells& cells, int64_t cell, int node) {
  const Point& lower = cells.nodes[cells.Grid(cell).front()];
  const Point& upper = cells.nodes[cells.Grid(cell).back()];
  const int n = cells.order + 1;
  Point point = {};
  for (int axis = 0; axis < cells.dimension; ++axis, node /= n) {
    point[axis] = std::lerp(lower[axis], upper[axis],
                            static_cast<double>(node % n) / cells.order);
  }
  return point;
}

Point Diagonal(const Cells& cells, int64_t cell) {
  return Offset(cells.nodes[cells.Grid(cell).front()],
                cells.nodes[cells.Grid(cell).back()]);
}

bool IsBox(const Cells& cells, int64_t cell, double tolerance) {
  const absl::Span<const int64_t> grid = cells.Grid(cell);
  for (int node = 0; node < std::ssize(grid); ++node) {
    if (!(Distance(cells.nodes[grid[node]], BoxNode(cells, cell, node)) <=
          tolerance)) {
      return false;
    }
  }
  return true;
}

// If the cell is nearly a Cartesian box, aligns its axes and says so.
bool AlignBox(Cells& cells, int64_t cell) {
  std::array<int, 3> from = {-1, -1, -1};
  std::array<bool, 3> flip = {};
  double least = std::numeric_limits<double>::max();
  for (int axis = 0; axis < cells.dimension; ++axis) {
    const Point edge = Offset(cells.nodes[cells.Corner(cell, 0)],
                              cells.nodes[cells.Corner(cell, 1 << axis)]);
    const double length = Distance(edge);
    int along = 0;
    while (along < cells.dimension &&
           std::abs(edge[along]) < 0.999999 * length) {
      ++along;
    }
    if (along == cells.dimension || from[along] >= 0) return false;
    from[along] = axis;
    flip[along] = edge[along] < 0;
    least = std::min(least, length);
  }
  Reorder(cells, cell, from, flip);
  return IsBox(cells, cell, kMesherRoundOff * least);
}

// Gives one value to each coordinate that a chain of boxes says is the same.
void SnapBoxes(Cells& cells, absl::Span<const int64_t> boxes) {
  std::vector<int64_t> parent(boxes.empty() ? 0 : cells.nodes.size());
  const auto root = [&](int64_t node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (int axis = 0; axis < cells.dimension; ++axis) {
    std::iota(parent.begin(), parent.end(), 0);
    for (const int64_t cell : boxes) {
      for (int corner = 0; corner < 1 << cells.dimension; ++corner) {
        int64_t a = root(cells.Corner(cell, corner));
        int64_t b = root(cells.Corner(cell, corner & 1 << axis));
        // The least value wins, whatever the order of the cells.
        if (cells.nodes[a][axis] < cells.nodes[b][axis]) std::swap(a, b);
        parent[a] = b;
      }
    }
    for (int64_t node = 0; node < std::ssize(parent); ++node) {
      cells.nodes[node][axis] = cells.nodes[root(node)][axis];
    }
  }
  for (const int64_t cell : boxes) {
    for (int node = 0; node < cells.nodes_per_cell(); ++node) {
      cells.nodes[cells.Grid(cell)[node]] = BoxNode(cells, cell, node);
    }
  }
}

}  // namespace

absl::Status OrientCells(Cells& cells) {
  const int dimension = cells.dimension;
  const std::vector<double> probes = LobattoRule(cells.order + 2).points;
  const Matrix to_probes =
      InterpolationMatrix(EvenPoints(cells.order + 1), probes);
  const Matrix derivative = DerivativeMatrix(probes);
  std::vector<int64_t> boxes;
  for (int64_t cell = 0; cell < cells.size(); ++cell) {
    if (AlignBox(cells, cell)) boxes.push_back(cell);
    const std::vector<double> jacobians =
        Jacobians(Differentiate(derivative, dimension, dimension,
                                ApplyAlongAll(to_probes, dimension, dimension,
                                              cells.Coordinates(cell))),
                  dimension);
    const auto [least, most] =
        std::minmax_element(jacobians.begin(), jacobians.end());
    if (*most < kLeastJacobian * *least) {
      Reorder(cells, cell, {0, 1, 2}, {true, false, false});
    } else if (!(*least > kLeastJacobian * *most)) {
      return absl::InvalidArgumentError(absl::StrCat(
          cells.DescribeCell(cell),
          " is tangled or collapsed: its Jacobian runs from ", *least, " to ",
          *most,
          cells.blocks.empty()
              ? ". Refine the mesh there, or set Mesh.HighOrderOptimize = 2"
              : ". Mend the grid there. If it is Plot3D that was written plane "
                "by plane, export it in the whole layout"));
    }
  }
  SnapBoxes(cells, boxes);
  return absl::OkStatus();
}

std::optional<Point> ExactWidths(const Cells& cells, int64_t cell) {
  const Point widths = Diagonal(cells, cell);
  const double size = Distance(cells.Centre(cell)) + Distance(widths);
  const bool upright =
      std::all_of(widths.begin(), widths.begin() + cells.dimension,
                  [](double width) { return width > 0; });
  if (upright &&
      IsBox(cells, cell, 2 * std::numeric_limits<double>::epsilon() * size)) {
    return widths;
  }
  return std::nullopt;
}

}  // namespace nsfr
