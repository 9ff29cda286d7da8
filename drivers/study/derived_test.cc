#include "drivers/study/derived.h"

#include <fstream>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

pb::Derived DerivedBy(const char* formula) {
  pb::Derived derived;
  derived.set_formula(formula);
  return derived;
}

TEST(Derive, PrefersAKnownValueToTheHistorysLast) {
  const Path folder = testing::TempDir();
  std::ofstream(folder / "history.csv") << "step,time,a,b\n0,0,1,2\n1,1,9,4\n";
  EXPECT_EQ(Derive(DerivedBy("sqrt(a) + b"), {{"b", 10}}, folder).value(), 13);
  EXPECT_FALSE(Derive(DerivedBy("c"), {}, folder).ok());
}

TEST(CheckFormula, RefusesBadSyntaxAndAPosition) {
  EXPECT_EQ(CheckFormula(DerivedBy("a/pi")), absl::OkStatus());
  EXPECT_FALSE(CheckFormula(DerivedBy("a/")).ok());
  EXPECT_FALSE(CheckFormula(DerivedBy("a*x")).ok());
}

}  // namespace

}  // namespace nsfr
