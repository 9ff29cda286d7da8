// Interval arithmetic for one term of a formula, over a region of space and a
// window of time. Beside the term's range it bounds how fast the term varies in
// time, in a way that does not depend on the term's size.
#ifndef NSFR_OPERATORS_FORMULA_TERM_BOUNDS_H_
#define NSFR_OPERATORS_FORMULA_TERM_BOUNDS_H_

#include <algorithm>
#include <array>

#include "operators/formula/expression.h"
#include "operators/formula/interval.h"

namespace nsfr {

// What may happen to a term within the window. A switch is a jump or a kink,
// and a pole is a zero of a denominator. A uniform event happens at one time in
// the whole region, and a moving one at a time that depends on the place.
enum TimeEvent : unsigned {
  kUniformSwitch = 1,
  kMovingSwitch = 2,
  kUniformPole = 4,
  kMovingPole = 8,
  kWhiteNoise = 16,  // The seed of random() changes all the time.
};

// Bounds on one term over a region of space and a window of time.
struct TermBounds {
  // `phase`, lessened as far as an exponential factor has made the term vanish.
  double SignificantPhase() const;

  Interval value;
  // The most that the value changes at any one position, leaving out its jumps.
  double change = 0;
  // An approximate bound on the second derivative in time, times the square of
  // the window's length. It is needed at the crest of a pulse, where `change`
  // is small.
  double curvature = 0;
  // The angle in radians through which a sine turns in the window, if that sine
  // is as hard to resolve as the term.
  double phase = 0;
  // The logarithm of the term's exponential factors in time.
  Interval exponent = {};
  int degree = 0;       // The degree of its polynomial factor in time.
  unsigned events = 0;  // TimeEvent bits, of the term and of its inputs.
  bool uniform = true;  // Whether it is the same everywhere in the region.
};

// The bounds of each input of a term.
using InputBounds = std::array<const TermBounds*, 4>;

// The bounds of a term that has inputs. With `skips_pole`, a denominator's
// approach to zero adds nothing to the phase, since no step could resolve it.
TermBounds BoundTerm(const Term& term, const InputBounds& inputs,
                     bool skips_pole);

// A number that changes when, and only when, the term itself switches. It is 0
// unless each input has a single value.
double BranchOf(const Term& term, const InputBounds& inputs);

// Whether the term's operation has a jump or a kink, as a comparison, floor or
// abs does.
bool CanSwitch(const Term& term);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_TERM_BOUNDS_H_
