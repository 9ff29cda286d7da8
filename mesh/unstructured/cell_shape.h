// The shapes of the elements that mesh files hold.
#ifndef NSFR_MESH_UNSTRUCTURED_CELL_SHAPE_H_
#define NSFR_MESH_UNSTRUCTURED_CELL_SHAPE_H_

#include <array>
#include <cstdint>
#include <vector>

namespace nsfr {

enum class CellShape : uint8_t {
  kPoint,
  kLine,
  kTriangle,
  kQuadrilateral,
  kTetrahedron,
  kPyramid,
  kPrism,
  kHexahedron
};

// The integer position of a node. In an element of order p, the node's
// reference coordinates are these integers divided by p, and run from 0 to 1.
using LatticePoint = std::array<int, 3>;

// The topology of a reference element. Each shape but the pyramid is a product
// of simplices, called its factors: a prism is a triangle times a line.
struct ShapeTopology {
  int corner_count() const { return static_cast<int>(corners.size()); }
  // The factors in which two corners differ. An edge joins two corners that
  // differ in exactly one factor.
  std::vector<int> FactorsBetween(int first, int second) const;

  const char* name;
  const char* plural;
  int dimension;
  // The factor that each reference axis belongs to.
  std::array<int, 3> factor_of_axis;
  // The corners, in the order that Gmsh, CGNS, VTK and Abaqus share.
  std::vector<LatticePoint> corners;
  // The corners round each face. A solid's faces are in the order of CGNS.
  std::vector<std::vector<int>> faces;
};

const ShapeTopology& TopologyOf(CellShape shape);

// The type of an element in a file. A type with fewer nodes than its order
// allows (a serendipity element) lacks its interior nodes, and perhaps those
// inside its faces too.
struct ElementType {
  bool operator==(const ElementType&) const = default;
  int dimension() const { return TopologyOf(shape).dimension; }

  CellShape shape;
  int order;
  int nodes;
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_CELL_SHAPE_H_
