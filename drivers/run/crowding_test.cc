#include "drivers/run/crowding.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(OversubscriptionWarning, IsForLongRunsWithMoreRanksThanCores) {
  EXPECT_THAT(OversubscriptionWarning(1.5, 3600),
              testing::Optional(testing::HasSubstr("1.5 ranks to a core")));
  EXPECT_EQ(OversubscriptionWarning(1.5, 10), std::nullopt);
  EXPECT_EQ(OversubscriptionWarning(MaxRanksPerCore(Communicator()), 3600),
            std::nullopt);
}

}  // namespace

}  // namespace nsfr
