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

// A node of an element of order p is at the reference coordinates place / p.
using LatticePoint = std::array<int, 3>;

// Each shape but the pyramid is a product of simplices, its factors: a prism is
// a triangle times a line.
struct ShapeFacts {
  int corner_count() const { return static_cast<int>(corners.size()); }
  // The factors in which two corners differ. An edge joins those that differ in
  // one.
  std::vector<int> FactorsBetween(int first, int second) const;

  const char* name;
  const char* plural;
  int dimension;
  std::array<int, 3> factor_of_axis;
  // In the order that Gmsh, CGNS, VTK and Abaqus share.
  std::vector<LatticePoint> corners;
  // The corners round each face. Those of a solid are in the order of CGNS.
  std::vector<std::vector<int>> faces;
};

const ShapeFacts& FactsOf(CellShape shape);

// An element as a file lists it. One with fewer nodes than its order allows
// lacks those inside itself, or inside its faces too.
struct ElementType {
  bool operator==(const ElementType&) const = default;
  int dimension() const { return FactsOf(shape).dimension; }

  CellShape shape;
  int order;
  int nodes;
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_CELL_SHAPE_H_
