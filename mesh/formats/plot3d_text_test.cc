#include "mesh/formats/plot3d_text.h"

#include "gmock/gmock.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string TextRefusal(absl::string_view text) {
  return std::string(ReadPlot3dText(text, 1 << 20).status().message());
}

TEST(ReadPlot3dText, ReadsOneGridInEverySpelling) {
  for (const char* text :
       {"2 2\n0 1.5 0 1.5\n-2 -2 0.25 0.25\n",
        "1\n2 2\n0 1.5 0 1.5\n-2 -2 0.25 0.25",
        "1 2 2\n0 1.5 0 1.5\n-2 -2 0.25 0.25",
        "2,2,1\r\n0., 1.5D0,0,.15d+01,\r\n2*-2, 2*2.5E-1,\r\n4*3.0\r\n",
        "2*2\n 0.0E+00 1.5E+00 0.0-100+1.5+000-2.0E+00-2.0E+00 2.5-001 0.25\n",
        "1\n2 2\n0 1.5 0 1.5\n-2.0-2.0 0.25 0.25\n4*1\n",
        "1 2 2\n4*9.0 0 1.5 0 1.5\n-2 -2 0.25 0.25\n",
        "2\n2\n0.0\n1.5\n0\n1.5\n-2\n-2\n0.25\n0.25\n"}) {
    const absl::StatusOr<BlockGrid> grid = ReadPlot3dText(text, 1 << 20);
    ASSERT_TRUE(grid.ok()) << text << grid.status();
    EXPECT_THAT(grid->blocks[0].points,
                ElementsAre(Point{0, -2, 0}, Point{1.5, -2, 0},
                            Point{0, 0.25, 0}, Point{1.5, 0.25, 0}))
        << text;
  }
}

TEST(ReadPlot3dText, RefusesSeveralBlocksThatAreCutShort) {
  const std::string whole =
      "2\n2 2 2\n2 2 2\n0 1 0 1 0 1 0 1\n0 0 1 1 0 0 1 1\n0 0 0 0 1 1 1 1\n"
      "1 2 1 2 1 2 1 2\n0 0 1 1 0 0 1 1\n0 0 0 0 1 1 1 1";
  EXPECT_EQ(ReadPlot3dText(whole, 1 << 20)->blocks[1].points[7],
            (Point{2, 1, 1}));
  for (size_t length = 0; length < whole.size(); ++length)
    EXPECT_NE(TextRefusal(whole.substr(0, length)), "") << length;
}

TEST(ReadPlot3dText, NamesWhatIsWrong) {
  EXPECT_THAT(TextRefusal("1\n3 2\n0.5 1 2"),
              HasSubstr("3 x 2 points, which has 12 coordinates, but 3 numbers "
                        "follow. The file is cut short"));
  EXPECT_THAT(TextRefusal("2 2\n0.5 0 1e6 0 16*1.0"), HasSubstr("a solution"));
  EXPECT_THAT(TextRefusal("2 2\n0 1 0 1\n0 0 1 NaN"),
              HasSubstr("line 3: expected a finite number but found \"NaN\""));
  EXPECT_THAT(TextRefusal("2 2\n0 1 0 1\n0 0 1 1 4*0.5"),
              HasSubstr("three sizes"));
  EXPECT_THAT(TextRefusal("1 2 2 0.0 1 0 1 0 0 1 1 1 1 1 1"),
              HasSubstr("it may be"));
  EXPECT_THAT(TextRefusal("99999999999999\n2 2\n"), HasSubstr("cut short"));
  EXPECT_THAT(TextRefusal("99999 99999\n19999600002*0.5"),
              HasSubstr("GB of memory"));
}

}  // namespace

}  // namespace nsfr
