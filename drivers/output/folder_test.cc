#include "drivers/output/folder.h"

#include <filesystem>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

bool IsOutput(absl::string_view name) { return name == "probe.csv"; }

TEST(RemoveResults, LeavesWhatARunDoesNotWrite) {
  const Path folder = Path(testing::TempDir()) / "results";
  const File lock = LockFolder(folder).value();
  ASSERT_TRUE(File::Open(folder / "notes.csv").ok());
  for (const char* name :
       {"probe.csv", "checkpoint.h5.partial", kSummaryName}) {
    EXPECT_FALSE(HasResults(folder, IsOutput));
    ASSERT_TRUE(File::Open(folder / name).ok());
    EXPECT_TRUE(HasResults(folder, IsOutput)) << name;
    ASSERT_TRUE(RemoveResults(folder, IsOutput).ok());
  }
  EXPECT_TRUE(std::filesystem::exists(folder / "notes.csv"));
}

TEST(HasNothingToLose, HoldsUntilThereIsARowOrACase) {
  const Path folder = Path(testing::TempDir()) / "started";
  const File lock = LockFolder(folder).value();
  ASSERT_TRUE(File::Open(folder / "case.textproto.partial").ok());
  for (const std::string text : {"step,a\n0,1\n", "", "step,a\n"}) {
    ASSERT_TRUE(ReplaceFile({}, folder / "probe.csv", text).ok());
    EXPECT_EQ(HasNothingToLose(folder, IsOutput), !text.ends_with("1\n"));
  }
  ASSERT_TRUE(File::Open(folder / kCaseName).ok());
  EXPECT_FALSE(HasNothingToLose(folder, IsOutput));
}

}  // namespace

}  // namespace nsfr
