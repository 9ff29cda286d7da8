#include "mesh/unstructured/boundary_warnings.h"

#include <cmath>

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::HasSubstr;

TEST(WarnOfInteriorFaces, SpeaksOnlyOfANameThatTheCaseUses) {
  MixedCells cells(LatticeOrder);
  AddGrid(
      2, 1,
      [](double i, double j) {
        return Point{i, j};
      },
      cells);
  cells.NameFace("floor", {0, 1});
  cells.NameFace("wall", {0, 3});
  cells.NameFace("wall", {1, 4});
  EXPECT_EQ(WarningsOf(cells, {{}, {"floor"}}), "");
  EXPECT_THAT(WarningsOf(cells, {{}, {"wall"}}),
              HasSubstr("\"wall\" has 1 face between two elements, such as the "
                        "face of element 1 at (1, 0.5)"));
}

// Two sectors of rings, with these numbers of elements along the arc.
MixedCells Rings(int inner, int outer, double gap) {
  MixedCells cells(LatticeOrder);
  for (const auto& [count, radius] :
       {std::pair{inner, 1.0}, {outer, 2 + gap}}) {
    AddGrid(
        count, 1,
        [count = count, radius = radius](double i, double j) {
          return Point{(radius + j) * std::cos(i / count),
                       (radius + j) * std::sin(i / count)};
        },
        cells);
  }
  return cells;
}

TEST(WarnOfUnjoinedFaces, FindsACurvedInterfaceThatDoesNotMatch) {
  for (const auto& [inner, outer] : {std::pair{3, 6}, {6, 3}, {4, 5}, {5, 4}})
    EXPECT_THAT(WarningsOf(Rings(inner, outer, 0)),
                HasSubstr("not to be conforming"))
        << inner;
}

TEST(WarnOfUnjoinedFaces, FindsItOnceTheCellsAreSplit) {
  MixedCells cells = Rings(3, 6, 0);
  const int64_t first = std::ssize(cells.nodes);
  cells.nodes.insert(cells.nodes.end(), {{8, 0, 0}, {9, 0, 0}, {8, 1, 0}});
  ASSERT_TRUE(
      cells.Add(CellShape::kTriangle, 1, 99, {first, first + 1, first + 2})
          .ok());
  EXPECT_THAT(WarningsOf(cells), HasSubstr("not to be conforming"));
}

TEST(WarnOfUnjoinedFaces, LetsThinBodiesAndThinChannelsBe) {
  EXPECT_EQ(WarningsOf(Rings(4, 4, 1e-3)), "");
  EXPECT_EQ(WarningsOf(Rings(8, 9, 0.01)), "");
  for (const int rows : {1, 2}) {
    MixedCells channel(LatticeOrder);
    AddGrid(
        3, rows,
        [](double i, double j) {
          return Point{i + 0.3 * j, 1e-3 * j};
        },
        channel);
    EXPECT_EQ(WarningsOf(channel), "");
  }
}

}  // namespace

}  // namespace nsfr
