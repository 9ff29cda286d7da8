#include "mesh/formats/cgns.h"

#include <cmath>

#include "gmock/gmock.h"
#include "mesh/formats/cgns_types.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

CgnsNode& At(CgnsNode& root, std::initializer_list<const char*> path,
             int zone = 0) {
  CgnsNode* node = &root.children[0].children[zone];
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
      refusal({"ZoneType"}, [](auto& node) { node.text = "UserDefined"; }),
      HasSubstr("\"left\" is neither structured nor unstructured"));
  EXPECT_THAT(refusal({"cells"}, [](auto& node) { node.integers = {22}; }),
              HasSubstr("NGON_n"));
  EXPECT_THAT(refusal({"bars", "ElementConnectivity"},
                      [](auto& node) { node.integers[0] = 5; }),
              HasSubstr("\"bars\" uses a node"));
  EXPECT_THAT(refusal({"ZoneGridConnectivity", "round",
                       "GridConnectivityProperty", "Periodic", "RotationAngle"},
                      [](auto& node) { node.reals[0] = 1; }),
              HasSubstr("by a rotation or a reflection"));
}

TEST(ReadCgns, WarnsUnlessTheCaseIsAxisymmetricToo) {
  CgnsNode root = CgnsSample();
  root.children[0].children.push_back(
      {"Axisymmetry",
       "Axisymmetry_t",
       "",
       {},
       {},
       {{"AxisymmetryAxisVector", "DataArray_t", "", {}, {1, 0}},
        {"AxisymmetryReferencePoint", "DataArray_t", "", {}, {5, 0}}}});
  EXPECT_THAT(WarningsOf(ReadCgns(root)), HasSubstr("Set mesh.axisymmetric"));
  EXPECT_EQ(WarningsOf(ReadCgns(root),
                       {.periodic = {}, .named = {}, .axisymmetric = true}),
            "");
}

// Puts the sample's edge x = 1 in a condition "plate" of one zone.
void CoverJoint(CgnsNode& root, int zone, const char* type, bool by_nodes) {
  const std::vector<int64_t> ends =
      zone == 0 ? std::vector<int64_t>{2, 3} : std::vector<int64_t>{1, 4};
  CgnsNode condition = {"plate", "BC_t", type};
  condition.children = {{"PointList", "", "", ends}};
  if (!by_nodes) {
    At(root, {}, zone)
        .children.push_back({"joint",
                             "Elements_t",
                             "",
                             {3},
                             {},
                             {{"ElementRange", "", "", {3, 3}},
                              {"ElementConnectivity", "", "", ends}}});
    condition.children = {{"GridLocation", "", "EdgeCenter"},
                          {"PointList", "", "", {3}}};
  }
  At(root, {"ZoneBC"}, zone).children.push_back(condition);
}

void ConnectJoint(CgnsNode& root) {
  At(root, {"ZoneGridConnectivity"})
      .children.push_back({"joint",
                           "GridConnectivity_t",
                           "right",
                           {},
                           {},
                           {{"PointList", "", "", {2, 3}},
                            {"PointListDonor", "", "", {1, 4}}}});
}

int PlateFaces(const CgnsNode& root, const std::vector<std::string>& named) {
  return FaceCounts(*MeshOf(ReadCgns(root), {{}, named}).value())["plate"];
}

TEST(ReadCgns, KeepsAWallBetweenZones) {
  for (const bool by_nodes : {false, true}) {
    CgnsNode root = CgnsSample();
    for (const int zone : {1, 0}) {
      CoverJoint(root, zone, "BCWallViscous", by_nodes);
      EXPECT_EQ(PlateFaces(root, {}), 2);
      EXPECT_EQ(WarningsOf(ReadCgns(root)), "");
    }
  }
}

TEST(ReadCgns, LetsTheCaseDecideOnADoubtfulWall) {
  for (const bool connected : {false, true}) {
    CgnsNode root = CgnsSample();
    CoverJoint(root, 0, connected ? "BCWall" : "UserDefined", false);
    if (connected) ConnectJoint(root);
    EXPECT_EQ(PlateFaces(root, {"plate"}), 2);
    EXPECT_EQ(WarningsOf(ReadCgns(root, {"plate"})), "");
    EXPECT_EQ(PlateFaces(root, {}), 0);
    EXPECT_THAT(WarningsOf(ReadCgns(root)), HasSubstr("\"plate\" at (1, 0.5)"));
  }
}

TEST(ReadCgns, MakesNoWallOfAJointWhoseCornersAreOnOtherWalls) {
  CgnsNode root = CgnsSample();
  At(root, {"ZoneBC", "upper"}).text = "BCWall";
  At(root, {"ZoneBC", "upper", "PointList"}).integers = {1, 2, 3, 4};
  EXPECT_THAT(FaceCounts(*MeshOf(ReadCgns(root)).value()),
              ElementsAre(Pair("upper", 2), Pair("wall", 2)));
}

TEST(ReadCgns, JoinsConnectedZonesWhoseNodesDiffer) {
  for (const double x : {std::nextafter(1.0, 2.0), 1.0001}) {
    CgnsNode root = CgnsSample();
    At(root, {"GridCoordinates", "CoordinateX"}, 1).reals = {x, 2, 2, x};
    ConnectJoint(root);
    const auto mesh = MeshOf(ReadCgns(root)).value();
    EXPECT_THAT(FaceCounts(*mesh),
                ElementsAre(Pair("upper", 2), Pair("wall", 2)));
    EXPECT_NEAR(Measure(*mesh), 2, 1e-13);
  }
}

TEST(ReadCgns, OffersTheGroupOfAFamilyFirst) {
  CgnsNode root = CgnsSample();
  root.children[0].children.push_back(
      {"wall", "Family_t", "", {}, {}, {{"floor", "FamilyName_t", "floor"}}});
  EXPECT_EQ(FaceCounts(*MeshOf(ReadCgns(root)).value())["floor"], 2);
  EXPECT_EQ(FaceCounts(*MeshOf(ReadCgns(root), {{}, {"wall"}}).value())["wall"],
            2);
}

TEST(ReadCgns, KnowsTheTypesOfVersion30) {
  CgnsNode root = CgnsSample();
  root.children.push_back({"version", "CGNSLibraryVersion_t", "", {}, {3.0}});
  for (const int64_t mixed : {20, 21}) {
    At(root, {"cells"}).integers = {mixed};
    EXPECT_NEAR(Measure(*MeshOf(ReadCgns(root)).value()), 2, 1e-13);
  }
  EXPECT_EQ(FindCgnsType(FromCgns30Type(18)).value().nodes, 8);
  EXPECT_EQ(FindCgnsType(FromCgns30Type(13)).value().nodes, 13);
}

TEST(ReadCgns, RefusesAMissingLinkOnlyIfTheMeshNeedsIt) {
  CgnsNode root = CgnsSample();
  At(root, {}).children.push_back({"Step7", kMissingLink, "/a in other.cgns"});
  At(root, {}).integers = {4, 1, 0};
  EXPECT_EQ(RefusalOf(ReadCgns(root)), "");
  At(root, {}).integers[1] = 2;
  EXPECT_THAT(RefusalOf(ReadCgns(root)), HasSubstr("other.cgns"));
}

// Each node's number is from the figures and tables of the standard.
TEST(CgnsNumbering, PlacesNodesAsTheStandardDoes) {
  using enum CellShape;
  const std::vector<std::tuple<CellShape, int, LatticePoint>> nodes = {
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
