// The function random() of formulas.
#ifndef NSFR_DRIVERS_TEXT_RANDOM_NUMBER_H_
#define NSFR_DRIVERS_TEXT_RANDOM_NUMBER_H_

#include <string>

#include "absl/strings/string_view.h"

namespace nsfr {

inline constexpr char kRandomName[] = "random";

// A pseudorandom number, uniform in [0, 1), that is a hash of the arguments.
// Coordinates that differ only by round-off almost always give the same number.
double RandomNumber(double x, double y, double z, double seed);

// Rewrites each call of random() in a formula to take x, y and z as its first
// arguments. A call without a seed gets a distinct one, made from `stream` and
// the call's order in the formula.
std::string WithRandomArguments(absl::string_view formula, int stream);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_RANDOM_NUMBER_H_
