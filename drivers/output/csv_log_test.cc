#include "drivers/output/csv_log.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(CsvLog, ResumesFromACountedRowAndRefusesAShorterFile) {
  const Path path = Path(testing::TempDir()) / "log.csv";
  const std::vector<std::string> columns = {"a", "b,c"};
  CsvLog log;
  ASSERT_TRUE(log.Open(path, columns, 0).ok());
  ASSERT_TRUE(log.Append(1, {0.1, 2}).ok());
  const int64_t counted = log.bytes();
  ASSERT_TRUE(log.Append(2, {333, 444}).ok());

  CsvLog resumed;
  ASSERT_TRUE(resumed.Open(path, columns, counted).ok());
  ASSERT_TRUE(resumed.Append(2, {5, 6}).ok());
  EXPECT_EQ(ReadFile(path, 100).value(), "step,a,\"b,c\"\n1,0.1,2\n2,5,6\n");
  EXPECT_TRUE(absl::IsInvalidArgument(CsvLog().Open(path, columns, 99)));
}

// The checkpoint is at step 2, and no later one is written, as if each run were
// killed.
TEST(CsvLog, KeepsEachNumberUnderItsNameThroughKills) {
  const Path path = Path(testing::TempDir()) / "columns.csv";
  CsvLog log;
  ASSERT_TRUE(log.Open(path, {"a", "=b", "c\n"}, 0).ok());
  ASSERT_TRUE(log.Append(2, {1, 2, 3}).ok());
  const int64_t counted = log.bytes();
  for (int run = 0; run < 2; ++run) {
    CsvLog resumed;
    ASSERT_TRUE(resumed.Open(path, {"c\n", "d", "=b"}, counted, 2).ok());
    ASSERT_TRUE(resumed.Append(3, {30, 40, 20}).ok());
    EXPECT_EQ(ReadFile(path, 100).value(),
              "step,a,'=b,\"c\n\",d\n2,1,2,3,nan\n3,nan,20,30,40\n");
    EXPECT_EQ(resumed.bytes(), std::filesystem::file_size(path));
  }
}

TEST(CsvLog, StartsAgainIfItWasStartedAfterTheCheckpoint) {
  const Path path = Path(testing::TempDir()) / "late.csv";
  ASSERT_TRUE(ReplaceFile({}, path, "step,a\n8,1\n9,").ok());
  ASSERT_TRUE(CsvLog().Open(path, {"b"}, 9, 7).ok());
  EXPECT_EQ(ReadFile(path, 100).value(), "step,b\n");
}

TEST(CsvLog, LeavesADamagedFileAsItIs) {
  const Path path = Path(testing::TempDir()) / "damaged.csv";
  for (const auto& [text, fault] :
       {std::pair("step,a\n0,1\n1,2,3\n", "3 cells in row 2"),
        std::pair("step;a\n0;1\n1;2\n", "no step in row 1"),
        std::pair("step,a\n0,1\n1,2", "shorter"),
        std::pair("ste", "shorter")}) {
    ASSERT_TRUE(ReplaceFile({}, path, text).ok());
    EXPECT_THAT(std::string(CsvLog().Open(path, {"b"}, 15, 1).message()),
                testing::HasSubstr(fault));
    EXPECT_EQ(ReadFile(path, 100).value(), text);
  }
}

}  // namespace

}  // namespace nsfr
