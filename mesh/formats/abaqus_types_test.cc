#include "mesh/formats/abaqus_types.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

using enum CellShape;

TEST(FindAbaqusType, ReadsTheCountOfNodesOrKnowsIt) {
  EXPECT_EQ(FindAbaqusType("DC3D10"), (ElementType{kTetrahedron, 2, 10}));
  EXPECT_EQ(FindAbaqusType("STRI65"), (ElementType{kTriangle, 2, 6}));
  EXPECT_EQ(FindAbaqusType("C3D81"), std::nullopt);
}

// The corners are those of Abaqus's library of solid elements, sorted.
TEST(FindAbaqusFace, NumbersFacesAsAbaqusDoes) {
  const std::vector<std::pair<CellShape, std::vector<std::string>>> shapes = {
      {kQuadrilateral, {"12", "23", "34", "14"}},
      {kTetrahedron, {"123", "124", "234", "134"}},
      {kPrism, {"123", "456", "1245", "2356", "1346"}},
      {kHexahedron, {"1234", "5678", "1256", "2367", "3478", "1458"}}};
  for (const auto& [shape, faces] : shapes) {
    for (size_t i = 0; i < faces.size(); ++i) {
      std::string corners;
      for (const int corner :
           TopologyOf(shape)
               .faces[FindAbaqusFace(shape, absl::StrCat("S", i + 1)).value()])
        absl::StrAppend(&corners, corner + 1);
      std::ranges::sort(corners);
      EXPECT_EQ(corners, faces[i]);
    }
    EXPECT_FALSE(FindAbaqusFace(shape, "S7"));
  }
}

}  // namespace

}  // namespace nsfr
