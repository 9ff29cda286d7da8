#include "mesh/formats/hopr.h"

#include <cmath>
#include <numbers>
#include <tuple>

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
              HasSubstr("element 1 has a wrong range of sides"));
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

TEST(ReadHopr, NamesWhatIsWrongWithAMortar) {
  // The large side is in the third row, and its first small side in the next.
  for (const auto& [index, value, message] :
       {std::tuple{14, 1, "neither inner nor periodic"},
        {17, 9, "an unknown neighbour"},
        {16, 99, "small side is missing"}}) {
    HoprFile file = HoprMortarSample(3);
    file.side_info[index] = value;
    EXPECT_THAT(RefusalOf(ReadHopr(file)), HasSubstr(message));
  }
}

TEST(ReadHopr, JoinsAnInnerBoundaryOfEitherType) {
  for (const int64_t type : {0, 100}) {
    HoprFile file = HoprSample();
    file.boundary_names.emplace_back("inner");
    file.boundary_types.insert(file.boundary_types.end(), {type, 0, 0, 0});
    file.side_info[5 * 2 + 4] = file.side_info[5 * 10 + 4] = 4;
    EXPECT_THAT(FaceCounts(*MeshOf(ReadHopr(file)).value()),
                ElementsAre(Pair("wall", 8)));
  }
}

// Five hexahedra round the z axis, whose ends are the periodic "in" and "out".
HoprFile Ring(bool ends_share_nodes) {
  constexpr int64_t kCount = 5;
  HoprFile file = HoprSample();
  file.element_info = file.side_info = file.node_ids = {};
  file.coordinates.clear();
  for (int64_t i = 0; i < kCount; ++i) {
    file.element_info.insert(file.element_info.end(),
                             {108, 1, 6 * i, 6 * i + 6, 8 * i, 8 * i + 8});
    const std::vector<int64_t> wall = {4, 0, 0, 0, 1};
    for (const std::vector<int64_t>& side :
         {wall,
          wall,
          {4, 0, (i + 1) % kCount + 1, 51, i == kCount - 1 ? 3 : 0},
          wall,
          {4, 0, (i + kCount - 1) % kCount + 1, 31, i == 0 ? 2 : 0},
          wall})
      file.side_info.insert(file.side_info.end(), side.begin(), side.end());
    for (const auto& [a, b, c] : LatticeOrder(CellShape::kHexahedron, 1)) {
      const double angle =
          2 * std::numbers::pi * static_cast<double>(i + a) / kCount;
      file.coordinates.insert(
          file.coordinates.end(),
          {(2 - b) * std::cos(angle), (2 - b) * std::sin(angle), 1.0 * c});
      file.node_ids.push_back(
          1 + b + 2 * c + 4 * (ends_share_nodes ? (i + a) % kCount : i + a));
    }
  }
  return file;
}

TEST(ReadHopr, ClosesARingUnlessTheCaseNamesItsEnds) {
  for (const bool ends_share_nodes : {false, true})
    EXPECT_THAT(FaceCounts(*MeshOf(ReadHopr(Ring(ends_share_nodes))).value()),
                ElementsAre(Pair("wall", 20)));
  EXPECT_THAT(
      FaceCounts(*MeshOf(ReadHopr(Ring(false)), {{}, {"in", "out"}}).value()),
      ElementsAre(Pair("in", 1), Pair("out", 1), Pair("wall", 20)));
}

}  // namespace

}  // namespace nsfr
