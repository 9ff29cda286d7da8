#include "mesh/formats/su2.h"

#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

std::string Refusal(absl::string_view from, absl::string_view to) {
  return RefusalOf(ReadSu2(absl::StrReplaceAll(kSu2Sample, {{from, to}})));
}

TEST(ReadSu2, ReadsMixedElementsAndMarkers) {
  const auto mesh = MeshOf(ReadSu2(kSu2Sample)).value();
  EXPECT_EQ(mesh->size(), 7);
  EXPECT_NEAR(Measure(*mesh), 1.5, 1e-13);
  EXPECT_THAT(FaceCounts(*mesh), ElementsAre(Pair("floor", 4), Pair("slope", 2),
                                             Pair("untagged", 4)));
}

// The unit square and a triangle to its right, with 2 and 3 as the degree of
// the solution. Each lower side is a parabola that sags by a quarter.
TEST(ReadSu2, ReadsCurvedElementsRowByRow) {
  const auto mesh = MeshOf(ReadSu2(R"(NDIME= 2
NELEM= 2
109 0 1 2 3 4 5 6 7 8 0
40105 2 9 10 5 11 8 1
NPOIN= 12
0 0
0.5 -0.25
1 0
0 0.5
0.5 0.4
1 0.5
0 1
0.5 1
1 1
1.5 -0.25
2 0
1.5 0.5
NMARK= 1
MARKER_TAG= floor
MARKER_ELEMS= 2
103 0 1 2
103 10 9 2
)"))
                        .value();
  EXPECT_NEAR(Measure(*mesh), 1.5 + 2 / 6.0, 1e-13);
  EXPECT_THAT(FaceCounts(*mesh),
              ElementsAre(Pair("floor", 4), Pair("untagged", 6)));
}

TEST(ReadSu2, NamesWhatIsWrong) {
  EXPECT_THAT(Refusal("5 1 2 4", "9905 1 2 4"), HasSubstr("has order 100"));
  EXPECT_THAT(Refusal("5 1 2 4", "105 1 2 4"), HasSubstr("expected 7 values"));
  EXPECT_THAT(Refusal("5 1 2 4", "5 1 2 5"),
              HasSubstr("point 5 is used, but there are 5"));
  EXPECT_THAT(Refusal("5 1 2 4", "10 1 2 4 0"), HasSubstr("line 5: type 10"));
  EXPECT_THAT(Refusal("2.0e+00", "nan"),
              HasSubstr("line 9: expected a finite number"));
  EXPECT_THAT(Refusal("NELEM=2", "NELEM=1"),
              HasSubstr("line 5: expected a keyword"));
  EXPECT_THAT(Refusal("% A comment.", "NZONE= 2"), HasSubstr("several zones"));
  EXPECT_THAT(Refusal("slope\nMARKER_ELEMS= 1\n3 2 4",
                      "SEND_RECEIVE\nMARKER_ELEMS= 1\nSEND_TO= 1\n1 2 0"),
              HasSubstr("line 17: a SEND_RECEIVE marker"));
}

TEST(ReadSu2, RefusesAFileThatIsCutShort) {
  const std::string whole = kSu2Sample;
  for (size_t length = 0; length + 1 < whole.size(); ++length)
    EXPECT_FALSE(ReadSu2(whole.substr(0, length)).ok()) << length;
}

}  // namespace

}  // namespace nsfr
