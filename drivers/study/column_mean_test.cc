#include "drivers/study/column_mean.h"

#include <cmath>

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

using testing::HasSubstr;

// The column is the time itself, and the steps grow.
ColumnMean MeanOfTime(const char* column, double from, double to,
                      bool over_time) {
  pb::Mean mean;
  mean.set_column(column);
  mean.set_from(from);
  mean.set_to(to);
  mean.set_over_time(over_time);
  return MeanOf({0, 1, 2, 9}, {0, 1, 2, 9}, mean);
}

TEST(MeanOf, OverTimeCutsTheRowsAtTheWindow) {
  const ColumnMean mean = MeanOfTime("mass", 0.5, 7, /*over_time=*/true);
  EXPECT_DOUBLE_EQ(mean.value, 3.75);
  EXPECT_EQ(mean.warning, "");
  EXPECT_DOUBLE_EQ(MeanOfTime("mass", 5, 5, /*over_time=*/false).value, 5);
}

TEST(MeanOf, OverUnevenRowsWarnsUnlessTheColumnIsOfSteps) {
  const ColumnMean mean = MeanOfTime("mass", 0, 9, /*over_time=*/false);
  EXPECT_EQ(mean.value, 4);
  EXPECT_THAT(mean.warning, HasSubstr("but 4.5 over time"));
  EXPECT_EQ(MeanOfTime("gamma", 0, 9, /*over_time=*/false).warning, "");
}

TEST(MeanOf, SaysThatTheRunEndedWithinTheWindow) {
  EXPECT_THAT(MeanOfTime("mass", 1, 20, /*over_time=*/true).warning,
              HasSubstr("only to t = 9"));
  EXPECT_TRUE(std::isnan(MeanOfTime("mass", 10, 20, /*over_time=*/true).value));
}

}  // namespace

}  // namespace nsfr
