#include "mesh/formats/hopr.h"

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

std::string Refusal(std::vector<int64_t> HoprFile::*table, int index,
                    int64_t value) {
  HoprFile file = HoprSample();
  (file.*table)[index] = value;
  return RefusalOf(ReadHopr(file));
}

TEST(ReadHopr, JoinsPeriodicSidesUnlessTheCaseNamesThem) {
  const auto mesh = MeshOf(ReadHopr(HoprSample())).value();
  EXPECT_EQ(mesh->CartesianWidths(1), (Point{1, 1, 1}));
  EXPECT_THAT(FaceCounts(*mesh), ElementsAre(Pair("wall", 8)));
  EXPECT_THAT(FaceCounts(*MeshOf(ReadHopr(HoprSample()), {{}, {"in"}}).value()),
              ElementsAre(Pair("in", 1), Pair("out", 1), Pair("wall", 8)));
}

TEST(ReadHopr, NamesWhatIsWrong) {
  EXPECT_THAT(Refusal(&HoprFile::side_info, 2, -1),
              HasSubstr("element 1 has a mortar"));
  EXPECT_THAT(Refusal(&HoprFile::side_info, 4, 9),
              HasSubstr("an unknown boundary"));
  EXPECT_THAT(Refusal(&HoprFile::element_info, 6, 105),
              HasSubstr("is a pyramid"));
  EXPECT_THAT(Refusal(&HoprFile::element_info, 11, 17),
              HasSubstr("element 2 has a wrong range"));
  HoprFile baffled = HoprSample();
  baffled.side_info[5 * 2 + 4] = baffled.side_info[5 * 10 + 4] = 1;
  EXPECT_THAT(RefusalOf(ReadHopr(baffled)), HasSubstr("no thickness"));
}

}  // namespace

}  // namespace nsfr
