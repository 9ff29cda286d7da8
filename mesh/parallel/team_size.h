// Adapts the number of threads to the load that other programs put on the
// cores.
//
// A loop ends when its last thread does. A thread that shares its core is
// preempted for milliseconds at a time, and all the others wait for it. The
// team then does better with one thread fewer, and tries one more again now and
// then.
#ifndef NSFR_MESH_PARALLEL_TEAM_SIZE_H_
#define NSFR_MESH_PARALLEL_TEAM_SIZE_H_

#include <algorithm>

namespace nsfr {

// Call At() before each loop, and Record() after each loop that ran in
// parallel.
class TeamSize {
 public:
  // The timings of one parallel loop, in seconds.
  struct Loop {
    double end;
    double length;
    double idle;  // The longest that any thread did not work.
    double item;  // The mean time for one item.
  };

  explicit TeamSize(int threads) : most_(threads), size_(threads) {}

  // The number of threads for a loop that starts at `time`, in seconds.
  int At(double time) {
    if (size_ < most_ && time > retry_at_) {
      ++size_;
      on_trial_ = true;
      retry_at_ = time + kShortestWait;
      looped_ = stalled_ = 0;
    }
    return size_;
  }

  // Records a loop that ran on At() threads, and drops a thread if the team has
  // stalled too much.
  void Record(const Loop& loop) {
    looped_ += loop.length;
    if (loop.idle > kLeastStall + 4 * loop.item) stalled_ += loop.idle;
    // A team of n that stalls for 1 / n of its time is no better than n - 1.
    const double window = on_trial_ ? kWindow / 2 : kWindow;
    if (stalled_ > std::max(0.7 / size_, 0.15) * std::max(looped_, window)) {
      --size_;
      wait_ = on_trial_ ? std::min(2 * wait_, kLongestWait) : kShortestWait;
      retry_at_ = loop.end + wait_;
    } else if (looped_ < kWindow) {
      return;
    }
    on_trial_ = false;
    looped_ = stalled_ = 0;
  }

 private:
  static constexpr double kLeastStall =
      3e-4;  // Longer than a thread takes to wake.
  static constexpr double kWindow = 0.06;  // Many scheduler time slices.
  static constexpr double kShortestWait = 0.25;
  static constexpr double kLongestWait = 4;

  int most_;
  int size_;
  bool on_trial_ = false;
  double looped_ = 0;
  double stalled_ = 0;
  double wait_ = kShortestWait;
  double retry_at_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_MESH_PARALLEL_TEAM_SIZE_H_
