// It also tests the blending, the splitting and the lattices beneath them.
#include "mesh/unstructured/to_cells.h"

#include <functional>

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using enum CellShape;
using testing::HasSubstr;

// One element whose nodes are the image of the lattice. It lacks those that are
// not on a part with at most `corners` corners.
MixedCells Mapped(CellShape shape, int order,
                  const std::function<Point(Point)>& map, size_t corners = 8) {
  const Lattice lattice(shape, order);
  MixedCells cells(LatticeOrder);
  std::vector<int64_t> nodes(lattice.size());
  for (int node = 0; node < lattice.size(); ++node) {
    cells.nodes.push_back(map(lattice.Reference(node)));
    nodes[node] =
        lattice.Straight(lattice.Reference(node)).size() <= corners ? node : -1;
  }
  EXPECT_TRUE(cells.Add(shape, order, 7, nodes).ok());
  return cells;
}

// Its Jacobian is 1 + x / 2.
Point Bent(Point at) {
  return {at[0] + at[0] * at[0] / 4, at[1] + at[0] * at[0] / 5, at[2]};
}

TEST(ToCells, SplitsCurvedElementsWithoutChangingTheirShape) {
  // The measure of the shape, times 1 plus half the x of its centroid.
  for (const auto& [shape, parts, measure] :
       {std::tuple{kTriangle, 3, 7.0 / 12},
        {kTetrahedron, 4, 3.0 / 16},
        {kPrism, 6, 7.0 / 12}}) {
    for (int order = 2; order <= 5; ++order) {
      const auto mesh = MeshOf(Mapped(shape, order, Bent)).value();
      EXPECT_EQ(mesh->size(), parts);
      EXPECT_EQ(mesh->Tag(0), 7);
      EXPECT_NEAR(Measure(*mesh), measure, 1e-13)
          << TopologyOf(shape).name << order;
    }
  }
}

TEST(ToCells, RestoresAQuadraticMapFromItsEdges) {
  const auto map = [](Point at) {
    return Moved(Bent(at), {at[1] * at[2], at[0] * at[1], at[0] * at[2]}, 0.1);
  };
  for (const CellShape shape :
       {kTriangle, kQuadrilateral, kTetrahedron, kPrism, kHexahedron}) {
    const Cells whole = ToCells(Mapped(shape, 4, map), 1 << 20).value();
    const Cells blended = ToCells(Mapped(shape, 4, map, 2), 1 << 20).value();
    for (size_t i = 0; i < whole.grids.size(); ++i)
      ASSERT_LT(Distance(whole.nodes[whole.grids[i]],
                         blended.nodes[blended.grids[i]]),
                1e-14)
          << TopologyOf(shape).name;
  }
}

TEST(ToCells, CarriesAFacesBulgeIntoTheElement) {
  const auto map = [](Point at) {
    return Point{at[0], at[1],
                 at[2] * (1 + at[0] * (1 - at[0]) * at[1] * (1 - at[1]))};
  };
  const Cells cells = ToCells(Mapped(kHexahedron, 2, map, 4), 1 << 20).value();
  EXPECT_NEAR(cells.nodes[cells.Grid(0)[13]][2], 0.5 * (1 + 1.0 / 16), 1e-15);
}

TEST(ToCells, SaysWhatItSplit) {
  // An equilateral triangle of side 1 is sqrt(3) / 2 thick, and its parts are
  // 1/4 thick at their inner corner.
  const auto equilateral = [](Point at) {
    return Point{at[0] + at[1] / 2, at[1] * std::sqrt(0.75), 0};
  };
  EXPECT_THAT(
      ToCells(Mapped(kTriangle, 1, equilateral), 1 << 20)->split,
      HasSubstr(
          "1 triangle into 3 quadrilaterals. The thinnest is 0.29 as thick"));
  EXPECT_EQ(ToCells(Mapped(kHexahedron, 2, Bent), 1 << 20)->split, "");
}

TEST(ToCells, RefusesWhatWouldNotFitInMemory) {
  EXPECT_THAT(
      std::string(ToCells(Mapped(kPrism, 3, Bent), 20000).status().message()),
      HasSubstr("once split"));
}

}  // namespace

}  // namespace nsfr
