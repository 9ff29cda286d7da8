// Software prefetching. Kernels prefetch a little at a time between pieces of
// arithmetic, which hide the memory traffic. No result depends on it.
#ifndef NSFR_OPERATORS_SIMD_LOOKAHEAD_H_
#define NSFR_OPERATORS_SIMD_LOOKAHEAD_H_

#include <cstddef>
#include <vector>

#include "mesh/storage/scalars.h"

namespace nsfr {

// A list of the memory that one thread will need soon. Add() the arrays, call
// Start() on that thread, run the kernels, and then call Stop().
class alignas(128) Lookahead {
 public:
  // The bytes in one Fetch(). A core takes some thirty cycles to load them from
  // memory.
  static constexpr size_t kPacket = 320;

  // Empties the list, and drops what has not been fetched.
  void Stop() {
    count_ = 0;
    next_ = end_ = nullptr;
  }

  // Appends `count` scalars to the list. Call it before Start().
  void Add(ConstScalars values, size_t count) {
    if (values.empty()) return;
    const size_t more =
        (count * BytesOf(values.precision()) + kPacket - 1) / kPacket;
    if (count_ + more > packets_.size()) packets_.resize(count_ + more);
    const std::byte** next = &packets_[count_];
    for (size_t i = 0; i < more; ++i) next[i] = values.address() + i * kPacket;
    count_ += more;
  }

  // This thread's kernels fetch the list from now until Stop().
  void Start() {
    next_ = packets_.data();
    end_ = next_ + count_;
  }

 private:
  friend class Fetcher;

  [[gnu::tls_model(
      "initial-exec")]] static inline constinit thread_local const std::
      byte* const* next_ = nullptr;
  [[gnu::tls_model(
      "initial-exec")]] static inline constinit thread_local const std::
      byte* const* end_ = nullptr;

  std::vector<const std::byte*> packets_;
  size_t count_ = 0;
};

// A kernel's cursor in its thread's Lookahead, which stays in registers.
// Declare one before the kernel's loop, and call Fetch() within the loop.
class Fetcher {
 public:
  [[gnu::always_inline]] Fetcher()
      : next_(Lookahead::next_), end_(Lookahead::end_) {}
  [[gnu::always_inline]] ~Fetcher() { Lookahead::next_ = next_; }
  Fetcher(const Fetcher&) = delete;
  Fetcher& operator=(const Fetcher&) = delete;

  // Prefetches the next packet, if any is left.
  [[gnu::always_inline]] void Fetch() {
    if (next_ == end_) return;
    const std::byte* packet = *next_++;
#pragma GCC unroll 8
    for (size_t at = 0; at < Lookahead::kPacket; at += 64)
      __builtin_prefetch(packet + at, /*rw=*/0, /*locality=*/2);
  }

 private:
  const std::byte* const* next_;
  const std::byte* const* end_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_LOOKAHEAD_H_
