#include "drivers/text/shared_writer.h"

#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(SharedWriter, GivesEachAlignedBlockOneOwner) {
  constexpr int64_t kBlock = SharedWriter::kBlockBytes;
  EXPECT_EQ(kBlock % (64 << 10), 0);  // The largest page in common use.
  EXPECT_EQ(SharedWriter::OwnerOf(kBlock - 1, 3), 0);
  EXPECT_EQ(SharedWriter::OwnerOf(kBlock, 3), 1);
  EXPECT_EQ(SharedWriter::OwnerOf(3 * kBlock, 3), 0);
}

TEST(SharedWriter, PlacesPartsThatComeInAnyOrderAndKeepsTheGaps) {
  const Path path = Path(testing::TempDir()) / "parts";
  const File file = File::Open(path).value();
  std::string wanted(3 * SharedWriter::kBlockBytes, '.');
  ASSERT_TRUE(file.WriteAt(0, wanted).ok());
  const Communicator alone;
  SharedWriter writer(alone, file);
  char letter = 'a';
  for (const auto& [offset, size] :
       {std::pair(900, 2200000), {5, 10}, {15, 800}}) {
    const std::string part(size, letter++);
    writer.Add(offset, part.data(), size);
    wanted.replace(offset, size, part);
  }
  ASSERT_TRUE(writer.Flush().ok());
  EXPECT_TRUE(ReadFile(path, 1 << 30).value() == wanted);
}

TEST(ReplaceFile, KeepsTheOldFileIfTheNewOneDoesNotVerify) {
  const Path path = Path(testing::TempDir()) / "kept";
  ASSERT_TRUE(ReplaceFile({}, path, "old").ok());
  const absl::Status status = ReplaceFile(
      {}, path, [](const Path&) { return absl::StatusOr<int64_t>(0); },
      [](const File& file, int64_t) { return file.WriteAt(0, "new"); },
      [](const Path& written) {
        return absl::DataLossError(*ReadFile(written, 9));
      });
  EXPECT_EQ(status.message(), "new");
  EXPECT_EQ(ReadFile(path, 9).value(), "old");
  EXPECT_FALSE(std::filesystem::exists(path.string() + kTemporarySuffix));
}

}  // namespace

}  // namespace nsfr
