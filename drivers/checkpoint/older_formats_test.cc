#include "drivers/checkpoint/older_formats.h"

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {
namespace {

SavedValues Migrated(const std::vector<std::string>& overrides) {
  SavedValues old;
  old.Set("case_text", ToText(SampleCase(kGasCase, overrides).value().spec));
  old.Set("previous_error", 0.25);
  old.Set("next_dt", 0.5);
  old.Set("time", 3.0);
  return MigrateFormat2(old);
}

TEST(MigrateFormat2, GivesEachOldNameTheMeaningThatItHadInThatRun) {
  EXPECT_EQ(Migrated({}).Real("stepper/limit_ratio"), 0.25);
  EXPECT_EQ(
      Migrated({"time.tolerance=1e-5"}).Real("stepper/error_over_tolerance"),
      0.25);
  const SavedValues implicit =
      Migrated({"time.method=ESDIRK3", "time.tolerance=1e-5"});
  EXPECT_EQ(implicit.Real("implicit/last_error"), 0.25);
  EXPECT_EQ(implicit.all().size(), 4);
  EXPECT_EQ(implicit.Real("stepper/next_step"), 0.5);
  EXPECT_EQ(Migrated({"steady={}"}).Real("steady/next_cfl"), 0.5);
  EXPECT_EQ(Format2Copies(implicit).Real("previous_error"), 0.25);
}

}  // namespace
}  // namespace nsfr
