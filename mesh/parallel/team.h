// The threads of one rank, which share a loop by work stealing.
//
// Each thread starts on an equal range of the items. One that finishes steals
// half of the longest range that is left, so the split follows the items' real
// cost.
#ifndef NSFR_MESH_PARALLEL_TEAM_H_
#define NSFR_MESH_PARALLEL_TEAM_H_

#include <atomic>
#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "mesh/parallel/team_size.h"

namespace nsfr {

class Team {
 public:
  using Work = absl::FunctionRef<void(int item, int thread)>;

  explicit Team(int threads) : runs_(threads), size_(threads) {}

  // The greatest number of threads that work at once. They are numbered from 0,
  // which is the calling thread.
  int threads() const { return static_cast<int>(runs_.size()); }

  // Calls `work` for each item from 0 to count - 1, and returns when all are
  // done. Which thread takes an item varies, so no result may depend on it. An
  // exception on any thread reaches the caller. Calls must not be nested.
  void ForEach(int count, Work work);

 private:
  struct alignas(8) Span {
    int begin;
    int end;
  };
  struct alignas(128) Run {
    std::atomic<Span> left;
    double busy;  // The seconds that the thread has worked on this loop.
  };

  bool Steal(int thread, int team);
  void WorkThrough(int thread, int team, Work work);

  std::vector<Run> runs_;
  TeamSize size_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_PARALLEL_TEAM_H_
