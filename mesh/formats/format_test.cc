#include "mesh/formats/format.h"

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::HasSubstr;
using namespace std::string_literals;

TEST(FindTextFormat, KnowsEachByItsFirstLine) {
  EXPECT_EQ(FindTextFormat(kSu2Sample).value(), MeshFormat::kSu2);
  EXPECT_EQ(FindTextFormat(kHohqmeshSample).value(), MeshFormat::kAbaqus);
  EXPECT_EQ(FindTextFormat("\n$MeshFormat\n").value(), MeshFormat::kGmsh);
  for (const char* text :
       {" 1\n 65 33 1\n0.5", "2 2 1\n0 1 0 1\n0 0 1 1\n0 0 0 0\n",
        "2 9 9 2 9 9 2\n0.5", "2*17\n0.5"})
    EXPECT_EQ(FindTextFormat(text).value(), MeshFormat::kPlot3d) << text;
  for (const auto& [text, part] :
       {std::pair{"4 4 0 1 0 0 0\n0.5 0 0", "UGRID"},
        {"4 1 3\n0. 0. 0.\n1. 0. 0.\n1. 1. 0.\n0. 1. 0.\n1 2 3 4\n0 0 0 0\na b "
         "c d",
         "HORSES3D"},
        {"ISM-V2\n", "ABAQUS"},
        {" \n", "empty"},
        {"Point(1) = {0, 0, 0};", "gmsh -2"}})
    EXPECT_THAT(std::string(FindTextFormat(text).status().message()),
                HasSubstr(part));
}

TEST(FindBinaryFormat, NamesWhatItCannotRead) {
  for (const auto& [head, part] :
       {std::pair{"\x1f\x8b\x08"s, "gunzip"}, {"CDF\2"s, "Exodus"}})
    EXPECT_THAT(std::string(FindBinaryFormat(head, "").status().message()),
                HasSubstr(part));
}

TEST(FindBinaryFormat, KnowsPlot3dEvenIfItIsCutShort) {
  for (const std::string& head :
       {"\4\0\0\0\1\0\0\0\4\0\0\0"s, "\0\0\0\4\0\0\0\1\0\0\0\4"s,
        "\x41\0\0\0\x21\0\0\0\x0a\0\0\0\0\0\x80\x3f"s})
    EXPECT_EQ(FindBinaryFormat(head, "").value(), MeshFormat::kPlot3d);
}

// One tetrahedron: its counts, 4 nodes, 4 faces with their tags, and its
// corners.
TEST(FindBinaryFormat, KnowsUgridInEitherByteOrder) {
  for (const int lowest_byte : {0, 3}) {
    std::string file(28 + 4 * 24 + 4 * 16 + 16, '\0');
    file[lowest_byte] = file[4 + lowest_byte] = 4;
    file[12 + lowest_byte] = 1;
    EXPECT_THAT(std::string(FindBinaryFormat(file, "").status().message()),
                HasSubstr("binary UGRID"));
  }
}

TEST(FindBinaryFormat, LeavesWideTextAlone) {
  EXPECT_EQ(FindBinaryFormat("$\0\0\0M\0\0\0e\0\0\0"s, "").value(),
            std::nullopt);
}

}  // namespace

}  // namespace nsfr
