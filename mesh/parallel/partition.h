// The domain decomposition: each rank owns a contiguous range of the
// space-filling curve.
#ifndef NSFR_MESH_PARALLEL_PARTITION_H_
#define NSFR_MESH_PARALLEL_PARTITION_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"

namespace nsfr {

class Communicator;

class Partition {
 public:
  // Gives the ranks nearly equal numbers of elements.
  Partition(int64_t elements, int ranks);
  // Gives the ranks nearly equal sums of `cost`, which must be positive. Every
  // rank must call this, and evaluates `cost` on an equal share of the
  // elements.
  Partition(int64_t elements, const Communicator& ranks,
            absl::FunctionRef<int(int64_t element)> cost);

  // The partition in which rank i begins at cuts[i]. The last entry is the
  // number of elements.
  explicit Partition(std::vector<int64_t> cuts) : cuts_(std::move(cuts)) {}

  // The partition in which this rank has `own` elements. Every rank must call
  // it.
  static Partition OfCounts(int64_t own, const Communicator& ranks);

  // The partition of the same elements into nearly equal sums of `cost`, which
  // must be positive. Every rank must call it, and evaluates `cost` on its
  // range of this partition.
  Partition Balanced(const Communicator& ranks,
                     absl::FunctionRef<int(int64_t element)> cost) const;

  const std::vector<int64_t>& cuts() const { return cuts_; }

  // A rank's first element. The rank owns the range [Begin(rank), Begin(rank +
  // 1)), which may be empty.
  int64_t Begin(int rank) const { return cuts_[rank]; }
  int Owner(int64_t element) const;

 private:
  void AlignCuts();

  std::vector<int64_t> cuts_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_PARALLEL_PARTITION_H_
