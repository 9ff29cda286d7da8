#include "mesh/parallel/communicator_pieces.h"

#include <utility>
#include <vector>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

using Pieces = std::vector<std::pair<size_t, int>>;

template <class Value>
Pieces PiecesOf(size_t size) {
  Pieces pieces;
  ForEachPiece<Value>(size, [&](size_t first, int count) {
    pieces.emplace_back(first, count);
  });
  return pieces;
}

TEST(ForEachPiece, CoversMoreThanAnIntCanCount) {
  constexpr int kGiB = 1 << 30;
  EXPECT_EQ(PiecesOf<char>(2147483653),
            (Pieces{{0, kGiB}, {kGiB, kGiB}, {2147483648, 5}}));
  EXPECT_EQ(PiecesOf<double>(kGiB / 4),
            (Pieces{{0, kGiB / 8}, {kGiB / 8, kGiB / 8}}));
  EXPECT_EQ(PiecesOf<char>(0), (Pieces{{0, 0}}));
}

}  // namespace

}  // namespace nsfr
