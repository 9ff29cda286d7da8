// A sum of doubles with no rounding, so that their order cannot matter.
#ifndef NSFR_MESH_PARALLEL_EXACT_SUM_H_
#define NSFR_MESH_PARALLEL_EXACT_SUM_H_

#include <array>
#include <cstdint>

#include "absl/types/span.h"

namespace nsfr {

// A fixed-point number wide enough for any double, in 32-bit digits that have
// room for 2^31 carries.
class ExactSum {
 public:
  void Add(double x);
  void Add(const ExactSum& other);

  // Correct to 1 ULP. NaN if any term was not finite.
  double Value() const;

  // After Normalize(), adding sums' words one by one adds the sums.
  void Normalize();
  absl::Span<int64_t> words() { return absl::MakeSpan(words_); }

  static constexpr int kDigits = 68;
  static constexpr int kWords = kDigits + 1;

 private:
  // The digits, least first, then the count of terms that were not finite.
  std::array<int64_t, kWords> words_ = {};
};

}  // namespace nsfr

#endif  // NSFR_MESH_PARALLEL_EXACT_SUM_H_
