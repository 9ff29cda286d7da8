#include "mesh/formats/cgns_omissions.h"

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(CheckLinks, RefusesOneThatMayBeAZoneOrItsConditions) {
  const auto refusal = [](const char* name, bool in_zone) {
    CgnsNode root = CgnsSample();
    CgnsNode& base = root.children[0];
    (in_zone ? base.children[0] : base)
        .children.push_back({name, kMissingLink, "/a in other.cgns"});
    return std::string(CheckLinks(root).message());
  };
  EXPECT_THAT(refusal("third", false),
              HasSubstr("\"third\" is a link to /a in other.cgns"));
  EXPECT_THAT(refusal("ZoneBC", true), HasSubstr("other.cgns"));
  EXPECT_EQ(refusal("ReferenceState", false), "");
  EXPECT_EQ(refusal("FlowSolution", true), "");
}

TEST(WarningsOfOmissions, NamesEachKindOnce) {
  CgnsNode root = CgnsSample();
  EXPECT_THAT(WarningsOfOmissions(root), ElementsAre());
  root.children.push_back(CgnsSample().children[0]);
  for (CgnsNode& zone : root.children[0].children) {
    zone.children[1].children[0].children = {
        {"DataConversion", "DataConversion_t", "", {}, {0.001, 0}}};
    zone.children.push_back({"Spin", "RigidGridMotion_t"});
    zone.children.insert(zone.children.begin(),
                         {"Links",
                          "ZoneGridConnectivity_t",
                          "",
                          {},
                          {},
                          {{"hole",
                            "GridConnectivity_t",
                            "",
                            {},
                            {},
                            {{"Type", "GridConnectivityType_t", "Overset"}}}}});
  }
  root.children[0].children.push_back({"Axisymmetry", "Axisymmetry_t"});
  EXPECT_THAT(
      WarningsOfOmissions(root),
      ElementsAre(HasSubstr("axisymmetric"), HasSubstr("has 2 zones too"),
                  HasSubstr("CoordinateX by the factor 0.001"),
                  HasSubstr("\"Spin\""), HasSubstr("\"hole\"")));
}

}  // namespace

}  // namespace nsfr
