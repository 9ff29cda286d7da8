// The amplitude and the frequency of formulas that oscillate in time.
#ifndef NSFR_DRIVERS_WARNINGS_TONE_H_
#define NSFR_DRIVERS_WARNINGS_TONE_H_

#include <vector>

#include "basis/line_basis.h"
#include "operators/element/forcing.h"

namespace nsfr {

// The root-mean-square amplitude and frequency of an oscillation. Both are 0
// for a ramp, a pulse or a constant.
struct Tone {
  double amplitude = 0;  // Measured from the mean.
  double angular_frequency = 0;
};

// Estimates the Tone of each of the function's values at `x`, from t = 0 to
// `end`. `instant` is the step of a finite difference in time, and must be much
// shorter than a period. Jumps add nothing to the frequency.
std::vector<Tone> FindTones(const PointFunction& function, const Point& x,
                            double end, double instant);

// The greatest k h (wave number times element length) at which upwind
// dissipation damps a wave by no more than the fraction `loss` per wavelength.
double MaxResolvedWavenumber(int degree, NodeSet node_set, double loss);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_TONE_H_
