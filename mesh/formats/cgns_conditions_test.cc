#include "mesh/formats/cgns_conditions.h"

#include "gmock/gmock.h"

namespace nsfr {

namespace {

using testing::ElementsAre;

TEST(CgnsCondition, TakesNamesAndATypeFromItsFamily) {
  CgnsNode base;
  base.children = {{"L_4",
                    "Family_t",
                    "",
                    {},
                    {},
                    {{"FamilyBC", "FamilyBC_t", "BCWall"},
                     {"group", "FamilyName_t", "hull"}}}};
  CgnsNode node = {"side", "BC_t", "FamilySpecified"};
  node.children = {{"FamilyName", "FamilyName_t", "L_4"},
                   {"More", "AdditionalFamilyName_t", "wetted"}};
  EXPECT_THAT(CgnsCondition::Read(base, node).names,
              ElementsAre("hull", "L_4", "side", "wetted"));
  EXPECT_TRUE(CgnsCondition::Read(base, node).has_type);
  node.children[0].text = "Unspecified";
  EXPECT_THAT(CgnsCondition::Read(base, node).names,
              ElementsAre("side", "wetted"));
  EXPECT_FALSE(CgnsCondition::Read(base, node).has_type);
}

}  // namespace

}  // namespace nsfr
