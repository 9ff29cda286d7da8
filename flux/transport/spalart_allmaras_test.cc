#include "flux/transport/spalart_allmaras-inl.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr::HWY_NAMESPACE {
namespace {

double NetProduction(double n, double vorticity, double distance) {
  return hn::GetLane(SpalartAllmaras::NetProduction(Splat(n), Splat(1),
                                                    Splat(vorticity),
                                                    Splat(1 / distance))
                         .lanes);
}

// The values are from a separate program, and cover each branch.
TEST(SpalartAllmaras, HasTheSourceOfAnIndependentCalculation) {
  EXPECT_NEAR(NetProduction(3, 2, 3), -6.370713757, 1e-9);
  EXPECT_NEAR(NetProduction(3, 0.1, 3), -6.480084975, 1e-9);
  EXPECT_NEAR(NetProduction(50, 20, 3), -1664.557787, 1e-6);
  EXPECT_NEAR(NetProduction(-2, 2, 3), 1.547985696, 1e-9);
}

// In wall units n = 0.41 y, and the total shear stress is 1. The terms of
// diffusion then add up to 1.622 / sigma times the squared slope.
TEST(SpalartAllmaras, IsSolvedByTheLawOfTheWall) {
  const double diffusion = 1.622 * 1.5 * 0.41 * 0.41;
  for (const double y : {1e-3, 1.0, 7.0, 30.0, 1e5}) {
    const double shear = 1 / (1 + EddyViscosityRatio(0.41 * y));
    EXPECT_NEAR(NetProduction(0.41 * y, shear, y), -diffusion, 1e-9);
  }
  EXPECT_NEAR(
      hn::GetLane(
          SpalartAllmaras::NetProductionOnWall(Splat(0.41 * 0.41)).lanes),
      -diffusion, 1e-15);
}

TEST(SpalartAllmaras, HasNoSourceInAFreeStream) {
  for (const double n : {-1.0, 0.0, 3.0})
    EXPECT_EQ(NetProduction(n, 0, INFINITY), 0);
}

TEST(SpalartAllmaras, DiffusesAndHasNoEddyViscosityBelowZero) {
  for (int i = -40; i <= 80; ++i) {
    const double chi = -std::exp(0.1 * i);
    EXPECT_GT(hn::GetLane(SpalartAllmaras::DiffusivityRatio(Splat(chi)).lanes),
              0);
    EXPECT_EQ(EddyViscosityRatio(chi), 0);
  }
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
