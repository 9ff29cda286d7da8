#include "mesh/formats/plot3d_binary.h"

#include <algorithm>
#include <bit>

#include "gmock/gmock.h"
#include "mesh/structured/block_cells.h"
#include "mesh/testing/block_samples.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::HasSubstr;

struct BinaryVariant {
  // Each bit of `bits` makes one choice, and the rest the size of the markers.
  explicit BinaryVariant(int bits)
      : swapped(bits & 1),
        single(bits & 2),
        iblank(bits & 4),
        solid(bits & 8),
        several(bits & 16),
        marker_bytes(bits / 32 * 4) {}

  template <class Number>
  std::string Bytes(Number number) const {
    auto bytes = std::bit_cast<std::array<char, sizeof number>>(number);
    if (swapped) std::ranges::reverse(bytes);
    return {bytes.begin(), bytes.end()};
  }

  std::string Record(const std::string& data) const {
    const std::string marker = marker_bytes == 0 ? ""
                               : marker_bytes == 4
                                   ? Bytes<int32_t>(data.size())
                                   : Bytes<int64_t>(data.size());
    return marker + data + marker;
  }

  std::vector<Block> Blocks() const {
    const int64_t layers = solid ? 2 : 1;
    std::vector blocks = {UnitBlock({4, 3, layers}, {0.5, -1, 0})};
    if (several) blocks.push_back(UnitBlock({2, 3, layers}, {3.5, -1, 0}));
    return blocks;
  }

  std::string File() const {
    std::string sizes;
    std::string records;
    for (const Block& block : Blocks()) {
      std::string data;
      for (int axis = 0; axis < block.dimension(); ++axis) {
        sizes += Bytes<int32_t>(block.size[axis]);
        for (const Point& point : block.points)
          data += single ? Bytes<float>(point[axis]) : Bytes(point[axis]);
      }
      for (size_t i = 0; iblank && i < block.points.size(); ++i)
        data += Bytes(1);
      records += Record(data);
    }
    return (several ? Record(Bytes(2)) : "") + Record(sizes) + records;
  }

  bool swapped, single, iblank, solid, several;
  int marker_bytes;
};

TEST(ReadPlot3dBinary, FindsEveryVariant) {
  for (int bits = 0; bits < 96; ++bits) {
    const BinaryVariant variant(bits);
    const std::string file = variant.File();
    EXPECT_TRUE(FitsPlot3dBinary(file.substr(0, 80), file.size())) << bits;
    const absl::StatusOr<BlockGrid> grid = ReadPlot3dBinary(file, 1 << 20);
    ASSERT_TRUE(grid.ok()) << bits << grid.status();
    ASSERT_EQ(grid->blocks.size(), variant.Blocks().size()) << bits;
    EXPECT_EQ(grid->blocks.back().points, variant.Blocks().back().points)
        << bits;
  }
}

// Half of a stream of doubles has the length of one of floats.
TEST(ReadPlot3dBinary, RefusesAFileThatIsCutShort) {
  for (const int bits : {8, 26, 32, 57, 92}) {
    const std::string file = BinaryVariant(bits).File();
    for (size_t length = 0; length < file.size(); ++length)
      EXPECT_NE(RefusalOf(JoinBlocks(
                    ReadPlot3dBinary(file.substr(0, length), 1 << 20))),
                "")
          << bits << " " << length;
    EXPECT_THAT(
        std::string(ReadPlot3dBinary(file.substr(0, file.size() - 3), 1 << 20)
                        .status()
                        .message()),
        HasSubstr("cut short"));
  }
}

TEST(ReadPlot3dBinary, KeepsToItsMemory) {
  EXPECT_THAT(
      std::string(
          ReadPlot3dBinary(BinaryVariant(0).File(), 100).status().message()),
      HasSubstr("GB of memory"));
}

}  // namespace

}  // namespace nsfr
