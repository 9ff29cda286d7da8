#include "drivers/checkpoint/checkpoint.h"

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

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

TEST(CheckpointWriter, SavesEachDeclaredFieldBesideTheState) {
  const BoxShape shape = UnevenBox(2);
  const Box box(shape);
  const Space space(box, SampleScheme("euler", 2, 2));
  const MeshValues values = NoisyState(space.scheme(), shape);
  Field mean = space.NewField(1, 2);
  space.ForEachElement([&](Slot slot, int) {
    mean.Set(slot, {static_cast<double>(space.FileIndex(slot)), 0.5});
  });
  const Path path = Path(testing::TempDir()) / "fields.h5";
  SavedValues saved;
  saved.Set("clock/time", 3.0);
  ASSERT_EQ(CheckpointWriter(space).Write(path, ToField(space, values),
                                          {{"mean", &mean}}, saved),
            absl::OkStatus());

  auto file = CheckpointFile::Open(path).value();
  EXPECT_EQ(file->values().Real("clock/time"), 3);
  Field state = space.NewState();
  Field restored = space.NewField(1, 2);
  ASSERT_TRUE(RestoreState(*file, space, state).ok());
  ASSERT_TRUE(RestoreFields(*file, space, {{"mean", &restored}}).ok());
  EXPECT_EQ(FromField(space, state), values);
  EXPECT_EQ(FromField(space, restored), FromField(space, mean));
  EXPECT_NE(RestoreFields(*file, space, {{"other", &restored}})
                .message()
                .find("lacks the field other"),
            std::string::npos);

  file.reset();  // Or HDF5 would answer from its cache.
  const std::array<double, 2> entry = {7, 0.5};
  const size_t at =
      ReadFile(path, 1 << 20)
          .value()
          .find(reinterpret_cast<const char*>(entry.data()), 0, sizeof entry);
  ASSERT_TRUE(File::Open(path).value().WriteAt(at, "x").ok());
  EXPECT_NE(
      VerifyCheckpoint(path, {}).message().find("its mean does not match"),
      std::string::npos);
}

}  // namespace

}  // namespace nsfr
