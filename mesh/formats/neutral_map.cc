#include "mesh/formats/neutral_map.h"

#include <algorithm>
#include <optional>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "mesh/formats/line_reader.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// Moves one axis to the end, with the value `last`.
GridIndex WithoutAxis(GridIndex index, int axis, int64_t last) {
  std::rotate(index.begin() + axis, index.begin() + axis + 1, index.end());
  index[2] = last;
  return index;
}

class NeutralMapParser {
 public:
  NeutralMapParser(absl::string_view text, BlockGrid& grid)
      : in_(text), grid_(grid) {}

  absl::Status Parse() && {
    const int64_t blocks = in_.Integer(in_.Split(NextLine(), 1)[0]);
    if (blocks != std::ssize(grid_.blocks))
      in_.Fail(absl::StrCat("the map has ", blocks, " blocks, and the grid ",
                            grid_.blocks.size()));
    for (const Block& block : grid_.blocks) ReadSize(block);
    for (absl::string_view line = NextLine(); !line.empty(); line = NextLine())
      ReadPatches(line);
    return in_.status();
  }

 private:
  struct MappedBlock {
    GridIndex size;
    std::optional<int> extra_axis;  // The one that a 2D grid lacks.
  };

  // Skips comments, and removes the backslash with which a line may end.
  absl::string_view NextLine() {
    while (in_.Next()) {
      const absl::string_view line =
          absl::StripAsciiWhitespace(absl::StripSuffix(in_.line(), "\\"));
      if (!line.empty() && line[0] != '#') return line;
    }
    return {};
  }

  void ReadSize(const Block& block) {
    const Words words = in_.Split(NextLine(), 4);
    MappedBlock& mapped = mapped_.emplace_back();
    for (int axis = 0; axis < 3; ++axis)
      mapped.size[axis] = in_.Integer(words[1 + axis]);
    for (int axis = 0; axis < 3; ++axis) {
      if (mapped.size[axis] <= 2 &&
          WithoutAxis(mapped.size, axis, 1) == block.size)
        mapped.extra_axis = axis;
    }
    if (!mapped.extra_axis && mapped.size != block.size)
      in_.Fail(absl::StrCat(
          block.name, " has ", absl::StrJoin(mapped.size, " x "),
          " points in the map, and ",
          absl::StrJoin(absl::MakeSpan(block.size).first(block.dimension()),
                        " x "),
          " in the grid. Use the map of this grid"));
  }

  void ReadPatches(absl::string_view line) {
    const bool quoted = line[0] == '\'' || line[0] == '"';
    const size_t end =
        std::min(quoted ? line.find(line[0], 1) : line.find_first_of(", \t"),
                 line.size());
    const std::string name(absl::StripAsciiWhitespace(
        line.substr(quoted ? 1 : 0, end - (quoted ? 1 : 0))));
    const bool connects = absl::StrReplaceAll(absl::AsciiStrToLower(name),
                                              {{"_", "-"}}) == "one-to-one";
    const Words words = in_.Split(line.substr(std::min(end + 1, line.size())),
                                  connects ? 12 : 6);
    if (name.empty()) in_.Fail("a patch has no type");
    for (int part = 0; part < (connects ? 2 : 1); ++part)
      AddPatch(connects ? BlockPatch::Kind::kConnection
                        : BlockPatch::Kind::kCondition,
               name, absl::MakeSpan(words).subspan(6 * part, 6));
  }

  // The words are the block, the face, and the first and last point along each
  // of the face's axes. Faces 1 to 6 are the lower and upper ends of k, i and
  // j, and their axes follow in cyclic order.
  void AddPatch(BlockPatch::Kind kind, const std::string& name,
                absl::Span<const absl::string_view> words) {
    const int64_t block = in_.Integer(words[0]) - 1;
    const int64_t face = in_.Integer(words[1]) - 1;
    if (block < 0 || block >= std::ssize(mapped_) || face < 0 || face > 5)
      in_.Fail("expected one of the blocks, and a face from 1 to 6");
    if (!in_.ok()) return;
    const auto& [size, extra_axis] = mapped_[block];
    const int normal = static_cast<int>(face / 2 + 2) % 3;
    std::array<GridIndex, 2> ends = {};
    for (int end = 0; end < 2; ++end) {
      ends[end][normal] = face % 2 * (size[normal] - 1);
      for (const int axis : {1, 2})
        ends[end][(normal + axis) % 3] = in_.Integer(words[2 * axis + end]) - 1;
    }
    IndexBox box = IndexBox::Between(ends[0], ends[1]);
    if (!IndexBox::Of(size).Contains(box))
      in_.Fail(absl::StrCat("the range of \"", name,
                            "\" leaves its block, which has ",
                            absl::StrJoin(size, " x "), " points"));
    if (!in_.ok() || extra_axis == normal) return;
    if (extra_axis)
      box = {WithoutAxis(box.lower, *extra_axis, 0),
             WithoutAxis(box.upper, *extra_axis, 0)};
    grid_.patches.push_back({kind, {name}, static_cast<int>(block), {box}});
  }

  LineReader in_;
  BlockGrid& grid_;
  std::vector<MappedBlock> mapped_;
};

}  // namespace

absl::Status ReadNeutralMap(absl::string_view text, BlockGrid& grid) {
  return NeutralMapParser(text, grid).Parse();
}

}  // namespace nsfr
