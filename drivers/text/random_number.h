// The function random() of formulas.
#ifndef NSFR_DRIVERS_TEXT_RANDOM_NUMBER_H_
#define NSFR_DRIVERS_TEXT_RANDOM_NUMBER_H_

#include <string>

#include "absl/strings/string_view.h"

namespace nsfr {

inline constexpr char kRandomName[] = "random";

// Uniform in [0, 1), and a function of its arguments alone. Coordinates that
// differ only by round-off almost always give the same number.
double RandomNumber(double x, double y, double z, double seed);

// Gives each call of random() in a formula the coordinates as its first
// arguments. One with no seed gets its own, from its place and the `stream`.
std::string WithRandomArguments(absl::string_view formula, int stream);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_RANDOM_NUMBER_H_
