#include "operators/solvers/stepping/stiffness.h"

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Cockburn and Shu (2001) give the limits of upwind DG: 0.209 h at degree 2
// with SSPRK3, and 0.145 h at degree 3 with RK4.
TEST(VonNeumannWeights, StaysJustInsideThePublishedLimits) {
  Scheme scheme = SampleScheme("euler", 1, 2, NodeSet::kGauss);
  for (const auto& [degree, tableau, limit] :
       {std::tuple(2, Ssprk3(), 0.209), std::tuple(3, Rk4(), 0.145)}) {
    scheme.degree = degree;
    const double step = 1 / VonNeumannWeights(scheme, tableau).advection;
    EXPECT_LT(step, limit);
    EXPECT_GT(step, 0.9 * limit);
  }
}

// On Lobatto nodes of degree 1 the penalty alone damps a jump at the rate
// 4 tau = 8 penalty, and Heun's method is stable to 2.
TEST(VonNeumannWeights, CountsThePenalty) {
  Scheme scheme = SampleScheme("navier_stokes", 1, 1, NodeSet::kLobatto,
                               {{"viscosity", 1}});
  scheme.penalty = 100;
  EXPECT_NEAR(VonNeumannWeights(scheme, Heun()).diffusion / 400, 1.03, 0.03);
}

}  // namespace

}  // namespace nsfr
