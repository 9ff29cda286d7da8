#include "mesh/formats/cgns_structured.h"

#include "gmock/gmock.h"
#include "mesh/testing/block_samples.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

// The sample, once `change` has acted on the node at `path` below its base.
absl::StatusOr<MixedCells> ChangedZones(
    std::initializer_list<const char*> path,
    const std::function<void(CgnsNode&)>& change) {
  CgnsNode base = StructuredCgnsSample().children[0];
  CgnsNode* node = &base;
  for (const char* name : path)
    node = &*std::ranges::find(node->children, name, &CgnsNode::name);
  change(*node);
  return ReadStructuredZones(base, 1 << 20);
}

TEST(ReadStructuredZones, ReadsConditionsPeriodsAndRindPlanes) {
  const auto cells = ChangedZones({}, [](CgnsNode&) {});
  for (const int order : {1, 2}) {
    MeshPlan plan;
    plan.agglomerate = order;
    const auto mesh = MeshOf(cells, plan).value();
    EXPECT_NEAR(Measure(*mesh), 8, 1e-13);
    EXPECT_THAT(FaceCounts(*mesh), ElementsAre(Pair("lid", 2 / order),
                                               Pair("right_j_upper", 2 / order),
                                               Pair("wall", 4 / order)));
    EXPECT_THAT(mesh->warnings(), testing::IsEmpty());
  }
}

TEST(ReadStructuredZones, ReadsEachWayToListFaces) {
  using Numbers = std::vector<int64_t>;
  for (const auto& [kind, location, numbers] :
       {std::tuple{"PointRange", "Vertex", Numbers{3, 3, 2, 3}},
        {"PointList", "Vertex", {2, 3, 3, 3}},
        {"PointList", "JFaceCenter", {2, 3}},
        {"PointList", "EdgeCenter", {2, 3}},
        {"PointRange", "JFaceCenter", {2, 2, 2, 2}}}) {
    const CgnsNode list = {kind, "", "", numbers};
    const CgnsNode where = {"GridLocation", "", location};
    const auto cells =
        ChangedZones({"left", "ZoneBC", "lid"}, [&](CgnsNode& lid) {
          lid.children = {list, where};
        });
    EXPECT_THAT(FaceCounts(*MeshOf(cells).value()),
                Contains(Pair("left_j_upper", 1)))
        << location;
    const auto lid =
        std::ranges::find_if(cells->named_faces, [&](const NamedFace& face) {
          return cells->names[face.name] == "lid";
        });
    EXPECT_EQ(cells->Mean(absl::MakeSpan(lid->corners).first(2)),
              (Point{1.5, 2, 0}));
  }
}

TEST(ReadStructuredZones, WarnsOfARangeOutsideItsZone) {
  EXPECT_THAT(
      WarningsOf(ChangedZones({"left", "ZoneBC", "lid", "PointRange"},
                              [](CgnsNode& range) { range.integers[0] = 0; })),
      HasSubstr("\"lid\" has the index 0"));
}

TEST(ReadStructuredZones, NamesWhatIsWrong) {
  EXPECT_THAT(
      RefusalOf(
          ChangedZones({"right", "ZoneType"},
                       [](CgnsNode& type) { type.text = "Unstructured"; })),
      HasSubstr("\"right\" is unstructured, and zone \"left\" is structured"));
  EXPECT_THAT(
      RefusalOf(ChangedZones({"right", "GridCoordinates", "Rind"},
                             [](CgnsNode& rind) { rind.integers.clear(); })),
      HasSubstr("12 coordinates for 9 points"));
  EXPECT_THAT(RefusalOf(ChangedZones(
                  {"left"},
                  [](CgnsNode& zone) { zone.integers[0] = int64_t{1} << 62; })),
              HasSubstr("sizes that exceed"));
  EXPECT_THAT(
      RefusalOf(ChangedZones({"left", "ZoneGridConnectivity", "round"},
                             [](CgnsNode& link) { link.text = "other"; })),
      HasSubstr("\"other\", which the base lacks"));
  EXPECT_THAT(
      RefusalOf(ReadStructuredZones(StructuredCgnsSample().children[0], 100)),
      HasSubstr("GB of memory"));
}

}  // namespace

}  // namespace nsfr
