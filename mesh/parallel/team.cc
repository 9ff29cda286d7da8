#include "mesh/parallel/team.h"

#include <omp.h>
#include <algorithm>
#include <chrono>
#include <exception>

namespace nsfr {

namespace {

double Now() {
  return std::chrono::duration<double>(
             std::chrono::steady_clock::now().time_since_epoch())
      .count();
}

}  // namespace

bool Team::Steal(int thread, int team) {
  while (true) {
    Run* fullest = nullptr;
    Span most = {0, 0};
    for (int other = 0; other < team; ++other) {
      const Span left = runs_[other].left.load();
      if (left.end - left.begin <= most.end - most.begin) continue;
      fullest = &runs_[other];
      most = left;
    }
    // A last item is better left in its owner's cache.
    if (most.end - most.begin < 2) return false;
    const int middle = most.end - (most.end - most.begin) / 2;
    if (fullest->left.compare_exchange_strong(most, {most.begin, middle})) {
      runs_[thread].left = {middle, most.end};
      return true;
    }
  }
}

void Team::WorkThrough(int thread, int team, Work work) {
  std::atomic<Span>& own = runs_[thread].left;
  do {
    for (Span left = own.load(); left.begin < left.end; left = own.load()) {
      if (own.compare_exchange_strong(left, {left.begin + 1, left.end}))
        work(left.begin, thread);
    }
  } while (Steal(thread, team));
}

void Team::ForEach(int count, Work work) {
  const double start = threads() > 1 ? Now() : 0;
  const int team = count > 1 ? size_.At(start) : 1;
  if (team == 1) {
    for (int item = 0; item < count; ++item) work(item, 0);
    return;
  }
  const auto cut = [&](int64_t run) {
    return static_cast<int>(count * run / team);
  };
  for (int thread = 0; thread < team; ++thread)
    runs_[thread].left = {cut(thread), cut(thread + 1)};
  // An exception that left the parallel region would end the process.
  std::exception_ptr thrown;
#pragma omp parallel num_threads(team)
  {
    // OpenMP may give fewer threads than it was asked for.
    for (int thread = omp_get_thread_num(); thread < team;
         thread += omp_get_num_threads()) {
      const double begun = Now();
      try {
        WorkThrough(thread, team, work);
      } catch (...) {
#pragma omp critical
        thrown = std::current_exception();
      }
      runs_[thread].busy = Now() - begun;
    }
  }
  if (thrown) std::rethrow_exception(thrown);
  const double end = Now();
  double least = end - start;
  double total = 0;
  for (int thread = 0; thread < team; ++thread) {
    least = std::min(least, runs_[thread].busy);
    total += runs_[thread].busy;
  }
  size_.Record({.end = end,
                .length = end - start,
                .idle = end - start - least,
                .item = total / count});
}

}  // namespace nsfr
