#include "mesh/parallel/partition.h"

#include <algorithm>
#include <numeric>

#include "mesh/parallel/communicator.h"

namespace nsfr {

namespace {

int64_t ShareOf(int64_t total, int rank, int ranks) {
  return static_cast<int64_t>(__int128{total} * rank / ranks);
}

}  // namespace

Partition::Partition(int64_t elements, int ranks) {
  for (int rank = 0; rank <= ranks; ++rank)
    cuts_.push_back(ShareOf(elements, rank, ranks));
  AlignCuts();
}

Partition::Partition(int64_t elements, const Communicator& ranks,
                     absl::FunctionRef<int(int64_t element)> cost)
    : Partition(Partition(elements, ranks.size()).Balanced(ranks, cost)) {
  AlignCuts();
}

Partition Partition::OfCounts(int64_t own, const Communicator& ranks) {
  std::vector<int64_t> cuts = {0};
  for (const int64_t count : ranks.Gather(std::vector{own}, /*to_all=*/true))
    cuts.push_back(cuts.back() + count);
  return Partition(std::move(cuts));
}

Partition Partition::Balanced(
    const Communicator& ranks,
    absl::FunctionRef<int(int64_t element)> cost) const {
  if (ranks.size() == 1) return *this;
  const int64_t begin = Begin(ranks.rank());
  const int64_t end = Begin(ranks.rank() + 1);
  int64_t own = 0;
  for (int64_t element = begin; element < end; ++element) own += cost(element);
  const std::vector<int64_t> sums =
      ranks.Gather(std::vector{own}, /*to_all=*/true);
  const int64_t total = std::reduce(sums.begin(), sums.end());

  // A rank begins at the element within whose cost its share does.
  int64_t reached = std::reduce(sums.begin(), sums.begin() + ranks.rank());
  int next = 0;
  while (ShareOf(total, next, ranks.size()) < reached) ++next;
  std::vector<int64_t> found;
  for (int64_t element = begin; element < end; ++element) {
    reached += cost(element);
    for (; ShareOf(total, next, ranks.size()) < reached; ++next)
      found.push_back(element);
  }
  found = ranks.Gather(std::move(found), /*to_all=*/true);
  found.push_back(cuts_.back());
  return Partition(std::move(found));
}

// Where it costs little balance, cuts fall between the curve's 2x2x2 blocks.
void Partition::AlignCuts() {
  for (size_t rank = 1; rank + 1 < cuts_.size(); ++rank) {
    if (cuts_[rank] - cuts_[rank - 1] >= 64) cuts_[rank] -= cuts_[rank] % 8;
  }
}

int Partition::Owner(int64_t element) const {
  return static_cast<int>(std::ranges::upper_bound(cuts_, element) -
                          cuts_.begin()) -
         1;
}

}  // namespace nsfr
