// Which rank owns which stretch of the space-filling curve.
#ifndef NSFR_MESH_PARALLEL_PARTITION_H_
#define NSFR_MESH_PARALLEL_PARTITION_H_

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"

namespace nsfr {

class Communicator;

class Partition {
 public:
  // Into equal numbers of elements.
  Partition(int64_t elements, int ranks);
  // Into equal sums of a positive cost. Every rank calls this, and asks for the
  // cost of an equal share of the elements.
  Partition(int64_t elements, const Communicator& ranks,
            absl::FunctionRef<int(int64_t element)> cost);

  // A rank owns the elements from Begin(rank) up to Begin(rank + 1), perhaps
  // none.
  int64_t Begin(int rank) const { return cuts_[rank]; }
  int Owner(int64_t element) const;

 private:
  void AlignCuts();

  std::vector<int64_t> cuts_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_PARALLEL_PARTITION_H_
