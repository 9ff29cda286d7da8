#include "mesh/parallel/exact_sum.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace nsfr {

namespace {

constexpr int kDigitBits = 32;
constexpr int64_t kDigitMask = (int64_t{1} << kDigitBits) - 1;
constexpr int kFractionBits = 52;
constexpr int kLeastExponent = -1074;

}  // namespace

void ExactSum::Add(double x) {
  if (x == 0) return;
  if (!std::isfinite(x)) {
    ++words_[kDigits];
    return;
  }
  const auto bits = std::bit_cast<uint64_t>(std::abs(x));
  const int exponent = static_cast<int>(bits >> kFractionBits);
  // Subnormal numbers have the least normal exponent but no leading one.
  const int position = std::max(exponent, 1) - 1;
  const uint64_t significand =
      bits - (static_cast<uint64_t>(position) << kFractionBits);
  const __uint128_t shifted = __uint128_t{significand}
                              << (position % kDigitBits);
  const int64_t sign = std::signbit(x) ? -1 : 1;
  for (int i = 0; i < 3; ++i) {
    words_[position / kDigitBits + i] +=
        sign * static_cast<int64_t>((shifted >> (i * kDigitBits)) & kDigitMask);
  }
}

void ExactSum::Add(const ExactSum& other) {
  for (int i = 0; i < kWords; ++i) words_[i] += other.words_[i];
}

void ExactSum::Normalize() {
  for (int i = 0; i + 1 < kDigits; ++i) {
    words_[i + 1] += words_[i] >> kDigitBits;
    words_[i] &= kDigitMask;
  }
}

double ExactSum::Value() const {
  if (words_[kDigits] != 0) return std::numeric_limits<double>::quiet_NaN();
  ExactSum size = *this;
  size.Normalize();
  const bool negative = size.words_[kDigits - 1] < 0;
  if (negative) {
    for (int64_t& word : size.words_) word = -word;
    size.Normalize();
  }
  long double total = 0;
  for (int i = 0; i < kDigits; ++i) {
    if (size.words_[i] == 0) continue;
    total += std::ldexp(static_cast<long double>(size.words_[i]),
                        i * kDigitBits + kLeastExponent);
  }
  return static_cast<double>(negative ? -total : total);
}

}  // namespace nsfr
