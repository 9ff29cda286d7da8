// Fetches arrays into the cache a little at a time, during arithmetic.
#ifndef NSFR_OPERATORS_PREFETCHER_H_
#define NSFR_OPERATORS_PREFETCHER_H_

#include <array>
#include <cstddef>

namespace nsfr {

// A pass alternates between kernels that only compute and kernels that only
// stream memory. Left alone, the two would take turns rather than overlap.
class Prefetcher {
 public:
  // Step() will be called `steps` times.
  explicit Prefetcher(int steps) : steps_(steps) {}

  void Add(const double* data, size_t doubles) {
    if (count_ == streams_.size() || data == nullptr) return;
    const size_t lines = doubles / kDoublesPerLine;
    streams_[count_++] = {data, data + doubles,
                          (lines + steps_ - 1) / steps_ * kDoublesPerLine};
  }

  void Step() {
    for (size_t i = 0; i < count_; ++i) {
      Stream& stream = streams_[i];
      const double* stop =
          stream.end - stream.next > std::ptrdiff_t(stream.step)
              ? stream.next + stream.step
              : stream.end;
      for (const double* at = stream.next; at < stop; at += kDoublesPerLine) {
        __builtin_prefetch(at, /*rw=*/0, /*locality=*/2);
      }
      stream.next = stop;
    }
  }

 private:
  static constexpr size_t kDoublesPerLine = 8;

  struct Stream {
    const double* next;
    const double* end;
    size_t step;
  };

  size_t steps_;
  size_t count_ = 0;
  std::array<Stream, 10> streams_ = {};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PREFETCHER_H_
