// Memory that will be needed soon. It is fetched a little at a time between
// pieces of arithmetic, which hide the traffic.
#ifndef NSFR_OPERATORS_SIMD_LOOKAHEAD_H_
#define NSFR_OPERATORS_SIMD_LOOKAHEAD_H_

#include <algorithm>
#include <array>
#include <cstddef>

#include "mesh/scalars.h"

namespace nsfr {

// It is only a hint, so what does not fit is dropped.
class Lookahead {
 public:
  // A core can wait for about so many cache lines without stalling.
  static constexpr int kBurst = 12;

  void Add(ConstScalars values, size_t count) {
    if (values.empty() || count_ == kCapacity) return;
    const size_t bytes = count * BytesOf(values.precision());
    const auto lines = static_cast<int>((bytes + kLine - 1) / kLine);
    ranges_[count_++] = {values.address(), lines};
    lines_ += lines;
  }

  // The cache lines still to be fetched.
  int lines() const { return lines_; }

  [[gnu::always_inline]] void Fetch(int lines = kBurst) {
    lines = std::min(lines, lines_);
    lines_ -= lines;
    while (lines > 0) {
      Range& range = ranges_[first_];
      const int now = std::min(lines, range.lines);
#pragma GCC unroll 4
      for (int i = 0; i < now; ++i) {
        __builtin_prefetch(range.data + i * kLine, /*rw=*/0, /*locality=*/2);
        asm volatile("");  // Or GCC drops the loop, as one with no effect.
      }
      range = {range.data + now * kLine, range.lines - now};
      if (range.lines == 0) ++first_;
      lines -= now;
    }
  }

 private:
  static constexpr ptrdiff_t kLine = 64;  // In bytes.
  static constexpr int kCapacity = 48;

  struct Range {
    const std::byte* data;
    int lines;
  };

  std::array<Range, kCapacity> ranges_;
  int first_ = 0;
  int count_ = 0;
  int lines_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_LOOKAHEAD_H_
