// A sum of doubles with no rounding, so that their order cannot matter.
#ifndef NSFR_MESH_PARALLEL_EXACT_SUM_H_
#define NSFR_MESH_PARALLEL_EXACT_SUM_H_

#include <array>
#include <cstdint>

#include "absl/types/span.h"

namespace nsfr {

// A superaccumulator: a fixed-point number wide enough for any double. Its
// 32-bit digits are stored in 64 bits, which leaves room for 2^31 carries.
class ExactSum {
 public:
  void Add(double x);
  void Add(const ExactSum& other);

  // The sum, correct to 1 ULP. NaN if any term was not finite.
  double Value() const;

  // Propagates the carries. Normalized sums can be added word by word, as an
  // MPI reduction does.
  void Normalize();
  absl::Span<int64_t> words() { return absl::MakeSpan(words_); }

  static constexpr int kDigits = 68;
  static constexpr int kWords = kDigits + 1;

 private:
  // The digits, least significant first, and then the count of terms that were
  // not finite.
  std::array<int64_t, kWords> words_ = {};
};

}  // namespace nsfr

#endif  // NSFR_MESH_PARALLEL_EXACT_SUM_H_
