#include "operators/formula/time_scan.h"

#include "gtest/gtest.h"

namespace nsfr {

namespace {

using enum Operation;

class Scans : public testing::Test {
 protected:
  TimeScan ScanOf(int term) {
    terms_.outputs() = {{term}};
    return TimeScan(std::make_shared<const Expression>(terms_));
  }
  int Less(int a, int b) { return terms_.Binary(kLess, a, b); }

  Expression terms_;
  const int t_ = terms_.Add({kTime});
  const int x_ = terms_.Add({kCoordinate});
  const Region line_ = {{{0, 1}}};
};

TEST_F(Scans, FindsBothEndsOfAShortPulseFromEitherSide) {
  TimeScan scan = ScanOf(terms_.Binary(kAnd, Less(terms_.Constant(0.7), t_),
                                       Less(t_, terms_.Constant(0.70000001))));
  EXPECT_EQ(scan.NextSwitch(line_, 0, 1000), 0.7);
  EXPECT_EQ(scan.NextSwitch(line_, 1000, 0), 0.70000001);
  EXPECT_EQ(scan.NextSwitch(line_, 0.8, 1000), std::nullopt);
}

TEST_F(Scans, AMovingSwitchHasATimeOnlyAtAPoint) {
  TimeScan scan = ScanOf(Less(x_, t_));
  EXPECT_EQ(scan.Over(line_, 0.2, 0.6).events, kMovingSwitch);
  EXPECT_EQ(scan.NextSwitch(line_, 0.2, 0.6), std::nullopt);
  EXPECT_EQ(scan.NextSwitch(RegionOf({0.35}), 0.2, 0.6), 0.35);
}

TEST_F(Scans, LooseBoundsMakeNoSwitch) {
  TimeScan scan =
      ScanOf(Less(terms_.Binary(kAdd, t_, t_),
                  terms_.Binary(kMultiply, t_, terms_.Constant(2))));
  EXPECT_EQ(scan.Over(line_, 1, 2).events, kUniformSwitch);
  EXPECT_EQ(scan.NextSwitch(line_, 1, 2), std::nullopt);
}

TEST_F(Scans, ANarrowPeakIsNoPole) {
  const int offset = terms_.Binary(kSubtract, t_, terms_.Constant(0.3));
  const int peak = terms_.Binary(
      kDivide, x_,
      terms_.Binary(kAdd, terms_.Binary(kMultiply, offset, offset),
                    terms_.Constant(1e-20)));
  const int pole = terms_.Binary(kDivide, x_, offset);
  EXPECT_TRUE(ScanOf(peak).FindPoles(line_, 0, 1).empty());
  const Poles poles =
      ScanOf(terms_.Binary(kAdd, peak, pole)).FindPoles(line_, 0, 1);
  ASSERT_FALSE(poles.empty());
  EXPECT_TRUE(poles[pole]);
  EXPECT_FALSE(poles[peak]);
}

}  // namespace

}  // namespace nsfr
