#include "drivers/output/csv_log.h"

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

}  // namespace

}  // namespace nsfr
