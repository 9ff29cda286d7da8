// While a FlushToZero exists, its thread flushes subnormal results to zero. In
// single precision the tail ahead of a wave soon gets that small, and some x86
// processors are then a hundred times slower. It does nothing on other
// architectures.
#ifndef NSFR_OPERATORS_SIMD_FLUSH_TO_ZERO_H_
#define NSFR_OPERATORS_SIMD_FLUSH_TO_ZERO_H_

namespace nsfr {

#ifdef __x86_64__
class FlushToZero {
 public:
  FlushToZero() { __builtin_ia32_ldmxcsr(before_ | kFlush); }
  ~FlushToZero() { __builtin_ia32_ldmxcsr(before_); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;

 private:
  static constexpr unsigned kFlush = 0x8000;

  unsigned before_ = __builtin_ia32_stmxcsr();
};
#else
struct [[maybe_unused]] FlushToZero {};
#endif

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_FLUSH_TO_ZERO_H_
