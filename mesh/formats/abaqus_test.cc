#include "mesh/formats/abaqus.h"

#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

std::string Refusal(const char* sample, absl::string_view from,
                    absl::string_view to) {
  return RefusalOf(ReadAbaqus(absl::StrReplaceAll(sample, {{from, to}})));
}

TEST(ReadAbaqus, NamesFacesBySetsOfElementsThenOfNodesThenByBlocks) {
  const auto mesh = MeshOf(ReadAbaqus(kAbaqusSample)).value();
  EXPECT_NEAR(Measure(*mesh), 1.5, 1e-13);
  EXPECT_THAT(FaceCounts(*mesh),
              ElementsAre(Pair("Line1", 2), Pair("floor", 4), Pair("slope", 2),
                          Pair("untagged", 2)));
}

TEST(ReadAbaqus, NamesWhatIsWrong) {
  EXPECT_THAT(Refusal(kAbaqusSample, "8, 11", "8, 19"),
              HasSubstr("line 18: node 19"));
  EXPECT_THAT(Refusal(kAbaqusSample, "CPS3", "CPS31"), HasSubstr("\"CPS31\""));
  EXPECT_THAT(Refusal(kAbaqusSample, "14, 13", "14"),
              HasSubstr("4 nodes, but this has fewer"));
  EXPECT_THAT(Refusal(kAbaqusSample, "1, 2\n", "1, 2000000000\n"),
              HasSubstr("more members"));
  EXPECT_THAT(Refusal(kAbaqusSample, "*NODE", "*NODE, INPUT=other"),
              HasSubstr("another file"));
}

// The Chebyshev points of degree 3 are at a quarter and three quarters.
TEST(ReadAbaqus, TakesCurvesAndNamesFromHohqmesh) {
  const auto mesh = MeshOf(ReadAbaqus(kHohqmeshSample)).value();
  EXPECT_NEAR(Measure(*mesh), 1 + 1.0 / 6, 1e-13);
  const std::array names = {"left", "untagged", "bowl", "top"};
  for (int face = 0; face < 4; ++face)
    EXPECT_EQ(mesh->boundary_names()[mesh->Link(0, face).boundary],
              names[face]);
  EXPECT_THAT(Refusal(kHohqmeshSample, "1 0 0 0\n", "0 1 0 0\n"),
              HasSubstr("a curved side of element 1"));
  EXPECT_THAT(Refusal(kHohqmeshSample, "1 2 3 4", "2 3 4 1"),
              HasSubstr("not the corners"));
}

TEST(ReadAbaqus, RefusesHohqmeshsFileIfItIsCutShort) {
  const std::string whole = kHohqmeshSample;
  for (size_t length = 0; length <= whole.rfind("top"); ++length)
    EXPECT_NE(RefusalOf(ReadAbaqus(whole.substr(0, length))), "") << length;
}

}  // namespace

}  // namespace nsfr
