#include "mesh/formats/cgns_types.h"

#include <cgnslib.h>

#include <map>

namespace nsfr {

namespace {

using enum CellShape;

static_assert(kCgnsMixed == CGNS_ENUMV(MIXED));

// Round the rim, corners and all, and so on inwards.
LatticePoints Spiral(int order) {
  if (order <= 0) return NodeList(kQuadrilateral, order);
  const ShapeTopology& facts = TopologyOf(kQuadrilateral);
  LatticePoints places;
  for (const std::vector<int>& edge : facts.faces) {
    const LatticePoint& from = facts.corners[edge[0]];
    const LatticePoint& to = facts.corners[edge[1]];
    for (int i = 0; i < order; ++i)
      places.push_back({(order - i) * from[0] + i * to[0],
                        (order - i) * from[1] + i * to[1], 0});
  }
  for (const LatticePoint& place : Spiral(order - 2))
    places.push_back({place[0] + 1, place[1] + 1, 0});
  return places;
}

// One copy of a face's inner nodes at each inner height.
LatticePoints Layers(const LatticePoints& face, int order) {
  LatticePoints places;
  for (int height = 0; height < order - 1; ++height) {
    for (const LatticePoint& place : face)
      places.push_back({place[0], place[1], height});
  }
  return places;
}

}  // namespace

std::optional<ElementType> FindCgnsType(int64_t number) {
#define NSFR_TYPE(name, nodes, shape, order)            \
  {                                                     \
    CGNS_ENUMV(name##_##nodes), { shape, order, nodes } \
  }
  static const std::map<int64_t, ElementType> types = {
      {CGNS_ENUMV(NODE), {kPoint, 1, 1}},
      NSFR_TYPE(BAR, 2, kLine, 1),
      NSFR_TYPE(BAR, 3, kLine, 2),
      NSFR_TYPE(BAR, 4, kLine, 3),
      NSFR_TYPE(BAR, 5, kLine, 4),
      NSFR_TYPE(TRI, 3, kTriangle, 1),
      NSFR_TYPE(TRI, 6, kTriangle, 2),
      NSFR_TYPE(TRI, 9, kTriangle, 3),
      NSFR_TYPE(TRI, 10, kTriangle, 3),
      NSFR_TYPE(TRI, 12, kTriangle, 4),
      NSFR_TYPE(TRI, 15, kTriangle, 4),
      NSFR_TYPE(QUAD, 4, kQuadrilateral, 1),
      NSFR_TYPE(QUAD, 8, kQuadrilateral, 2),
      NSFR_TYPE(QUAD, 9, kQuadrilateral, 2),
      NSFR_TYPE(QUAD, 12, kQuadrilateral, 3),
      NSFR_TYPE(QUAD, 16, kQuadrilateral, 3),
      NSFR_TYPE(QUAD_P4, 16, kQuadrilateral, 4),
      NSFR_TYPE(QUAD, 25, kQuadrilateral, 4),
      NSFR_TYPE(TETRA, 4, kTetrahedron, 1),
      NSFR_TYPE(TETRA, 10, kTetrahedron, 2),
      NSFR_TYPE(TETRA, 16, kTetrahedron, 3),
      NSFR_TYPE(TETRA, 20, kTetrahedron, 3),
      NSFR_TYPE(TETRA, 22, kTetrahedron, 4),
      NSFR_TYPE(TETRA, 34, kTetrahedron, 4),
      NSFR_TYPE(TETRA, 35, kTetrahedron, 4),
      NSFR_TYPE(PYRA, 5, kPyramid, 1),
      NSFR_TYPE(PYRA, 13, kPyramid, 2),
      NSFR_TYPE(PYRA, 14, kPyramid, 2),
      NSFR_TYPE(PYRA, 21, kPyramid, 3),
      NSFR_TYPE(PYRA, 29, kPyramid, 3),
      NSFR_TYPE(PYRA, 30, kPyramid, 3),
      NSFR_TYPE(PYRA_P4, 29, kPyramid, 4),
      NSFR_TYPE(PYRA, 50, kPyramid, 4),
      NSFR_TYPE(PYRA, 55, kPyramid, 4),
      NSFR_TYPE(PENTA, 6, kPrism, 1),
      NSFR_TYPE(PENTA, 15, kPrism, 2),
      NSFR_TYPE(PENTA, 18, kPrism, 2),
      NSFR_TYPE(PENTA, 24, kPrism, 3),
      NSFR_TYPE(PENTA, 38, kPrism, 3),
      NSFR_TYPE(PENTA, 40, kPrism, 3),
      NSFR_TYPE(PENTA, 33, kPrism, 4),
      NSFR_TYPE(PENTA, 66, kPrism, 4),
      NSFR_TYPE(PENTA, 75, kPrism, 4),
      NSFR_TYPE(HEXA, 8, kHexahedron, 1),
      NSFR_TYPE(HEXA, 20, kHexahedron, 2),
      NSFR_TYPE(HEXA, 27, kHexahedron, 2),
      NSFR_TYPE(HEXA, 32, kHexahedron, 3),
      NSFR_TYPE(HEXA, 56, kHexahedron, 3),
      NSFR_TYPE(HEXA, 64, kHexahedron, 3),
      NSFR_TYPE(HEXA, 44, kHexahedron, 4),
      NSFR_TYPE(HEXA, 98, kHexahedron, 4),
      NSFR_TYPE(HEXA, 125, kHexahedron, 4)};
#undef NSFR_TYPE
  const auto found = types.find(number);
  return found == types.end() ? std::nullopt : std::optional(found->second);
}

int64_t FromCgns30Type(int64_t number) {
  if (number <= CGNS_ENUMV(PYRA_5) || number >= CGNS_ENUMV(NGON_n))
    return number;
  return number == CGNS_ENUMV(PYRA_5) + 1 ? int64_t{CGNS_ENUMV(PYRA_13)}
                                          : number - 1;
}

// Up to order 4, the inner nodes of a triangle are the corners of a smaller
// one.
LatticePoints CgnsNumbering(CellShape shape, int order) {
  NodeList list(shape, order);
  const LatticePoints triangle = NodeList(kTriangle, order - 3);
  const LatticePoints square = Spiral(order - 2);
  switch (shape) {
    case kTetrahedron:
      return list.Edges({{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}})
          .Faces({{0, 1, 2}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}, triangle)
          .Inside(NodeList(kTetrahedron, order - 4));
    case kPrism:
      return list.Edges({{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 4}, {2, 5}})
          .Edges({{3, 4}, {4, 5}, {5, 3}})
          .Faces({{0, 1, 2}}, triangle)
          .Faces({{0, 1, 3}, {1, 2, 4}, {2, 0, 5}}, square)
          .Faces({{3, 4, 5}}, triangle)
          .Inside(Layers(triangle, order));
    case kHexahedron:
      return list.Edges({{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 5}})
          .Edges({{2, 6}, {3, 7}, {4, 5}, {5, 6}, {6, 7}, {7, 4}})
          .Faces({{0, 1, 3},
                  {0, 1, 4},
                  {1, 2, 5},
                  {2, 3, 6},
                  {3, 0, 7},
                  {4, 5, 7}},
                 square)
          .Inside(Layers(square, order));
    case kTriangle:
      return list.Rim().Inside(triangle);
    case kQuadrilateral:
      return list.Rim().Inside(square);
    case kLine:
      return list.Rim();
    case kPoint:
    case kPyramid:
      break;
  }
  return list;
}

}  // namespace nsfr
