#include "mesh/unstructured/cells.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "absl/strings/str_cat.h"
#include "mesh/cross.h"
#include "mesh/face_numbering.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr int kMaxPeriods = 64;

int CornerIndex(int order, int corner) {
  const int n = order + 1;
  return order * ((corner & 1) + n * ((corner >> 1 & 1) + n * (corner >> 2)));
}

}  // namespace

Corners FaceKey(absl::Span<const int64_t> corners) {
  Corners key = {-1, -1, -1, -1};
  std::ranges::copy(corners, key.begin());
  std::ranges::sort(key);
  return key;
}

std::string CountOfFaces(size_t count) {
  return absl::StrCat(count, count == 1 ? " face" : " faces");
}

absl::Status CellsBase::CheckNodes() const {
  for (const Point& node : nodes) {
    if (!(Distance(node) < 1e100))
      return BadInput("the node at ", Describe(node, 3),
                      " is not finite, or is too far away");
  }
  return absl::OkStatus();
}

absl::Status CellsBase::AddPeriodicImage(PeriodicImage copy,
                                         absl::Span<const int64_t> original) {
  periodic_nodes.insert(copy.nodes.begin(), copy.nodes.end());
  periodic_nodes.insert(original.begin(), original.end());
  if (!copy.shift) copy.original.insert(original.begin(), original.end());
  const std::optional<Point> shift = copies.emplace_back(std::move(copy)).shift;
  if (!shift || copies.back().is_seam()) return absl::OkStatus();
  const double tolerance = 1e-6 * Distance(*shift);
  if (std::ranges::none_of(periods, [&](const Point& known) {
        return Distance(known, *shift) <= tolerance ||
               Distance(Moved(known, *shift)) <= tolerance;
      })) {
    periods.push_back(*shift);
  }
  if (std::ssize(periods) <= kMaxPeriods) return absl::OkStatus();
  return BadInput("the file has more than ", kMaxPeriods,
                  " periodic translations");
}

Point CellsBase::LowerCorner(absl::Span<const int64_t> some) const {
  Point corner = nodes[some[0]];
  for (const int64_t node : some) {
    for (int axis = 0; axis < 3; ++axis)
      corner[axis] = std::min(corner[axis], nodes[node][axis]);
  }
  return corner;
}

Point CellsBase::Mean(absl::Span<const int64_t> some) const {
  Point mean = {};
  for (const int64_t node : some)
    mean = Moved(mean, nodes[node], 1.0 / static_cast<double>(some.size()));
  return mean;
}

Point CellsBase::Normal(absl::Span<const int64_t> corners,
                        const Point& inside) const {
  const auto chord = [&](size_t from, size_t to) {
    return Offset(nodes[corners[from]], nodes[corners[to % corners.size()]]);
  };
  const Point a = dimension == 2 ? chord(0, 1) : chord(0, 2);
  const Point b = dimension == 2 ? Point{0, 0, 1} : chord(1, 3);
  const Point normal = Cross(a, b);
  return Moved({}, normal,
               std::copysign(1 / Distance(normal),
                             Inner(normal, Offset(inside, Mean(corners)))));
}

absl::Span<int64_t> Cells::Grid(int64_t cell) {
  return absl::MakeSpan(grids).subspan(cell * nodes_per_cell(),
                                       nodes_per_cell());
}

absl::Span<const int64_t> Cells::Grid(int64_t cell) const {
  return absl::MakeSpan(grids).subspan(cell * nodes_per_cell(),
                                       nodes_per_cell());
}

int64_t Cells::Corner(int64_t cell, int corner) const {
  return Grid(cell)[CornerIndex(order, corner)];
}

int64_t Cells::FaceNode(int64_t face, int index) const {
  const int faces = 2 * dimension;
  return Grid(
      face /
      faces)[VolumeNode(order + 1, static_cast<int>(face % faces), index)];
}

Corners Cells::FaceCorners(int64_t face) const {
  Corners corners = {-1, -1, -1, -1};
  for (int i = 0; i < corners_per_face(); ++i) {
    corners[i] = FaceNode(face, CornerIndex(order, i));
  }
  return corners;
}

Point Cells::FaceCentre(int64_t face) const {
  const Corners corners = FaceCorners(face);
  return Mean(absl::MakeSpan(corners).first(corners_per_face()));
}

Point Cells::FaceNormal(int64_t face) const {
  Corners corners = FaceCorners(face);
  std::swap(corners[2], corners[3]);
  return Normal(absl::MakeSpan(corners).first(corners_per_face()),
                Centre(face / 2 / dimension));
}

double Cells::FaceRadius(int64_t face) const {
  const Corners corners = FaceCorners(face);
  const Point centre = FaceCentre(face);
  double radius = 0;
  for (int i = 0; i < corners_per_face(); ++i) {
    radius = std::max(radius, Distance(centre, nodes[corners[i]]));
  }
  return radius;
}

Point Cells::Centre(int64_t cell) const {
  const int count = 1 << dimension;
  Point centre = {};
  for (int i = 0; i < count; ++i) {
    centre = Moved(centre, nodes[Corner(cell, i)], 1.0 / count);
  }
  return centre;
}

double Cells::ShortestEdge(int64_t cell) const {
  double shortest = std::numeric_limits<double>::infinity();
  for (int corner = 0; corner < 1 << dimension; ++corner) {
    for (int axis = 0; axis < dimension; ++axis) {
      shortest =
          std::min(shortest, Distance(nodes[Corner(cell, corner)],
                                      nodes[Corner(cell, corner ^ 1 << axis)]));
    }
  }
  return shortest;
}

std::vector<double> Cells::Coordinates(int64_t cell) const {
  std::vector<double> coordinates;
  for (const int64_t node : Grid(cell)) {
    coordinates.insert(coordinates.end(), nodes[node].begin(),
                       nodes[node].begin() + dimension);
  }
  return coordinates;
}

std::string Cells::DescribeCell(int64_t cell) const {
  return absl::StrCat("element ", tags[cell], " near ",
                      Describe(Centre(cell), dimension));
}

std::string Cells::DescribeFace(int64_t face) const {
  return absl::StrCat("the face of element ", tags[face / 2 / dimension],
                      " at ", Describe(FaceCentre(face), dimension));
}

}  // namespace nsfr
