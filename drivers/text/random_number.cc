#include "drivers/text/random_number.h"

#include <bit>
#include <cmath>
#include <cstdint>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "mesh/support/mix.h"

namespace nsfr {

double RandomNumber(double x, double y, double z, double seed) {
  constexpr int kDroppedBits = 16;
  uint64_t hash = 0;
  for (const double value : {x, y, z, seed}) {
    const auto bits = std::bit_cast<uint64_t>(value + 0.0);  // Never -0.
    hash = Mix(hash, (bits + (1 << (kDroppedBits - 1))) >> kDroppedBits);
  }
  return std::ldexp(static_cast<double>(hash >> 11), -53);
}

std::string WithRandomArguments(absl::string_view formula, int stream) {
  const std::string call = absl::StrCat(kRandomName, "(");
  std::string result;
  int calls = 0;
  while (!formula.empty()) {
    const bool in_name =
        !result.empty() &&
        (absl::ascii_isalnum(result.back()) || result.back() == '_');
    if (in_name || !absl::ConsumePrefix(&formula, call)) {
      result += formula.front();
      formula.remove_prefix(1);
      continue;
    }
    absl::StrAppend(&result, call, "x,y,z,");
    formula = absl::StripLeadingAsciiWhitespace(formula);
    // These seeds are negative and not whole, so no user's will match them.
    if (formula.substr(0, 1) == ")")
      absl::StrAppend(&result, "-", 10000 * stream + calls++, ".5");
  }
  return result;
}

}  // namespace nsfr
