#include "mesh/formats/gmsh/element_types.h"

#include <map>

#include "mesh/unstructured/lattice.h"

namespace nsfr {

namespace {

using enum CellShape;

struct Family {
  CellShape shape;
  int edges;                 // If the nodes are on the edges alone; else 0.
  std::vector<int> numbers;  // For orders 1, 2, and so on.
};

const std::vector<Family>& Families() {
  static const std::vector<Family> families = {
      {kLine, 1, {1, 8, 26, 27, 28, 62, 63, 64, 65, 66}},
      {kTriangle, 3, {2, 9, 20, 22, 24, 52, 53, 54, 55, 56}},
      {kQuadrilateral, 4, {3, 16, 39, 40, 41, 57, 58, 59, 60, 61}},
      {kTetrahedron, 6, {4, 11, 137, 32, 33, 79, 80, 81, 82, 83}},
      {kPyramid, 8, {7, 19, 125, 126, 127}},
      {kPrism, 9, {6, 18, 111, 112, 113, 114, 115, 116, 117}},
      {kHexahedron, 12, {5, 17, 99, 100, 101, 102, 103, 104, 105}},
      {kTriangle, 0, {2, 9, 21, 23, 25, 42, 43, 44, 45, 46}},
      {kQuadrilateral, 0, {3, 10, 36, 37, 38, 47, 48, 49, 50, 51}},
      {kTetrahedron, 0, {4, 11, 29, 30, 31, 71, 72, 73, 74, 75}},
      {kPyramid, 0, {7, 14, 118, 119, 120}},
      {kPrism, 0, {6, 13, 90, 91, 106, 107, 108, 109, 110}},
      {kHexahedron, 0, {5, 12, 92, 93, 94, 95, 96, 97, 98}}};
  return families;
}

int NodeCount(const Family& family, int p) {
  if (family.edges > 0)
    return TopologyOf(family.shape).corner_count() + family.edges * (p - 1);
  if (family.shape == kPyramid) return (p + 1) * (p + 2) * (2 * p + 3) / 6;
  return Lattice(family.shape, p).size();
}

// A line of nodes over each node of a triangle.
LatticePoints PrismInside(int p) {
  LatticePoints places;
  for (const LatticePoint& base : GmshNumbering(kTriangle, p - 3)) {
    for (const LatticePoint& height : GmshNumbering(kLine, p - 2))
      places.push_back({base[0], base[1], height[0]});
  }
  return places;
}

}  // namespace

std::optional<ElementType> FindGmshType(int number) {
  static const std::map<int, ElementType> types = [] {
    std::map<int, ElementType> all = {{15, {kPoint, 1, 1}}};
    for (const Family& family : Families()) {
      for (int p = 1; p <= std::ssize(family.numbers); ++p)
        all[family.numbers[p - 1]] = {family.shape, p, NodeCount(family, p)};
    }
    return all;
  }();
  const auto found = types.find(number);
  return found == types.end() ? std::nullopt : std::optional(found->second);
}

LatticePoints GmshNumbering(CellShape shape, int order) {
  NodeList list(shape, order);
  if (order < 2) return list;
  const auto smaller = [&](CellShape part, int by) {
    return GmshNumbering(part, order - by);
  };
  switch (shape) {
    case kTriangle:
      return list.Rim().Inside(smaller(kTriangle, 3));
    case kQuadrilateral:
      return list.Rim().Inside(smaller(kQuadrilateral, 2));
    case kTetrahedron:
      return list.Edges({{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}})
          .Faces({{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {3, 1, 2}},
                 smaller(kTriangle, 3))
          .Inside(smaller(kTetrahedron, 4));
    case kPrism:
      return list.Edges({{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {2, 5}})
          .Edges({{3, 4}, {3, 5}, {4, 5}})
          .Faces({{0, 2, 1}, {3, 4, 5}}, smaller(kTriangle, 3))
          .Faces({{0, 1, 3}, {0, 3, 2}, {1, 2, 4}}, smaller(kQuadrilateral, 2))
          .Inside(PrismInside(order));
    case kHexahedron:
      return list.Edges({{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 5}, {2, 3}})
          .Edges({{2, 6}, {3, 7}, {4, 5}, {4, 7}, {5, 6}, {6, 7}})
          .Faces({{0, 3, 1},
                  {0, 1, 4},
                  {0, 4, 3},
                  {1, 2, 5},
                  {2, 3, 6},
                  {4, 5, 7}},
                 smaller(kQuadrilateral, 2))
          .Inside(smaller(kHexahedron, 2));
    case kLine:
      return list.Edges({{0, 1}});
    case kPoint:
    case kPyramid:
      break;
  }
  return list;
}

}  // namespace nsfr
