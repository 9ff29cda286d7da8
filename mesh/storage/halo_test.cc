#include "mesh/storage/halo.h"

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/testing/on_ranks.h"

namespace nsfr {

namespace {

double Label(int64_t element, int point, int component) {
  return static_cast<double>(1000 * element + 10 * point + component);
}

void CheckGhosts(const Communicator& ranks, FaceNumbering::Storage storage,
                 int points) {
  const Box box({.dimension = 3, .elements = {5, 3, 2}});
  const Batches batches(box, ranks, {4});
  const FaceNumbering numbering(3, 2, storage);
  Field field(batches.count(), points, 2, {4});
  for (const Slot slot : batches.slots()) {
    std::vector<double> values(2 * points);
    for (int at = 0; at < 2 * points; ++at)
      values[at] = Label(batches.element(slot), at / 2, at % 2);
    field.Set(slot, values);
  }
  Halo halo(batches, numbering, 2, /*tag=*/0);
  Transfers transfers(ranks);
  Team team(2);
  halo.Start(field, team, transfers);
  transfers.Wait();

  int ghosts = 0;
  for (const Slot slot : batches.slots()) {
    for (int face = 0; face < 6; ++face) {
      const FaceLink link = box.Link(batches.element(slot), face);
      for (const FaceSource& source : batches.Sources(slot.batch, face)) {
        if (!source.ghost || (source.lanes >> slot.lane & 1) == 0) continue;
        ++ghosts;
        const std::vector<double> values =
            halo.ghosts().Get({source.batch, source.from_lane[slot.lane]});
        for (int at = 0; at < 8; ++at)
          EXPECT_EQ(
              values[at],
              Label(link.element, numbering.Nodes(link.face)[at / 2], at % 2));
      }
    }
  }
  EXPECT_GT(ghosts, 0);
  EXPECT_GE(halo.bytes(), ghosts * 8 * sizeof(double));
}

// The last quarter of the elements costs two thirds of the whole.
void CheckBalance(const Communicator& ranks) {
  const Partition partition(
      64, ranks, [](int64_t element) { return element < 48 ? 1 : 6; });
  EXPECT_EQ(partition.Begin(1), 48);
  EXPECT_EQ(partition.Begin(2), 56);
  EXPECT_EQ(partition.Begin(3), 64);
  EXPECT_EQ(Partition(1, ranks, [](int64_t) { return 1; }).Owner(0), 2);
}

TEST(Halo, BringsEachNeighboursFaceFromItsRank) {
  OnRanks(3, [](const Communicator& ranks) {
    CheckGhosts(ranks, FaceNumbering::Storage::kVolume, 8);
    CheckGhosts(ranks, FaceNumbering::Storage::kFaces, 24);
    CheckBalance(ranks);
  });
}

}  // namespace

}  // namespace nsfr
