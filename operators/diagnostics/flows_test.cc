#include "operators/diagnostics/flows.h"

#include <cmath>
#include <numbers>

#include "gtest/gtest.h"
#include "operators/stage/discretization.h"
#include "operators/testing/fast_scheme.h"

namespace nsfr {

namespace {

TEST(Flows, AddUpToWhatTheGasLoses) {
  BoxShape shape = WarpedChannel(2);
  shape.periodic[1] = false;
  const Box box(shape);
  for (const NodeSet nodes : kNodeSets) {
    const Scheme scheme =
        SampleScheme("navier_stokes", 2, 3, nodes, ViscousNumbers());
    const Space space(box, scheme, {}, 2);
    Forcing forcing = {
        {SampleCondition(scheme, "mass_flow_inlet", {0.2, 0.6}),
         SampleCondition(scheme, "mass_flow_outlet", {0.25}),
         SampleCondition(scheme, "no_slip_wall", {0.3, 0, 1, 0.07}),
         SampleCondition(scheme, "far_field", {1, 0.2, 0.1, 1.1})},
        {}};
    forcing.boundaries[2].given.reset(1);
    const MeshValues values = NoisyState(scheme, shape);
    Field state = ToField(space, values);
    Discretization discretization(space, forcing, /*relaxed=*/false);
    const std::vector<Flow> flows =
        Flows(discretization.schedule(), {0, 1, 2, 3}).Measure(state, 0);
    EXPECT_NEAR(flows[0].mass, -0.2, 1e-14);
    EXPECT_NEAR(flows[0].means.total_temperature, 0.6, 1e-14);
    EXPECT_NEAR(flows[1].mass, 0.25, 1e-14);
    EXPECT_EQ(flows[2].mass, 0);
    EXPECT_NEAR(flows[2].heat, 2 * 0.07, 1e-14);
    std::vector<double> totals =
        FastRightHandSide(space, values, forcing).totals;
    for (const Flow& flow : flows) {
      totals.front() += flow.mass;
      totals.back() += flow.energy;
    }
    EXPECT_NEAR(totals.front(), 0, 1e-13);
    EXPECT_NEAR(totals.back(), 0, 1e-13);
  }
}

// The speed of sound is 1, and the outlet is 0.7 high.
TEST(Flows, HaveTheTotalStateAndTheAngleOfAUniformStream) {
  const Box box(WarpedChannel(2));
  const Scheme scheme = SampleScheme("euler", 2, 3);
  const Space space(box, scheme);
  for (const double mach : {0.5, 2.5}) {
    const std::vector stream = {1.4, 0.8 * mach, -0.6 * mach, 1.0};
    Discretization discretization(
        space,
        {{SampleCondition(scheme, "far_field", stream),
          SampleCondition(scheme, "pressure_outlet", {1})},
         {}},
        /*relaxed=*/false);
    Field state = ToField(
        space, SampledInputs(space, [&](const Point&) { return stream; }));
    for (const Flow& flow :
         Flows(discretization.schedule(), {0, 1}).Measure(state, 0)) {
      EXPECT_NEAR(std::abs(flow.mass), 1.4 * 0.8 * mach * 0.7, 1e-13);
      EXPECT_NEAR(flow.pressure, 1, 1e-12);
      EXPECT_NEAR(flow.means.mach, mach, 1e-12);
      EXPECT_NEAR(flow.means.total_pressure, std::pow(1 + mach * mach / 5, 3.5),
                  1e-11);
      EXPECT_NEAR(flow.means.angle, -std::atan(0.75) * 180 / std::numbers::pi,
                  1e-11);
    }
    // The outlet passes the momentum 0.7 (P + rho u^2, rho u v) at (1, 0.35).
    BoundarySweep sweep(discretization.schedule(), {1});
    EXPECT_NEAR(MeasureMoments(sweep, {-2, 0, 0}, state, 0)[2],
                0.7 * (3 * 1.4 * stream[1] * stream[2] -
                       0.35 * (1 + 1.4 * stream[1] * stream[1])),
                1e-12);
  }
}

}  // namespace

}  // namespace nsfr
