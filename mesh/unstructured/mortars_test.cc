#include "mesh/unstructured/mortars.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "mesh/formats/hopr.h"
#include "mesh/testing/samples.h"

namespace nsfr {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

TEST(JoinMortars, LinksEachPartToTheSmallFaceThatLiesOnIt) {
  for (const int split : {1, 2, 3}) {
    const auto mesh = MeshOf(ReadHopr(HoprMortarSample(split))).value();
    int parts = 0;
    for (int64_t element = 0; element < mesh->size(); ++element) {
      for (const int face : {0, 1}) {
        const FaceLink link = mesh->Link(element, face);
        ASSERT_EQ(link.split, split);
        for (int part = 0; link.is_large() && part < PartCount(split);
             ++part, ++parts) {
          const FaceLink small = mesh->LinkToPart(element, face, part);
          EXPECT_EQ(mesh->FileIndex(small.element), 1 + part);
          EXPECT_EQ(small.face, 1 - face);
          EXPECT_EQ(small.orientation, 0);
          EXPECT_EQ(mesh->Link(small.element, small.face).element, element);
          EXPECT_EQ(mesh->Link(small.element, small.face).part, part);
        }
      }
    }
    EXPECT_EQ(parts, split == 3 ? 8 : 4);
  }
}

TEST(JoinMortars, LeavesPeriodicFacesOpenIfTheCaseNamesThem) {
  EXPECT_THAT(
      FaceCounts(
          *MeshOf(ReadHopr(HoprMortarSample(3)), {{}, {"in", "out"}}).value()),
      ElementsAre(Pair("in", 1), Pair("out", 4), Pair("wall", 12)));
}

// Moves the cut between the small elements to this y.
HoprFile CutAt(double y) {
  HoprFile file = HoprMortarSample(1);
  for (size_t i = 1; i < file.coordinates.size(); i += 3) {
    if (file.coordinates[i] == 0.5) file.coordinates[i] = y;
  }
  return file;
}

TEST(JoinMortars, WarnsOfSmallFacesThatAreNearlyHalvesAndRefusesOthers) {
  EXPECT_EQ(WarningsOf(ReadHopr(CutAt(0.5))), "");
  EXPECT_THAT(WarningsOf(ReadHopr(CutAt(0.51))),
              HasSubstr("of its size off it"));
  EXPECT_THAT(RefusalOf(ReadHopr(CutAt(0.7))),
              HasSubstr("not its halves or its quarters"));
}

}  // namespace
}  // namespace nsfr
