#include "mesh/formats/abaqus.h"

#include "absl/strings/str_cat.h"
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

// Three unit squares in a row.
std::string Row(absl::string_view more) {
  return absl::StrCat(
      "*NODE\n1,0,0\n2,1,0\n3,2,0\n4,3,0\n5,0,1\n6,1,1\n7,2,1\n8,3,1\n"
      "*ELEMENT, TYPE=CPS4, ELSET=row\n1,1,2,6,5\n2,2,3,7,6\n3,3,4,8,7\n",
      more);
}

std::map<std::string, int> CountsOfRow(absl::string_view more,
                                       const std::vector<std::string>& named) {
  return FaceCounts(*MeshOf(ReadAbaqus(Row(more)), {{}, named}).value());
}

TEST(ReadAbaqus, FindsEveryKindOfName) {
  for (const char* more :
       {"*SURFACE, NAME=lid\n2, S3\n3, S3",
        ("*ELSET, ELSET=Two\n2, 3\n*SURFACE, TYPE=ELEMENT, "
         "NAME=lid\nPart-1.TWO, e3"),
        "*NSET, NSET=n\n6, 7, 8\n*SURFACE, TYPE=NODE, NAME=lid\nn, 1.",
        "*NSET, NSET=lid\n6, 7, 8\n*ELSET, ELSET=lid\n2, 3",
        "*NSET, NSET=lid\n6, 7\n*NSET, NSET=lid\n8",
        "*NSET, NSET=a\n6, 7\n*NSET, NSET=b\n7, 8\n*NSET, NSET=lid\nA, b",
        "*ELEMENT, TYPE=B21, ELSET=a\n8,6,7\n9,7,8\n*ELSET, ELSET=lid\na"})
    EXPECT_THAT(CountsOfRow(more, {"untagged", "lid"}),
                ElementsAre(Pair("lid", 2), Pair("untagged", 6)))
        << more;
  EXPECT_THAT(CountsOfRow("*SURFACE, NAME=skin\nrow,", {}),
              ElementsAre(Pair("skin", 8)));
  EXPECT_THAT(RefusalOf(ReadAbaqus(Row("*NSET, NSET=lid\ntop"))),
              HasSubstr("\"top\" is neither"));
  EXPECT_THAT(WarningsOf(ReadAbaqus(Row("*SURFACE, NAME=lid\ntop, S3"))),
              HasSubstr("lacks the faces of \"top\""));
}

TEST(ReadAbaqus, LetsACaseIgnoreSurfacesAndRegions) {
  EXPECT_THAT(CountsOfRow("*SURFACE, NAME=lid\nrow, S3", {"untagged"}),
              ElementsAre(Pair("untagged", 8)));
  EXPECT_THAT(
      CountsOfRow("*ELSET, ELSET=air\nrow\n*NSET, NSET=air, GENERATE\n1, 8",
                  {}),
      ElementsAre(Pair("untagged", 8)));
}

TEST(ReadAbaqus, SkipsALineWhoseNodesAreGone) {
  EXPECT_THAT(
      CountsOfRow("*ELEMENT, TYPE=T3D2, ELSET=floor\n8, 70, 71\n9, 1, 2", {}),
      ElementsAre(Pair("floor", 1), Pair("untagged", 7)));
}

TEST(ReadAbaqus, PlacesNodesByTheirSystem) {
  const auto mesh =
      MeshOf(ReadAbaqus(
                 "*SYSTEM\n7, 0, 0, 7, 1, 0\n*NODE, SYSTEM=C\n1, 1, , 0\n2, 3, "
                 "0\n3, 3, 90\n"
                 "*SYSTEM\n*NODE\n4, 6, 0\n*ELEMENT, TYPE=CPS4\n1, 1, 2, 3, 4"))
          .value();
  // The corners are (7, 1), (7, 3), (4, 0) and (6, 0).
  EXPECT_NEAR(Measure(*mesh), 4, 1e-13);
  EXPECT_LT(Distance(PointAt(mesh->Coordinates(0, {0.0}), 2, 0), {6, 1, 0}),
            1e-14);
}

TEST(ReadAbaqus, NeverSkipsWhatChangesTheMesh) {
  EXPECT_THAT(Refusal(kAbaqusSample, "*NODE", "*NODE, SYSTEM=S"),
              HasSubstr("SYSTEM=S"));
  EXPECT_THAT(
      RefusalOf(ReadAbaqus(Row("*Nmap, nset=all, type=scale\n0,0,0\n2,2,2"))),
      HasSubstr("line 14: *NMAP"));
  EXPECT_THAT(
      WarningsOf(ReadAbaqus(absl::StrReplaceAll(Row(""), {{"CPS", "CAX"}}))),
      HasSubstr("axisymmetric"));
}

TEST(ReadAbaqus, WarnsIfGmshsFileEndsAmongItsElements) {
  const std::string whole = kAbaqusSample;
  EXPECT_EQ(WarningsOf(ReadAbaqus(whole)), "");
  EXPECT_THAT(WarningsOf(ReadAbaqus(
                  whole.substr(0, whole.find("*ELEMENT, type=CPS3")))),
              HasSubstr("may be cut short: it ends with element 7"));
}

TEST(ReadAbaqus, TakesHohqmeshsCurveFromEitherEnd) {
  // The cubic y = -x^2 (1 - x), from x = 1 to 0.
  const std::string sample = kHohqmeshSample;
  const auto mesh =
      MeshOf(ReadAbaqus(sample.substr(0, sample.find("**  0 0 0")) +
                        "** 1 0 0\n** 0.75 -0.140625 0\n** 0.25 -0.046875 "
                        "0\n** 0 0 0\n** a b c d"))
          .value();
  const std::vector<double> points = mesh->Coordinates(0, {-1, 0.5});
  EXPECT_LT(Distance(PointAt(points, 2, 1), {0.75, -0.140625, 0}), 1e-14);
}

TEST(ReadAbaqus, RefusesHohqmeshsNameWithASpace) {
  EXPECT_THAT(Refusal(kHohqmeshSample, "left", "far left"),
              HasSubstr("4 sides, but 5 names"));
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
