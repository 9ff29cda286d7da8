#include "operators/solvers/implicit/turbulent_start.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

constexpr double kViscosity = 1e-5;

// The state after SeedWallLayers(), from a stream of speed 1 between a wall of
// length 1 and a plane of symmetry. The nodes are 0.002 apart across it.
MeshValues SeededStream(double viscosity_ratio) {
  const Box box({.dimension = 2,
                 .upper = {1, 0.004, 0},
                 .periodic = {true, false, true}});
  const Space space(box, SampleScheme("navier_stokes", 2, 2, NodeSet::kLobatto,
                                      {{"rans", 1},
                                       {"viscosity", kViscosity},
                                       {"gas_constant", 1},
                                       {"viscosity_law=CONSTANT", 1}}));
  Discretization discretization(
      space,
      {{SampleCondition(space.scheme(), "no_slip_wall"),
        SampleCondition(space.scheme(), "slip_wall")},
       {}},
      /*relaxed=*/false);
  discretization[kStateRegister] = Sampled(space, [&](const Point&) {
    return std::vector{1.0, 1.0, 0.0, 50.0, viscosity_ratio * kViscosity};
  });
  SeedWallLayers(discretization);
  return FromField(space, discretization[kStateRegister]);
}

// At Re 1e5 such a plate has the friction velocity 0.054, and the law of the
// wall gives nu_tilde = 4.4e-5 at the middle node.
TEST(SeedWallLayers, AddsAFewTimesTheLawOfTheWallAndLeavesTheGas) {
  const std::vector<double> u = SeededStream(3)[0];
  const auto added = [&](int node) { return u[5 * node + 4] - 3 * kViscosity; };
  EXPECT_EQ(added(0), 0);
  EXPECT_GT(added(4), 2 * 4.4e-5);
  EXPECT_LT(added(4), 3 * 4.4e-5);
  EXPECT_EQ(std::vector(&u[20], &u[24]), (std::vector{1.0, 1.0, 0.0, 50.0}));
}

TEST(SeedWallLayers, LeavesALaminarOrATurbulentStateAlone) {
  for (const double ratio : {0.0, 0.5, 50.0})
    EXPECT_EQ(SeededStream(ratio)[0][24], ratio * kViscosity);
}

}  // namespace
}  // namespace nsfr
