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

}  // namespace

}  // namespace nsfr
