#include "operators/solvers/implicit/element_lines.h"

#include <set>

#include "gtest/gtest.h"
#include "mesh/box.h"

namespace nsfr {
namespace {

// The elements are 1 long, 0.01 thick and 1 wide.
TEST(ColourLines, GivesTheColumnsOfAThinLayerTheColoursOfAChessboard) {
  const Box box({.dimension = 3,
                 .upper = {3, 0.05, 2},
                 .elements = {3, 5, 2},
                 .periodic = {false, true, false}});
  const std::vector<std::vector<int64_t>> colours = ColourLines(box);
  ASSERT_EQ(colours.size(), 2);
  for (const std::vector<int64_t>& elements : colours) {
    EXPECT_EQ(elements.size(), 15);
    std::set<int> squares;
    for (const int64_t element : elements) {
      const std::vector<double> centre = box.Coordinates(element, {0.0});
      squares.insert(
          (static_cast<int>(centre[0]) + static_cast<int>(centre[2])) % 2);
    }
    EXPECT_EQ(squares.size(), 1);
  }
}

TEST(ColourLines, NeedsAThirdColourForAnOddRingOfLines) {
  const Box box({.dimension = 2, .upper = {3, 0.1, 1}, .elements = {3, 4, 1}});
  const std::vector<std::vector<int64_t>> colours = ColourLines(box);
  ASSERT_EQ(colours.size(), 3);
  for (const std::vector<int64_t>& elements : colours)
    EXPECT_EQ(elements.size(), 4);
}

}  // namespace
}  // namespace nsfr
