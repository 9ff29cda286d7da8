#include "mesh/box.h"

#include <set>

#include "gtest/gtest.h"
#include "mesh/parallel/partition.h"

namespace nsfr {

namespace {

TEST(Box, TheCurveVisitsEachElementOnceAndLinksAreMutual) {
  const Box box(
      {.dimension = 3, .elements = {5, 3, 7}, .periodic = {true, false, true}});
  std::set<int64_t> seen;
  int boundary_faces = 0;
  for (int64_t element = 0; element < box.size(); ++element) {
    const int64_t index = box.FileIndex(element);
    seen.insert(index);
    EXPECT_EQ(box.FileIndex(box.Link(element, 1).element),
              index - index % 5 + (index + 1) % 5);
    for (int face = 0; face < 6; ++face) {
      const FaceLink link = box.Link(element, face);
      if (link.is_boundary()) {
        ++boundary_faces;
        EXPECT_EQ(box.boundary_names()[link.boundary],
                  face == 2 ? "y_lower" : "y_upper");
      } else {
        EXPECT_EQ(box.Link(link.element, link.face).element, element);
      }
    }
  }
  EXPECT_EQ(seen.size(), 105);
  EXPECT_EQ(*seen.rbegin(), 104);
  EXPECT_EQ(boundary_faces, 70);
}

TEST(Box, CountsPast32BitsWithoutStoringElements) {
  const Box box({.dimension = 3, .elements = {5000, 5000, 5000}});
  const int64_t last = int64_t{125'000'000'000} - 1;
  EXPECT_EQ(box.FileIndex(last), last);
  EXPECT_EQ(box.FileIndex(box.Link(last, 5).element), 5000 * 5000 - 1);
  const Partition partition(box.size(), 10007);
  for (const int rank : {0, 77, 10006}) {
    EXPECT_EQ(partition.Owner(partition.Begin(rank)), rank);
    EXPECT_EQ(partition.Owner(partition.Begin(rank + 1) - 1), rank);
  }
}

}  // namespace

}  // namespace nsfr
