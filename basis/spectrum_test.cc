#include "basis/spectrum.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "basis/correction.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

double Leftmost(const Spectrum& spectrum) {
  double least = 0;
  for (const std::complex<double> z : spectrum)
    least = std::min(least, z.real());
  return least;
}

double DistanceTo(std::complex<double> wanted, const Spectrum& spectrum) {
  double least = 1e300;
  for (const std::complex<double> z : spectrum)
    least = std::min(least, std::abs(z - wanted));
  return least;
}

// By hand, for degree 1 and a mode that is the same in every element: upwinding
// damps the slope at the rate 2 (2p + 1) / sigma, and Huynh's sigma is 3.
TEST(Spectrum, UpwindingDampsTheSlopeOfALine) {
  const LineBasis basis(1, NodeSet::kGauss);
  EXPECT_NEAR(Leftmost(AdvectionSpectrum(basis, 0, 1, 1)), -6, 1e-12);
  EXPECT_LT(DistanceTo(-2, AdvectionSpectrum(basis, HuynhCorrection(1), 1, 1)),
            1e-6);
  EXPECT_GT(Leftmost(AdvectionSpectrum(basis, 0, 1, 0)), -1e-12);
}

// The exact eigenvalues of exp(i k x) are i k and -k^2.
TEST(Spectrum, HoldsTheExactValuesOfALongWave) {
  const double k = std::numbers::pi / 2;
  for (const NodeSet nodes : {NodeSet::kLobatto, NodeSet::kGauss}) {
    const LineBasis basis(7, nodes);
    EXPECT_LT(DistanceTo({0, k}, AdvectionSpectrum(basis, 0, 1, 1)), 1e-9);
    EXPECT_LT(DistanceTo(-k * k, DiffusionSpectrum(basis, 0, 0, 1)), 1e-9);
  }
}

}  // namespace

}  // namespace nsfr
