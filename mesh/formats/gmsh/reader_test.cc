// Small meshes written out in full. drivers/tests has those that Gmsh makes.
#include "mesh/formats/gmsh/reader.h"

#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "gtest/gtest.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

// Two squares side by side in the plane z = 3. The tags have gaps, the second
// square is mirrored, and the face between them is in a group.
constexpr char kSquares[] = R"($MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
1 1 "left side"
1 9 "middle"
$EndPhysicalNames
$Nodes
8
10 0 0 3
20 1 0 3
30 2 0 3
40 0 1 3
50 1 1 3
60 2 1 3
70 1 0.5 3
80 2 0.5 3
$EndNodes
$Elements
5
1 1 2 1 1 10 40
2 1 2 2 2 30 60
3 1 2 9 3 20 50
7 3 2 5 1 10 20 50 40
9 3 2 5 1 20 50 60 30
$EndElements
)";

std::string With(absl::string_view old_text, absl::string_view new_text) {
  return absl::StrReplaceAll(kSquares, {{old_text, new_text}});
}

absl::StatusOr<std::unique_ptr<Mesh>> Read(absl::string_view text,
                                           const MeshPlan& plan = {}) {
  return MeshOf(ReadGmsh(text, plan.named), plan);
}

void ExpectRefusal(const std::string& text,
                   std::initializer_list<const char*> parts,
                   const MeshPlan& plan = {}) {
  const absl::Status status = Read(text, plan).status();
  for (const char* part : parts) {
    EXPECT_TRUE(absl::StrContains(status.message(), part))
        << part << " in " << status;
  }
}

TEST(ReadGmsh, NamesBoundariesAndTurnsMirroredElementsOver) {
  for (const std::string& text : {std::string(kSquares), With("\n", "\r\n")}) {
    const auto mesh = Read(text).value();
    EXPECT_EQ(mesh->dimension(), 2);
    EXPECT_EQ(mesh->boundary_names(),
              (std::vector<std::string>{"left side", "2", "untagged"}));
    EXPECT_EQ(mesh->Tag(1), 9);
    EXPECT_EQ(mesh->Link(0, 1).element, 1);
    EXPECT_EQ(mesh->CartesianWidths(1), (Point{1, 1, 0}));
  }
}

TEST(ReadGmsh, KeepsTheFastPathDespiteAMeshersRoundOff) {
  EXPECT_TRUE(
      Read(With("50 1 1", "50 1.000000000002 1")).value()->CartesianWidths(0));
  EXPECT_FALSE(Read(With("50 1 1", "50 1.0001 1")).value()->CartesianWidths(0));
}

TEST(ReadGmsh, JoinsPeriodicFacesByNameOrByTheFile) {
  const std::string declared = absl::StrCat(
      kSquares, "$Periodic\n1\n1 2 1\n2\n30 10\n60 40\n$EndPeriodic\n");
  EXPECT_EQ(Read(declared).value()->Link(0, 0).element, 1);
  EXPECT_EQ(
      Read(kSquares, {{{"left side", "2"}}, {}}).value()->Link(1, 1).element,
      0);
  ExpectRefusal(
      absl::StrReplaceAll(declared, {{"30 10\n60 40", "30 40\n60 10"}}),
      {"no rotation fits", "entity 2", "(2, 0.5)"});
  ExpectRefusal(With("60 2 1", "60 2.2 1"), {"no image", "(2.1, 0.5)"},
                {{{"left side", "2"}}, {}});
  ExpectRefusal(kSquares, {"no open boundary \"right\"", "\"left side\""},
                {{{"left side", "right"}}, {}});
}

TEST(ReadGmsh, SkipsPairsOfUnsavedNodesAndScalesALinkThatHasNoPairs) {
  for (const char* link : {"3\n98 99\n30 10\n60 40",
                           "Affine 1 0 0 2000 0 1 0 0 0 0 1 0 0 0 0 1\n0"}) {
    const auto mesh = Read(absl::StrCat(kSquares, "$Periodic\n1\n1 2 1\n", link,
                                        "\n$EndPeriodic\n"),
                           {{}, {}, /*scale=*/0.25})
                          .value();
    EXPECT_EQ(mesh->Link(0, 0).element, 1);
    EXPECT_EQ(mesh->CartesianWidths(0), (Point{0.25, 0.25, 0}));
  }
}

TEST(ReadGmsh, RefusesBadElementsWithThePlaceAndTheRemedy) {
  ExpectRefusal(With("9 3 2 5 1 20 50 60 30", "9 7 2 5 1 20 50 60 30 10"),
                {"element 9", "(1, 0, 3)", "pyramid", "Mesh again"});
  ExpectRefusal(With("9 3 2 5 1 20 50 60 30", "9 9 2 5 1 20 30 60 10 80 70"),
                {"element 9", "has order 2"});
  ExpectRefusal(With("20 50 60 30", "20 50 30 60"),
                {"element 9", "(1.5, 0.5)", "tangled"});
  ExpectRefusal(With("20 50 60 30", "20 70 80 30"),
                {"hanging", "(1, 0.25)", "conforming"});
  ExpectRefusal(absl::StrReplaceAll(
                    kSquares, {{"30 2 0", "30 0.5 0"}, {"60 2 1", "60 0.5 1"}}),
                {"tangled", "same side"});
  ExpectRefusal(With("60 2 1 3", "60 2 1 4"), {"element 9", "plane z = 3"});
}

TEST(ReadGmsh, RefusesDamageWithTheLine) {
  ExpectRefusal(With("30 2 0", "30 2,5 0"), {"line 13", "\"2,5\""});
  ExpectRefusal(With("30 2 0", "30 nan 0"), {"line 13", "finite"});
  ExpectRefusal(With("60 30", "60 31"), {"line 26", "node 31"});
  ExpectRefusal(With("$Nodes\n8", "$Nodes\n800000000000"),
                {"line 10", "does not fit"});
  ExpectRefusal(With("2.2 0", "4.0 0"), {"line 2", "msh41"});
  ExpectRefusal("Point(1) = {0, 0, 0};", {"not a Gmsh mesh"});
  const std::string whole = kSquares;
  for (size_t length = 0; length + 1 < whole.size(); ++length) {
    EXPECT_FALSE(Read(whole.substr(0, length)).ok()) << length;
  }
}

}  // namespace

}  // namespace nsfr
