#include "mesh/unstructured/zone_contacts.h"

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::Pair;

// Two columns of three squares, with a gap between them.
MixedCells TwoZones(double gap) {
  MixedCells cells(LatticeOrder);
  for (const double left : {0.0, 1 + gap})
    AddGrid(
        1, 3,
        [&](double i, double j) {
          return Point{left + i, j};
        },
        cells);
  return cells;
}

constexpr std::array kZones = {0, 0, 0, 1, 1, 1};

TEST(FindContacts, BridgesRoundOffAndAWiderGapOnlyIfItIsConnected) {
  const auto count = [](double gap,
                        const absl::flat_hash_set<int64_t>& connected) {
    const MixedCells cells = TwoZones(gap);
    return FindContacts(cells, OuterFaces(cells), kZones, connected).size();
  };
  EXPECT_EQ(count(1e-7, {}), 3);
  EXPECT_EQ(count(1e-3, {}), 0);
  EXPECT_EQ(count(1e-3, {1, 3, 8, 10}), 1);
  EXPECT_EQ(count(0.2, {1, 3, 8, 10}), 0);
}

TEST(JoinContacts, KeepsAWallWhoseCornersAreAllOnJoinedFaces) {
  MixedCells cells = TwoZones(1e-9);
  const std::vector<OuterFace> faces = OuterFaces(cells);
  std::vector<ZoneContact> contacts = FindContacts(cells, faces, kZones, {});
  contacts.at(1).kind = ZoneContact::Kind::kWall;
  for (const int64_t face : {contacts[1].first, contacts[1].second})
    cells.NameFace("plate", faces[face].corners);
  ASSERT_TRUE(JoinContacts(faces, absl::MakeSpan(contacts), cells).ok());
  EXPECT_THAT(FaceCounts(*MeshOf(cells, {{}, {"plate"}}).value()),
              ElementsAre(Pair("plate", 2), Pair("untagged", 10)));
}

}  // namespace

}  // namespace nsfr
