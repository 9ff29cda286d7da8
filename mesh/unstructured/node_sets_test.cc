#include "mesh/unstructured/node_sets.h"

#include <functional>

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

// One layer of prisms over the square [0, 3]^2. With a slope, the sides lean
// inwards by that much.
MixedCells Slab(double slope = 0) {
  MixedCells cells(
      [](CellShape shape, int /*order*/) { return TopologyOf(shape).corners; });
  for (const double z : {0.0, 0.1}) {
    for (const double y : {0, 1, 2, 3}) {
      for (const double x : {0, 1, 2, 3}) {
        const double shrink = slope * z / 1.5;
        cells.nodes.push_back(
            {x - shrink * (x - 1.5), y - shrink * (y - 1.5), z});
      }
    }
  }
  for (const int64_t a : {0, 1, 2, 4, 5, 6, 8, 9, 10}) {
    for (const int64_t b : {a + 1, a + 4})
      EXPECT_TRUE(cells
                      .Add(CellShape::kPrism, 1, cells.size(),
                           {a, b, a + 5, a + 16, b + 16, a + 21})
                      .ok());
  }
  return cells;
}

NamedNodes SetOf(const char* name,
                 const std::function<bool(int, int, int)>& has) {
  NamedNodes set = {{name}, {}};
  for (int node = 0; node < 32; ++node) {
    if (has(node % 4, node / 4 % 4, node / 16)) set.nodes.push_back(node);
  }
  return set;
}

NamedNodes Rim() {
  return SetOf("rim",
               [](int i, int j, int) { return i % 3 == 0 || j % 3 == 0; });
}

// It also has nodes of no face, so that it is the largest set.
NamedNodes Layer(const char* name, int layer) {
  NamedNodes set = SetOf(name, [&](int, int, int k) { return k == layer; });
  for (int64_t node = 100; node < 130; ++node) set.nodes.push_back(node);
  return set;
}

MixedCells Named(MixedCells cells, const std::vector<NamedNodes>& sets) {
  const std::vector<OuterFace> faces = OuterFaces(cells);
  NameMembers(faces, sets, AssignToNodeSets(faces, sets), cells);
  return cells;
}

std::map<std::string, int> Counts(const MixedCells& cells) {
  std::map<std::string, int> counts;
  for (const NamedFace& face : cells.named_faces)
    ++counts[cells.names[face.name]];
  return counts;
}

TEST(AssignToNodeSets, LeavesACornerTriangleToItsPlane) {
  // At a slope of 3, the top meets the sides at 18 degrees.
  for (const double slope : {0, 3}) {
    const MixedCells cells =
        Named(Slab(slope), {Rim(), Layer("base", 0), Layer("top", 1)});
    EXPECT_THAT(Counts(cells), ElementsAre(Pair("base", 18), Pair("rim", 12),
                                           Pair("top", 18)));
    EXPECT_THAT(cells.warnings, ElementsAre());
  }
}

TEST(AssignToNodeSets, LeavesItToAPlaneThatHasNoName) {
  EXPECT_THAT(Counts(Named(Slab(), {Rim()})), ElementsAre(Pair("rim", 12)));
}

TEST(AssignToNodeSets, TellsTheSidesOfOneLayerFromASetOfAllNodes) {
  const NamedNodes all = SetOf("planes", [](int, int, int) { return true; });
  EXPECT_THAT(Counts(Named(Slab(), {all, Rim()})),
              ElementsAre(Pair("planes", 36), Pair("rim", 12)));
}

TEST(AssignToNodeSets, WarnsOfAFaceThatTwoSetsOfOnePlaneHave) {
  const MixedCells cells =
      Named(Slab(),
            {SetOf("near", [](int i, int j, int) { return j == 0 && i <= 2; }),
             SetOf("far", [](int i, int j, int) { return j == 0 && i >= 1; })});
  EXPECT_THAT(cells.warnings,
              ElementsAre(HasSubstr("at (1.5, 0, 0.05) has all its corners in "
                                    "both \"near\" and \"far\"")));
}

}  // namespace

}  // namespace nsfr
