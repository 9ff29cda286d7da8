// The threads of one rank, and how they share a loop.
//
// Each starts on an equal run of the items, and one that finishes takes over
// half of the longest run that is left. So the split follows the items' real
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

  // The most that work at once. Their numbers start at 0, the caller's.
  int threads() const { return static_cast<int>(runs_.size()); }

  // Which thread takes an item varies, so no result may depend on it. An
  // exception on any thread reaches the caller.
  void ForEach(int count, Work work);

 private:
  struct alignas(8) Span {
    int begin;
    int end;
  };
  struct alignas(128) Run {
    std::atomic<Span> left;
    double busy;  // For how long its thread has worked on this loop.
  };

  bool TakeOver(int thread, int team);
  void WorkThrough(int thread, int team, Work work);

  std::vector<Run> runs_;
  TeamSize size_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_PARALLEL_TEAM_H_
