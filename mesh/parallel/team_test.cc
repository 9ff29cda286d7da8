#include "mesh/parallel/team.h"

#include <atomic>
#include <new>
#include <thread>
#include <vector>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(Team, DoesEachItemOnce) {
  for (const int threads : {1, 2, 5}) {
    Team team(threads);
    for (const int count : {0, 1, 3, 1000}) {
      std::vector<std::atomic<int>> done(count);
      team.ForEach(count, [&](int item, int thread) {
        EXPECT_LT(thread, threads);
        ++done[item];
      });
      for (const std::atomic<int>& times : done) EXPECT_EQ(times, 1);
    }
  }
}

TEST(Team, PassesOnALackOfMemoryAndStillWorks) {
  Team team(3);
  EXPECT_THROW(team.ForEach(100,
                            [](int item, int /*thread*/) {
                              if (item == 90) throw std::bad_alloc();
                            }),
               std::bad_alloc);
  std::atomic<int> done = 0;
  team.ForEach(100, [&](int /*item*/, int /*thread*/) { ++done; });
  EXPECT_EQ(done, 100);
}

// With a fixed split this would never end.
TEST(Team, TakesOverFromAThreadThatIsHeldUp) {
  std::atomic<int> done = 0;
  Team(2).ForEach(100, [&](int item, int /*thread*/) {
    while (item == 0 && done < 90) std::this_thread::yield();
    ++done;
  });
  EXPECT_EQ(done, 100);
}

// Runs loops of 1 ms for a while. With more threads than `cores`, every third
// waits for 4 ms. Returns the share of the time that the team had that many.
double ShareAtTheRightSize(TeamSize& size, double& time, int cores) {
  constexpr double kSeconds = 60;
  double right = 0;
  const double end = time + kSeconds;
  for (int loop = 0; time < end; ++loop) {
    const int threads = size.At(time);
    const double idle = threads > cores && loop % 3 == 0 ? 4e-3 : 2e-5;
    time += 1e-3 + idle;
    if (threads > 1) size.Record({time, 1e-3 + idle, idle, 1e-5});
    if (threads == cores) right += 1e-3 + idle;
  }
  return right / kSeconds;
}

TEST(TeamSize, FollowsTheCoresThatAreFree) {
  TeamSize size(4);
  double time = 0;
  for (const int cores : {4, 3, 1, 4})
    EXPECT_GT(ShareAtTheRightSize(size, time, cores), 0.9) << cores;
}

}  // namespace

}  // namespace nsfr
