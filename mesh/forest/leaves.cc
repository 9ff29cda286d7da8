#include "mesh/forest/leaves.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace nsfr {

namespace {

// Moves each cut that may fall within a family back to its first child. This
// rank has `leaves`, which start at the index `first`.
Partition KeepingFamilies(const Partition& partition, int dimension,
                          int64_t first, const Leaves& leaves,
                          const Communicator& ranks) {
  struct Numbered {
    int64_t index;
    Octant leaf;
  };
  std::vector<int64_t> cuts = partition.cuts();
  std::vector<Numbered> own;
  for (const int64_t cut : cuts) {
    for (int64_t i = std::max(cut - (1 << dimension) + 1, first);
         i <= cut && i < first + std::ssize(leaves); ++i)
      own.push_back({i, leaves[i - first]});
  }
  std::map<int64_t, Octant> near_cuts;
  for (const auto& [index, leaf] :
       ranks.Gather(std::move(own), /*to_all=*/true))
    near_cuts[index] = leaf;
  for (int rank = ranks.size() - 1; rank > 0; --rank) {
    int64_t& cut = cuts[rank];
    const Octant& leaf = near_cuts.at(cut);
    if (leaf.level > 0 &&
        near_cuts.at(cut - leaf.child_index()) == leaf.Parent().Child(0))
      cut -= leaf.child_index();
  }
  return Partition(std::move(cuts));
}

// Whether the leaves from `next` on fill `octant`. It moves past them.
bool Fills(const Octant& octant, int dimension, Leaves::const_iterator& next,
           Leaves::const_iterator end) {
  if (next == end || next->position() != octant.position()) return false;
  if (next->level <= octant.level) return (next++)->level == octant.level;
  for (int child = 0; child < 1 << dimension; ++child) {
    if (!Fills(octant.Child(child), dimension, next, end)) return false;
  }
  return true;
}

}  // namespace

Leaves UnrefinedLeaves(const Mesh& roots, const Communicator& ranks) {
  const Partition shares(roots.size(), ranks.size());
  Leaves leaves;
  for (int64_t root = shares.Begin(ranks.rank());
       root < shares.Begin(ranks.rank() + 1); ++root)
    leaves.push_back({.root = root});
  return leaves;
}

Partition Repartition(int dimension, const Communicator& ranks,
                      absl::FunctionRef<int(int64_t index)> cost,
                      Leaves& leaves) {
  const Partition present = Partition::OfCounts(std::ssize(leaves), ranks);
  if (ranks.size() == 1) return present;
  const int64_t first = present.Begin(ranks.rank());
  const Partition next = KeepingFamilies(
      present.Balanced(ranks, [&](int64_t leaf) { return cost(leaf - first); }),
      dimension, first, leaves, ranks);
  std::vector<Leaves> lists(ranks.size());
  for (int64_t i = 0; i < std::ssize(leaves); ++i)
    lists[next.Owner(first + i)].push_back(leaves[i]);
  leaves = Concatenated(ranks.ExchangeLists(std::move(lists)));
  return next;
}

// Each rank counts the leaves of an equal share of the file's roots.
std::vector<int64_t> FileIndices(Roots& roots, const Communicator& ranks,
                                 const Leaves& leaves) {
  // Some leaves in a row that have one root.
  struct Run {
    int64_t file_index;  // The root's, and in the reply the first leaf's.
    int64_t first_leaf;
    int64_t count;
  };
  const Partition holders(roots.mesh().size(), ranks.size());
  std::vector<std::vector<Run>> runs(ranks.size());
  for (int64_t first = 0, end = 0; first < std::ssize(leaves); first = end) {
    while (end < std::ssize(leaves) && leaves[end].root == leaves[first].root)
      ++end;
    const int64_t index = roots[leaves[first].root]->file_index();
    runs[holders.Owner(index)].push_back({index, first, end - first});
  }
  runs = ranks.ExchangeLists(std::move(runs));

  const int64_t first_held = holders.Begin(ranks.rank());
  std::vector<int64_t> next(holders.Begin(ranks.rank() + 1) - first_held);
  for (const std::vector<Run>& list : runs) {
    for (const Run& run : list) next[run.file_index - first_held] += run.count;
  }
  const int64_t before =
      Partition::OfCounts(std::reduce(next.begin(), next.end()), ranks)
          .Begin(ranks.rank());
  std::exclusive_scan(next.begin(), next.end(), next.begin(), before);
  for (std::vector<Run>& list : runs) {
    for (Run& run : list)
      run.file_index =
          (next[run.file_index - first_held] += run.count) - run.count;
  }

  std::vector<int64_t> indices(leaves.size());
  for (const Run& run : Concatenated(ranks.ExchangeLists(std::move(runs))))
    std::iota(indices.begin() + run.first_leaf,
              indices.begin() + run.first_leaf + run.count, run.file_index);
  return indices;
}

// The leaves go first to the rank that holds their root's index in the file,
// which has been told where that root is on the curve.
std::optional<Leaves> LeavesFromFileOrder(const Mesh& roots,
                                          const Communicator& ranks,
                                          const std::vector<Octant>& saved) {
  const Partition shares(roots.size(), ranks.size());
  const int64_t first = shares.Begin(ranks.rank());
  const int64_t end = shares.Begin(ranks.rank() + 1);
  std::vector<std::vector<std::array<int64_t, 2>>> places(ranks.size());
  for (int64_t root = first; root < end; ++root)
    places[shares.Owner(roots.FileIndex(root))].push_back(
        {roots.FileIndex(root), root});
  std::vector<int64_t> on_curve(end - first);
  for (const auto& [index, root] :
       Concatenated(ranks.ExchangeLists(std::move(places))))
    on_curve[index - first] = root;

  bool known = true;
  std::vector<Leaves> lists(ranks.size());
  for (const Octant& leaf : saved) {
    known &= leaf.root >= 0 && leaf.root < roots.size();
    if (known) lists[shares.Owner(leaf.root)].push_back(leaf);
  }
  Leaves leaves = Concatenated(ranks.ExchangeLists(std::move(lists)));
  lists.assign(ranks.size(), {});
  for (Octant& leaf : leaves) {
    leaf.root = on_curve[leaf.root - first];
    lists[shares.Owner(leaf.root)].push_back(leaf);
  }
  leaves = Concatenated(ranks.ExchangeLists(std::move(lists)));
  std::ranges::sort(leaves, {}, &Octant::position);

  auto next = leaves.cbegin();
  for (int64_t root = first; root < end; ++root)
    known =
        known && Fills({.root = root}, roots.dimension(), next, leaves.cend());
  if (ranks.Min(known && next == leaves.cend() ? 1 : 0) == 0)
    return std::nullopt;
  return leaves;
}

}  // namespace nsfr
