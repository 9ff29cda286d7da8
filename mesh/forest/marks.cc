#include "mesh/forest/marks.h"

#include <algorithm>

namespace nsfr {

namespace {

// Takes back the wish to merge of each leaf whose siblings are not all leaves
// with that wish. A family of leaves is always on one rank.
void AgreeOnMerging(const RefinedMesh& mesh, WantedLevels& wanted) {
  const absl::Span<const Octant> leaves = mesh.own();
  const size_t children = size_t{1} << mesh.dimension();
  for (size_t i = 0; i < leaves.size();) {
    const int level = leaves[i].level;
    size_t end = i;
    while (end < std::min(i + children, leaves.size()) &&
           leaves[end].level == level && wanted[end] < level)
      ++end;
    if (end == i + children && leaves[i].child_index() == 0) {
      i = end;
    } else {
      wanted[i] = std::max(wanted[i], static_cast<int8_t>(level));
      ++i;
    }
  }
}

}  // namespace

WantedLevels PresentLevels(const RefinedMesh& mesh) {
  WantedLevels levels;
  levels.reserve(mesh.own().size());
  for (const Octant& leaf : mesh.own())
    levels.push_back(static_cast<int8_t>(leaf.level));
  return levels;
}

void AddBuffer(const RefinedMesh& mesh, std::vector<int8_t> demands, int layers,
               WantedLevels& wanted) {
  for (int layer = 0; layer < layers; ++layer) {
    const std::vector<int8_t> near = mesh.GreatestOfNeighbours(demands);
    for (size_t i = 0; i < demands.size(); ++i)
      demands[i] = std::max(demands[i], near[i]);
  }
  const absl::Span<const Octant> leaves = mesh.own();
  for (size_t i = 0; i < wanted.size(); ++i)
    wanted[i] = std::max(
        wanted[i],
        std::min(demands[i], static_cast<int8_t>(leaves[i].level + 1)));
}

void Balance(const RefinedMesh& mesh, WantedLevels& wanted) {
  for (bool raised = true; raised;) {
    AgreeOnMerging(mesh, wanted);
    const std::vector<int8_t> near = mesh.GreatestOfNeighbours(wanted);
    raised = false;
    for (size_t i = 0; i < wanted.size(); ++i) {
      if (wanted[i] + 1 >= near[i]) continue;
      wanted[i] = static_cast<int8_t>(near[i] - 1);
      raised = true;
    }
    raised = mesh.ranks().Max(raised ? 1 : 0) > 0;
  }
}

Leaves NextLeaves(const RefinedMesh& mesh, const WantedLevels& wanted) {
  Leaves next;
  next.reserve(wanted.size());
  for (size_t i = 0; i < wanted.size(); ++i) {
    const Octant& leaf = mesh.own()[i];
    if (wanted[i] == leaf.level) {
      next.push_back(leaf);
    } else if (wanted[i] > leaf.level) {
      for (int child = 0; child < 1 << mesh.dimension(); ++child)
        next.push_back(leaf.Child(child));
    } else if (leaf.child_index() == 0) {
      next.push_back(leaf.Parent());
    }
  }
  return next;
}

MarkCounts CountMarks(const RefinedMesh& mesh, const WantedLevels& wanted) {
  uint64_t splitting = 0;
  uint64_t merging = 0;
  for (size_t i = 0; i < wanted.size(); ++i) {
    if (wanted[i] > mesh.own()[i].level) ++splitting;
    if (wanted[i] < mesh.own()[i].level) ++merging;
  }
  return {static_cast<int64_t>(mesh.ranks().WrappingSum(splitting)),
          static_cast<int64_t>(mesh.ranks().WrappingSum(merging))};
}

}  // namespace nsfr
