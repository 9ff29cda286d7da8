#include "operators/diagnostics/surface.h"

#include "gtest/gtest.h"
#include "operators/element/inputs.h"
#include "operators/stage/discretization.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Couette flow u = y / 2 at density 1 and viscosity 0.05. The pressure, and so
// the temperature, rises by a tenth across it.
TEST(Surface, HasThePressureTheShearAndTheHeatOfAMovingWall) {
  const Box box({.dimension = 2,
                 .upper = {3, 1, 1},
                 .elements = {9, 2, 1},
                 .periodic = {true, false, true}});
  for (const NodeSet nodes : kNodeSets) {
    const Scheme scheme =
        SampleScheme("navier_stokes", 2, 4, nodes, ViscousNumbers());
    const Space space(box, scheme, {}, 2);
    const Forcing forcing = {
        {SampleCondition(scheme, "no_slip_wall", {0, 0, 0.9}),
         SampleCondition(scheme, "no_slip_wall", {0.5, 0, 1})},
        {}};
    Discretization discretization(space, forcing, /*relaxed=*/false);
    Field state = Sampled(space, [&](const Point& x) {
      return StatesOfInputs(scheme, {1, x[1] / 2, 0, 1.8 + 0.2 * x[1]});
    });
    Surface surface(discretization.schedule(), 1);
    ASSERT_EQ(surface.rows().count, 9);
    Surface::Values values = surface.NewValues();
    surface.Measure(state, 0, values);
    // The conductivity is mu c_p / Pr, with c_p = 7 and Pr = 0.7.
    const std::vector<double> wanted = {1, 0.05, 2, -0.05, -0.025, 0, 0};
    const bool gauss = nodes == NodeSet::kGauss;
    for (int face = 0; face < 9; ++face) {
      const std::vector<double> found = values.loads.Get({face, 0});
      // On Gauss nodes the wall's state comes through the entropy projection.
      for (size_t i = 0; i < found.size(); ++i)
        EXPECT_NEAR(found[i], wanted[i % 7], gauss ? 1e-6 : 1e-12);
      const std::vector<double> gas = values.states.Get({face, 0});
      const std::vector<std::string> names = surface.quantities().ColumnNames();
      const auto column = [&](const char* name) {
        return gas[std::ranges::find(names, name) - names.begin()];
      };
      EXPECT_NEAR(column("mach"), 0.5 / std::sqrt(2.8), 1e-6);
      EXPECT_NEAR(column("total_pressure"), 2 * std::pow(1 + 0.05 / 2.8, 3.5),
                  1e-6);
      EXPECT_NEAR(surface.FirstHeights(surface.faces()[face])[1],
                  (1 - (gauss ? 0.906179845938664 : std::sqrt(3.0 / 7))) / 4,
                  1e-14);
    }
  }
}

}  // namespace

}  // namespace nsfr
