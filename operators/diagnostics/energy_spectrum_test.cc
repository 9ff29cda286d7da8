#include "operators/diagnostics/energy_spectrum.h"

#include <cmath>
#include <numbers>

#include "gtest/gtest.h"
#include "operators/element/inputs.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Waves of wavenumbers 1 and (3, 4), in units of pi, at density 4.
TEST(EnergySpectrum, PutsEachWaveInItsShell) {
  constexpr double kPi = std::numbers::pi;
  for (const double warp : {0.0, 0.03}) {
    const Box box({.dimension = 2,
                   .upper = {2, 1, 1},
                   .elements = {6, 4, 1},
                   .warp = warp});
    const Scheme scheme = SampleScheme("euler", 2, 8, NodeSet::kGauss);
    const Space space(box, scheme);
    const Field state = Sampled(space, [&](const Point& x) {
      return StatesOfInputs(scheme,
                            {4, 0.5 + std::sin(kPi * (3 * x[0] + 4 * x[1])),
                             2 * std::cos(kPi * x[0]), 1});
    });
    const EnergySpectrum spectrum(space, {6, 4, 1});
    EXPECT_TRUE(spectrum.FillsBox());
    EXPECT_DOUBLE_EQ(spectrum.shell_width(), kPi);
    std::vector<double> shells = spectrum.Measure(state).energies;
    shells.at(0) -= 0.5;
    shells.at(1) -= 4;
    shells.at(5) -= 1;
    for (const double rest : shells) EXPECT_NEAR(rest, 0, 1e-5);
  }
}

// The grid has 32 by 8 points on a square, so the shells beyond 4 are cut off
// along y. That does not matter to a wave along x.
TEST(EnergySpectrum, CountsTheEnergyOfShellsThatAreCutOff) {
  constexpr double kTurn = 2 * std::numbers::pi;
  const Box box({.dimension = 2, .elements = {4, 1, 1}});
  const Space space(box, SampleScheme("burgers", 2, 7, NodeSet::kGauss));
  for (const double along_y : {0, 1}) {
    const Field state = Sampled(space, [&](const Point& x) {
      return std::vector{std::sin(kTurn * (5 * x[0] + along_y * x[1]))};
    });
    EXPECT_NEAR(EnergySpectrum(space, {4, 1, 1}).Measure(state).cut_off,
                along_y / 4, 2e-3);
  }
}

}  // namespace

}  // namespace nsfr
