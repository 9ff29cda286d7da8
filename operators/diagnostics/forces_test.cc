#include "operators/diagnostics/forces.h"

#include "gtest/gtest.h"
#include "operators/stage/discretization.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Couette flow u = y / 2 at pressure 2 and viscosity 0.05, on a wall of
// length 3.
TEST(Forces, AreThePressureAndTheShearOnEachWall) {
  const Box box({.dimension = 2,
                 .upper = {3, 1, 1},
                 .elements = {9, 12, 1},
                 .periodic = {true, false, true}});
  for (const NodeSet nodes : kNodeSets) {
    // At the reference temperature, Sutherland's law gives the viscosity
    // itself.
    const Scheme scheme =
        SampleScheme("navier_stokes", 2, 4, nodes, ViscousNumbers());
    const Space space(box, scheme, {}, 2);
    const Forcing forcing = {
        {SampleCondition(scheme, "no_slip_wall", {0, 0, 1}),
         SampleCondition(scheme, "no_slip_wall", {0.5, 0, 1})},
        {}};
    Discretization discretization(space, forcing, /*relaxed=*/false);
    Field state = Sampled(space, [](const Point& x) {
      return std::vector{1.0, x[1] / 2, 0.0, 5 + x[1] * x[1] / 8};
    });
    Forces forces(discretization.schedule(), {1, 0});
    forces.Measure(state,
                   0);  // A second measurement must not add to the first.
    const std::vector<double> wanted = {-0.075, 6, 0.075, -6};
    for (int i = 0; i < 4; ++i)
      EXPECT_NEAR(forces.Measure(state, 0)[i], wanted[i], 1e-11);
  }
}

}  // namespace

}  // namespace nsfr
