#include "mesh/formats/neutral_map.h"

#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "mesh/structured/block_cells.h"
#include "mesh/testing/block_samples.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

constexpr char kMapOfCGrid[] = R"(# Block#   IDIM   JDIM   KDIM \
      1 \
 \
      1      2    17     5 \
# Type            B1  F1  S1   E1  S2   E2   B2  F2   S1   E1   S2  E2  Swap \
'symmetry'     1   3   1   17   1    5 \
'symmetry'     1   4   1   17   1    5 \
'back pressure' 1  5   1    5   1    2 \
'back pressure' 1  6   5    1   1    2 \
viscous_solid  1   1   1    2   5   13 \
ONE_TO_ONE     1   1   1    2   1    5    1   1    1    2   17  13  false
)";

TEST(ReadNeutralMap, NamesThe2dFormOfItsGrid) {
  BlockGrid grid = {{CGridBlock()}};
  ASSERT_TRUE(ReadNeutralMap(kMapOfCGrid, grid).ok());
  EXPECT_THAT(FaceCounts(*MeshOf(JoinBlocks(grid)).value()),
              ElementsAre(Pair("back pressure", 8), Pair("j_upper", 16),
                          Pair("viscous_solid", 8)));
  EXPECT_EQ(WarningsOf(JoinBlocks(grid)), "");
}

TEST(ReadNeutralMap, NamesA3dGrid) {
  BlockGrid grid = {{UnitBlock({3, 4, 5})}};
  ASSERT_TRUE(
      ReadNeutralMap(
          "1\n1 3 4 5\nk 1 2 1 3 1 4\ni 1 3 1 4 1 5\nj 1 6 1 5 1 2\n", grid)
          .ok());
  EXPECT_THAT(FaceCounts(*MeshOf(JoinBlocks(grid)).value()),
              ElementsAre(Pair("i", 12), Pair("i_upper", 12), Pair("j", 4),
                          Pair("j_lower", 8), Pair("j_upper", 4), Pair("k", 6),
                          Pair("k_lower", 6)));
}

TEST(ReadNeutralMap, NamesWhatIsWrong) {
  const auto refusal = [](absl::string_view from, absl::string_view to) {
    BlockGrid grid = {{CGridBlock()}};
    return std::string(
        ReadNeutralMap(absl::StrReplaceAll(kMapOfCGrid, {{from, to}}), grid)
            .message());
  };
  EXPECT_THAT(refusal("      1 \\", "3"),
              HasSubstr("the map has 3 blocks, and the grid 1"));
  EXPECT_THAT(refusal("17     5", "33 9"),
              HasSubstr("2 x 33 x 9 points in the map, and 17 x 5"));
  EXPECT_THAT(refusal("5   13", "5 18"),
              HasSubstr("line 10: the range of \"viscous_solid\""));
  EXPECT_THAT(refusal("solid  1   1", "solid 1 7"),
              HasSubstr("a face from 1 to 6"));
  EXPECT_THAT(refusal("17  13  false", ""),
              HasSubstr("line 11: expected 12 values"));
}

}  // namespace

}  // namespace nsfr
