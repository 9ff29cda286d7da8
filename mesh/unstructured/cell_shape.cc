#include "mesh/unstructured/cell_shape.h"

namespace nsfr {

std::vector<int> ShapeTopology::FactorsBetween(int first, int second) const {
  std::vector<int> factors;
  for (int axis = 0; axis < dimension; ++axis) {
    if (corners[first][axis] != corners[second][axis] &&
        (factors.empty() || factors.back() != factor_of_axis[axis]))
      factors.push_back(factor_of_axis[axis]);
  }
  return factors;
}

const ShapeTopology& TopologyOf(CellShape shape) {
  // clang-format off
  static const std::array<ShapeTopology, 8> facts = {{
      {"point", "points", 0, {}, {{0, 0, 0}}, {}},
      {"line", "lines", 1, {}, {{0, 0, 0}, {1, 0, 0}}, {}},
      {"triangle", "triangles", 2, {0, 0},
       {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}},
       {{0, 1}, {1, 2}, {2, 0}}},
      {"quadrilateral", "quadrilaterals", 2, {0, 1},
       {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}},
       {{0, 1}, {1, 2}, {2, 3}, {3, 0}}},
      {"tetrahedron", "tetrahedra", 3, {0, 0, 0},
       {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
       {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}},
      {"pyramid", "pyramids", 3, {},
       {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}}, {}},
      {"prism", "prisms", 3, {0, 0, 1},
       {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}},
       {{0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}, {0, 2, 1}, {3, 4, 5}}},
      {"hexahedron", "hexahedra", 3, {0, 1, 2},
       {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
        {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}},
       {{0, 3, 2, 1}, {0, 1, 5, 4}, {1, 2, 6, 5},
        {2, 3, 7, 6}, {0, 4, 7, 3}, {4, 5, 6, 7}}}}};
  // clang-format on
  return facts[static_cast<int>(shape)];
}

}  // namespace nsfr
