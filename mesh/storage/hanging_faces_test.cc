#include "mesh/storage/hanging_faces.h"

#include "gtest/gtest.h"
#include "mesh/parallel/communicator.h"
#include "mesh/testing/forests.h"
#include "mesh/testing/on_ranks.h"

namespace nsfr {
namespace {

TEST(HangingFaces, EachHangingLaneFindsItselfAndItsNeighbour) {
  OnRanks(3, [](const Communicator& ranks) {
    const auto roots = TurnedBox(3, 2, 1);
    const auto mesh = RandomForest(*roots, 1, 2, 0, {ranks});
    const Batches batches(*mesh, ranks, {4});
    const HangingFaces& hanging = batches.hanging();
    EXPECT_LT(hanging.interior_count(), hanging.count());
    for (int batch = 0; batch < batches.count(); ++batch) {
      for (int face = 0; face < 6; ++face) {
        int count = 0;
        for (int lane = 0; lane < 4; ++lane)
          count += mesh->Link(batches.element({batch, lane}), face).is_hanging()
                       ? 1
                       : 0;
        EXPECT_EQ(std::ssize(hanging.Lanes(batch, face)), count);
        for (const HangingLane& lane : hanging.Lanes(batch, face)) {
          const int64_t element = batches.element({batch, lane.lane});
          EXPECT_EQ(hanging.side(lane).element, element);
          EXPECT_EQ(hanging.side(lane).face, face);
          const HangingSide& other =
              hanging.face(lane.hanging)[lane.side == 0 ? 1 : 0];
          EXPECT_EQ(other.element, mesh->Link(element, face).element);
          EXPECT_EQ(other.ghost, !batches.Owns(other.element));
          EXPECT_TRUE(!other.ghost || hanging.Waits(batch));
        }
      }
    }
  });
}

}  // namespace
}  // namespace nsfr
