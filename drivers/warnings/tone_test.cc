#include "drivers/warnings/tone.h"

#include <cmath>
#include <complex>
#include <numbers>

#include "gtest/gtest.h"

namespace nsfr {
namespace {

Tone ToneOf(double (*signal)(double)) {
  const PointFunction function = {[&](const Point& /*x*/, double t,
                                      double* values) { *values = signal(t); },
                                  1};
  return FindTones(function, {}, 1, 1e-5)[0];
}

TEST(FindTones, MeasuresASineOfFewPeriodsOrOfMany) {
  const Tone slow = ToneOf([](double t) { return 1e5 + 2 * std::sin(40 * t); });
  EXPECT_NEAR(slow.amplitude, std::sqrt(2), 0.1);
  EXPECT_NEAR(slow.angular_frequency, 40, 0.01);
  // This one has a whole number of periods between evenly spaced samples.
  const Tone fast =
      ToneOf([](double t) { return std::sin(1280 * std::numbers::pi * t); });
  EXPECT_NEAR(fast.angular_frequency / (1280 * std::numbers::pi), 1, 1e-3);
}

TEST(FindTones, FindsNoFrequencyInARampAPulseOrJumps) {
  for (double (*signal)(double) :
       {+[](double /*t*/) { return 0.1; },
        +[](double t) { return std::tanh(50 * t); },
        +[](double t) { return std::exp(-std::pow(50 * (t - 0.5), 2)); },
        +[](double t) { return std::sin(90 * t) > 0 ? 1.0 : 0.0; }})
    EXPECT_EQ(ToneOf(signal).angular_frequency, 0);
}

// At degree 1 on Gauss nodes, an element multiplies a wave by the Pade
// approximant (1 + z/3) / (1 - 2z/3 + z^2/6) of exp(z).
TEST(MaxResolvedWavenumber, GivesTheLossOfLinearElements) {
  const double phase = MaxResolvedWavenumber(1, NodeSet::kGauss, 1e-3);
  const std::complex<double> z(0, phase);
  const double kept = std::abs((1.0 + z / 3.0) / (1.0 - z / 1.5 + z * z / 6.0));
  EXPECT_NEAR((1 - kept) * 2 * std::numbers::pi / phase, 1e-3, 2e-5);
}

}  // namespace
}  // namespace nsfr
