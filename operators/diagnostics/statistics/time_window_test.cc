#include "operators/diagnostics/statistics/time_window.h"

#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(TimeWindow, AveragesALineExactlyFromAStartWithinAStep) {
  TimeWindow window = {.start = 0.5};
  double mean = 0;
  double time = 0;
  for (const double next : {0.2, 0.9, 1.0, 1.7, 2.5}) {
    const std::optional<double> share = window.Step(time, next);
    EXPECT_EQ(share.has_value(), next > 0.5);
    mean += share.value_or(0) * (time - mean);
    time = next;
  }
  EXPECT_NEAR(window.length(), 2, 1e-15);
  EXPECT_NEAR(mean + window.LastShare() * (time - mean), 1.5, 1e-15);
}

}  // namespace

}  // namespace nsfr
