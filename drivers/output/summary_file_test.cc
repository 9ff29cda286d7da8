#include "drivers/output/summary_file.h"

#include <fstream>

#include "gtest/gtest.h"

namespace nsfr {
namespace {

TEST(SummaryFile, HoldsAScalarsErrorsUnderItsNameAndReadsBack) {
  pb::Summary summary;
  summary.set_steps(4000000000);
  summary.set_message("\n \"errors\": {");
  summary.mutable_errors()->mutable_density()->set_l2(0.5);
  (*summary.mutable_errors()->mutable_scalars())["dye"].set_l2(0.1);
  const std::string text = SummaryJson(summary);
  EXPECT_NE(
      text.find(
          "\"errors\": {\n  \"dye\": {\n   \"l2\": 0.1\n  },\n  \"density\""),
      std::string::npos)
      << text;

  const Path path = Path(testing::TempDir()) / "summary.json";
  std::ofstream(path) << text;
  pb::Summary read;
  ASSERT_TRUE(ReadSummary(path, read).ok());
  EXPECT_EQ(read.DebugString(), summary.DebugString());
}

}  // namespace
}  // namespace nsfr
