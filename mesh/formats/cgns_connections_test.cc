#include "mesh/formats/cgns_connections.h"

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

TEST(ConnectedNodes, AreThoseOfBothZonesUnlessTheConnectionIsPeriodic) {
  CgnsNode root = CgnsSample();
  std::vector<CgnsNode>& nodes = root.children[0].children;
  const std::vector<PlacedZone> zones = {
      {CgnsZone::Read(nodes[0], 4).value(), {10, 11, 12, 13}},
      {CgnsZone::Read(nodes[1], 4).value(), {20, 21, 22, 23}}};
  EXPECT_THAT(ConnectedNodes(zones), testing::IsEmpty());
  CgnsNode& connection = nodes[0].children.back().children[0];
  connection.children.pop_back();  // Its periodic property.
  EXPECT_THAT(ConnectedNodes(zones),
              testing::UnorderedElementsAre(10, 13, 21, 22));
}

}  // namespace

}  // namespace nsfr
