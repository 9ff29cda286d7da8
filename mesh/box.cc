#include "mesh/box.h"

#include <bit>
#include <cmath>
#include <numbers>

#include "basis/matrix.h"

namespace nsfr {

namespace {

// The curve visits the lower part of a block, then the upper. Cutting the
// longest side at a power of two makes it Morton's curve on a cube, and keeps
// neighbours in one batch on any box.
struct Cut {
  explicit Cut(const std::array<int64_t, 3>& block) {
    for (int i = 1; i < 3; ++i) {
      if (block[i] >= block[axis]) axis = i;
    }
    at = static_cast<int64_t>(
        std::bit_floor(static_cast<uint64_t>(block[axis] - 1)));
    elements_below = at * block[(axis + 1) % 3] * block[(axis + 2) % 3];
  }

  int axis = 0;
  int64_t at;  // Zero for a single element.
  int64_t elements_below;
};

}  // namespace

std::string BoxSideName(int face) {
  return "xyz"[face / 2] + std::string(face % 2 == 0 ? "_lower" : "_upper");
}

Box::Box(const BoxShape& shape) : shape_(shape) {
  for (int face = 0; face < 2 * shape.dimension; ++face) {
    if (shape.periodic[face / 2]) continue;
    boundary_of_face_[face] = static_cast<int>(boundary_names_.size());
    boundary_names_.push_back(BoxSideName(face));
  }
}

int64_t Box::size() const {
  return shape_.elements[0] * shape_.elements[1] * shape_.elements[2];
}

Box::Cell Box::CellAt(int64_t element) const {
  Cell cell = {};
  Cell block = shape_.elements;
  while (element > 0) {
    const Cut cut(block);
    const bool above = element >= cut.elements_below;
    block[cut.axis] = above ? block[cut.axis] - cut.at : cut.at;
    if (!above) continue;
    element -= cut.elements_below;
    cell[cut.axis] += cut.at;
  }
  return cell;
}

int64_t Box::ElementAt(Cell cell) const {
  int64_t element = 0;
  Cell block = shape_.elements;
  while (cell != Cell{}) {
    const Cut cut(block);
    const bool above = cell[cut.axis] >= cut.at;
    block[cut.axis] = above ? block[cut.axis] - cut.at : cut.at;
    if (!above) continue;
    element += cut.elements_below;
    cell[cut.axis] -= cut.at;
  }
  return element;
}

FaceLink Box::Link(int64_t element, int face) const {
  const int axis = face / 2;
  const int64_t count = shape_.elements[axis];
  Cell cell = CellAt(element);
  const int64_t next = cell[axis] + (face % 2 == 0 ? -1 : 1);
  if (!shape_.periodic[axis] && (next < 0 || next == count)) {
    return {.boundary = boundary_of_face_[face]};
  }
  cell[axis] = (next + count) % count;
  return {.element = ElementAt(cell), .face = face ^ 1};
}

int64_t Box::FileIndex(int64_t element) const {
  const Cell cell = CellAt(element);
  return cell[0] +
         shape_.elements[0] * (cell[1] + shape_.elements[1] * cell[2]);
}

std::optional<Point> Box::CartesianWidths(int64_t /*element*/) const {
  if (shape_.warp != 0) return std::nullopt;
  Point widths = {};
  for (int axis = 0; axis < dimension(); ++axis) {
    widths[axis] = (shape_.upper[axis] - shape_.lower[axis]) /
                   static_cast<double>(shape_.elements[axis]);
  }
  return widths;
}

std::vector<double> Box::Coordinates(int64_t element,
                                     absl::Span<const double> points) const {
  const Cell cell = CellAt(element);
  const int n = static_cast<int>(points.size());
  std::array<std::vector<double>, 3> fraction;
  std::array<std::vector<double>, 3> sine;
  for (int axis = 0; axis < dimension(); ++axis) {
    for (const double point : points) {
      const double s = (static_cast<double>(cell[axis]) + (point + 1) / 2) /
                       static_cast<double>(shape_.elements[axis]);
      fraction[axis].push_back(s);
      sine[axis].push_back(s == 1 ? 0 : std::sin(2 * std::numbers::pi * s));
    }
  }
  const int count = Power(n, dimension());
  std::vector<double> coordinates;
  coordinates.reserve(static_cast<size_t>(count) * dimension());
  for (int node = 0; node < count; ++node) {
    const std::array index = {node % n, node / n % n, node / n / n};
    double shift = shape_.warp;
    for (int axis = 0; axis < dimension(); ++axis) {
      shift *= sine[axis][index[axis]];
    }
    for (int axis = 0; axis < dimension(); ++axis) {
      const double length = shape_.upper[axis] - shape_.lower[axis];
      coordinates.push_back(shape_.lower[axis] +
                            length * (fraction[axis][index[axis]] + shift));
    }
  }
  return coordinates;
}

}  // namespace nsfr
