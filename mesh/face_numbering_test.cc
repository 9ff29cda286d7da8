#include "mesh/face_numbering.h"

#include <set>
#include <vector>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

std::vector<int> NodesOf(const FaceNumbering& numbering, int face,
                         int orientation = 0) {
  const int* nodes = numbering.Nodes(face, orientation);
  return {nodes, nodes + numbering.face_nodes()};
}

TEST(FaceNumbering, RunsAlongTheLowerAxisFirst) {
  const FaceNumbering square(2, 3, FaceNumbering::Storage::kVolume);
  EXPECT_EQ(NodesOf(square, 0), std::vector({0, 3, 6}));
  EXPECT_EQ(NodesOf(square, 3), std::vector({6, 7, 8}));
  EXPECT_EQ(NodesOf(square, 1, 1), std::vector({8, 5, 2}));
  const FaceNumbering cube(3, 2, FaceNumbering::Storage::kVolume);
  EXPECT_EQ(NodesOf(cube, 1), std::vector({1, 3, 5, 7}));
  EXPECT_EQ(NodesOf(cube, 2), std::vector({0, 1, 4, 5}));
  EXPECT_EQ(NodesOf(cube, 5), std::vector({4, 5, 6, 7}));
}

TEST(FaceNumbering, HasTheEightSymmetriesOfASquare) {
  const FaceNumbering faces(3, 2, FaceNumbering::Storage::kFaces);
  EXPECT_EQ(NodesOf(faces, 2), std::vector({8, 9, 10, 11}));
  EXPECT_EQ(NodesOf(faces, 0, 1), std::vector({1, 0, 3, 2}));
  EXPECT_EQ(NodesOf(faces, 0, 2), std::vector({2, 3, 0, 1}));
  EXPECT_EQ(NodesOf(faces, 0, 4), std::vector({0, 2, 1, 3}));
  EXPECT_EQ(NodesOf(faces, 0, 5),
            std::vector({1, 3, 0, 2}));  // Swapped, then reversed.
  std::set<std::vector<int>> all;
  for (int orientation = 0; orientation < 8; ++orientation)
    all.insert(NodesOf(faces, 0, orientation));
  EXPECT_EQ(all.size(), 8);
}

}  // namespace

}  // namespace nsfr
