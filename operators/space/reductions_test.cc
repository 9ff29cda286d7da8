#include "operators/space/reductions.h"

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Enough batches for the threads to share, the last of them padded.
TEST(Reductions, CountEachElementOnceAndLoseNoDigits) {
  const Box box({.elements = {4001, 1, 1}});
  for (const int threads : {1, 3}) {
    const Space space(box, SampleScheme("burgers", 1, 1), {}, threads);
    Field values = space.NewField(1, 2);
    space.ForEachElement(
        [&](Slot slot, int) {
          const auto index = static_cast<double>(space.FileIndex(slot));
          values.Set(slot, {index == 0   ? 1e30
                            : index == 9 ? -1e30
                                         : 1,
                            -1 - index});
        },
        /*padding=*/true);
    std::array<double, 2> found = {};
    SumOverMesh(space, values, absl::MakeSpan(found));
    EXPECT_EQ(found, (std::array<double, 2>{3999, -4001 * 2001}));
    MaxOverMesh(space, values, absl::MakeSpan(found));
    EXPECT_EQ(found, (std::array<double, 2>{1e30, -1}));
  }
}

}  // namespace

}  // namespace nsfr
