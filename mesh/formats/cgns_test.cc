#include "mesh/formats/cgns.h"

#include "gmock/gmock.h"
#include "mesh/formats/cgns_types.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

CgnsNode& At(CgnsNode& root, std::initializer_list<const char*> path) {
  CgnsNode* node = &root.children[0].children[0];
  for (const char* name : path)
    node = &*std::ranges::find(node->children, name, &CgnsNode::name);
  return *node;
}

TEST(ReadCgns, JoinsZonesAndPeriodsAndPrefersFamilies) {
  const auto mesh = MeshOf(ReadCgns(CgnsSample())).value();
  EXPECT_THAT(FaceCounts(*mesh),
              ElementsAre(Pair("upper", 2), Pair("wall", 2)));
  EXPECT_EQ(mesh->CartesianWidths(0), (Point{1, 1, 0}));
  for (const char* other : {"lower", "bars"})
    EXPECT_EQ(
        FaceCounts(
            *MeshOf(ReadCgns(CgnsSample()), {{}, {other}}).value())[other],
        2);
}

TEST(ReadCgns, NamesWhatIsWrong) {
  const auto refusal = [](std::initializer_list<const char*> path,
                          auto change) {
    CgnsNode root = CgnsSample();
    change(At(root, path));
    return RefusalOf(ReadCgns(root));
  };
  EXPECT_THAT(
      refusal({"ZoneType"}, [](auto& node) { node.text = "Structured"; }),
      HasSubstr("\"left\" is not unstructured"));
  EXPECT_THAT(refusal({"cells"}, [](auto& node) { node.wholes = {22}; }),
              HasSubstr("NGON_n"));
  EXPECT_THAT(refusal({"bars", "ElementConnectivity"},
                      [](auto& node) { node.wholes[0] = 5; }),
              HasSubstr("\"bars\" uses a node"));
  EXPECT_THAT(refusal({"ZoneGridConnectivity", "round",
                       "GridConnectivityProperty", "Periodic", "RotationAngle"},
                      [](auto& node) { node.reals[0] = 1; }),
              HasSubstr("Rotational periodicity"));
}

// Each node's number is from the figures and tables of the standard.
TEST(CgnsNumbering, PlacesNodesAsTheStandardDoes) {
  using enum CellShape;
  const std::vector<std::tuple<CellShape, int, Place>> nodes = {
      {kHexahedron, 18, {0, 3, 0}},  {kHexahedron, 27, {4, 4, 1}},
      {kHexahedron, 47, {3, 1, 0}},  {kHexahedron, 52, {1, 2, 0}},
      {kHexahedron, 57, {3, 0, 2}},  {kHexahedron, 65, {4, 3, 1}},
      {kHexahedron, 72, {3, 4, 1}},  {kHexahedron, 81, {0, 3, 1}},
      {kHexahedron, 96, {1, 3, 4}},  {kHexahedron, 103, {3, 3, 1}},
      {kHexahedron, 125, {2, 2, 3}}, {kTetrahedron, 14, {0, 0, 1}},
      {kTetrahedron, 24, {2, 1, 0}}, {kTetrahedron, 30, {1, 2, 1}},
      {kTetrahedron, 32, {0, 2, 1}}, {kPrism, 25, {1, 0, 4}},
      {kPrism, 35, {2, 1, 0}},       {kPrism, 42, {2, 0, 3}},
      {kPrism, 56, {0, 2, 1}},       {kPrism, 71, {2, 1, 2}}};
  for (const auto& [shape, number, place] : nodes)
    EXPECT_EQ(CgnsNumbering(shape, 4)[number - 1], place) << number;
}

}  // namespace

}  // namespace nsfr
