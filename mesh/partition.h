// Which rank owns which stretch of the space-filling curve.
#ifndef NSFR_MESH_PARTITION_H_
#define NSFR_MESH_PARTITION_H_

#include <cstdint>

namespace nsfr {

class Partition {
 public:
  Partition(int64_t elements, int ranks) : elements_(elements), ranks_(ranks) {}

  // A rank owns the elements from Begin(rank) up to Begin(rank + 1), perhaps
  // none.
  int64_t Begin(int rank) const {
    if (rank == ranks_) return elements_;
    const auto even = static_cast<int64_t>(__int128{elements_} * rank / ranks_);
    // Where it costs little balance, cuts fall between the curve's 2x2x2
    // blocks.
    return elements_ / ranks_ >= 64 ? even - even % 8 : even;
  }

  int Owner(int64_t element) const {
    int low = 0;
    for (int high = ranks_; high - low > 1;) {
      const int middle = low + (high - low) / 2;
      (Begin(middle) <= element ? low : high) = middle;
    }
    return low;
  }

 private:
  int64_t elements_;
  int ranks_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_PARTITION_H_
