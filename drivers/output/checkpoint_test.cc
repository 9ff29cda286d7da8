#include "drivers/output/checkpoint.h"

#include "gtest/gtest.h"

namespace nsfr {

namespace {

// As a page that NFS has lost would be.
TEST(VerifyCheckpoint, FindsZerosInTheState) {
  const std::string bytes =
      ReadFile("testdata/checkpoints/version_1.h5", 1 << 20).value();
  const Path path = Path(testing::TempDir()) / "checkpoint.h5";
  const File file = File::Open(path).value();
  ASSERT_TRUE(file.WriteAt(0, bytes).ok());
  EXPECT_EQ(VerifyCheckpoint(path, {}), absl::OkStatus());
  const std::vector<double> element =
      CheckpointFile::Open(path).value()->ReadElements(7, 1).value();
  const size_t at = bytes.find(reinterpret_cast<const char*>(element.data()), 0,
                               element.size() * sizeof(double));
  ASSERT_TRUE(file.WriteAt(at, std::string(8, '\0')).ok());
  EXPECT_NE(VerifyCheckpoint(path, {}).message().find("does not match"),
            std::string::npos);
}

}  // namespace

}  // namespace nsfr
