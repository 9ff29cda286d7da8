#include "drivers/control/formula_sites.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <map>
#include <utility>

namespace nsfr {

namespace {

constexpr double kUnbounded = std::numeric_limits<double>::infinity();
constexpr Interval kEmpty = {kUnbounded, -kUnbounded};
constexpr Region kNowhere = {kEmpty, kEmpty, kEmpty};

// A block is so many elements in a row along the space-filling curve.
constexpr int kBlockSize = 32;

void Include(const Region& part, Region& box) {
  for (size_t axis = 0; axis < box.size(); ++axis)
    box[axis] = Hull(box[axis], part[axis]);
}

}  // namespace

FormulaSites::FormulaSites(const Space& space, std::optional<int> boundary)
    : space_(space) {
  std::vector<Cell> cells;
  if (!boundary) {
    for (const Slot slot : space.batches().slots()) cells.push_back({slot, -1});
  }
  for (const BoundaryPatch& patch : space.batches().patches()) {
    if (patch.boundary != boundary) continue;
    for (int lane = 0; lane < space.batches().filled(patch.batch); ++lane) {
      if ((patch.lanes >> lane & 1) != 0)
        cells.push_back({{patch.batch, lane}, patch.face});
    }
  }
  space.team().ForEach(static_cast<int>(cells.size()),
                       [&](int i, int /*thread*/) {
                         cells[i].box = kNowhere;
                         for (const Point& x : NodesOf(cells[i]))
                           Include(RegionOf(x), cells[i].box);
                       });

  std::map<int64_t, Block> blocks;
  Region own = kNowhere;
  for (const Cell& cell : cells) {
    const int64_t index = space.batches().element(cell.slot) / kBlockSize;
    Block& block = blocks.try_emplace(index, Block{kNowhere, {}}).first->second;
    Include(cell.box, block.box);
    Include(cell.box, own);
    block.cells.push_back(cell);
  }

  // A rank's elements lie in a row, so it can share only its first block and
  // its last with other ranks.
  struct Shared {
    int64_t index;
    Region box;
    Region rank_box;
  };
  std::vector<Shared> ends;
  if (!blocks.empty()) {
    for (const auto* end : {&*blocks.begin(), &*blocks.rbegin()})
      ends.push_back({end->first, end->second.box, own});
  }
  for (const Shared& shared : space.ranks().Gather(ends, /*to_all=*/true)) {
    if (!whole_) whole_ = kNowhere;
    Include(shared.rank_box, *whole_);
    if (const auto found = blocks.find(shared.index); found != blocks.end())
      Include(shared.box, found->second.box);
  }
  for (auto& [index, block] : blocks) blocks_.push_back(std::move(block));
}

std::vector<Point> FormulaSites::NodesOf(const Cell& cell) const {
  return cell.face < 0 ? space_.NodePoints(cell.slot)
                       : space_.FacePoints(cell.slot, cell.face);
}

void FormulaSites::ForEach(
    absl::FunctionRef<bool(const Region& box, int thread)> is_of_interest,
    absl::FunctionRef<void(const std::vector<Point>& nodes, int thread)> visit)
    const {
  space_.team().ForEach(static_cast<int>(blocks_.size()),
                        [&](int i, int thread) {
                          if (!is_of_interest(blocks_[i].box, thread)) return;
                          for (const Cell& cell : blocks_[i].cells) {
                            if (is_of_interest(cell.box, thread))
                              visit(NodesOf(cell), thread);
                          }
                        });
}

}  // namespace nsfr
