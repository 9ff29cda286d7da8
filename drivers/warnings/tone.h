// The amplitude and the frequency of formulas that oscillate in time.
#ifndef NSFR_DRIVERS_WARNINGS_TONE_H_
#define NSFR_DRIVERS_WARNINGS_TONE_H_

#include <vector>

#include "basis/line_basis.h"
#include "operators/element/forcing.h"

namespace nsfr {

// Both are root mean squares, and are 0 for a ramp, a pulse or a constant.
struct Tone {
  double amplitude = 0;  // About the mean.
  double angular_frequency = 0;
};

// Of each of the function's values at `x`, from t = 0 to `end`. The `instant`
// must be much shorter than a period. Jumps add nothing to the frequency.
std::vector<Tone> FindTones(const PointFunction& function, const Point& x,
                            double end, double instant);

// The greatest wave number times an element's length at which upwind faces take
// no more than the share `loss` off a wave in each of its wavelengths.
double GreatestPhaseInElement(int degree, NodeSet node_set, double loss);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_TONE_H_
