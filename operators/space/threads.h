// Shares a range of items among threads.
#ifndef NSFR_OPERATORS_SPACE_THREADS_H_
#define NSFR_OPERATORS_SPACE_THREADS_H_

#include <omp.h>

#include <cstdint>

namespace nsfr {

// Calls work(begin, end, thread) for each thread's part of `count` items.
template <class Work>
void InRuns(int count, int threads, Work work) {
  if (threads == 1) {
    work(0, count, 0);
    return;
  }
#pragma omp parallel num_threads(threads)
  {
    const int thread = omp_get_thread_num();
    const int64_t total = count;
    const int team = omp_get_num_threads();
    work(static_cast<int>(total * thread / team),
         static_cast<int>(total * (thread + 1) / team), thread);
  }
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_THREADS_H_
