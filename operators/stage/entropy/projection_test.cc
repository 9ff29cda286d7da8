#include "operators/stage/entropy/projection.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

// An isothermal gas whose density is exp(x) has entropy variables that are
// linear in x.
std::vector<double> Isothermal(const Point& x) {
  const double density = std::exp(x[0]);
  return {density, 0.5 * density, density * (2 / 0.4 + 0.125)};
}

class ProjectionOnGaussNodes : public testing::Test {
 protected:
  Box box{{.elements = {3, 1, 1}}};
  Space space{box, SampleScheme("euler", 1, 2, NodeSet::kGauss)};
  FaultLog faults{space};
  Projection projection{space, &faults};
  Field state = Sampled(space, Isothermal);
  Field faces = space.NewField(2, space.element().primitive_size);
};

TEST_F(ProjectionOnGaussNodes, HasTheEntropyVariablesOfTheIdealGas) {
  const Nodal<const States> v =
      projection.EntropyVariables(StatesOf(state, 0), 0, 0);
  const auto at = [&](int node, int variable) -> double {
    return v.data[space.Size(1, 3 * node + variable)];
  };
  // Whatever the entropy's scale, v is a multiple of ((g - s)/(g - 1) - rho
  // q^2/2P, rho q/P, -rho/P).
  const double scale = -2 * at(0, 2);
  const std::vector<Point> x = space.NodePoints({});
  EXPECT_GT(scale, 0);
  EXPECT_NEAR(at(1, 1), scale * 0.25, 1e-14);
  EXPECT_NEAR(at(2, 0) - at(0, 0), scale * (x[2][0] - x[0][0]), 1e-14);
}

// Interpolating the density itself would err by 3e-4.
TEST_F(ProjectionOnGaussNodes, IsExactWhereTheEntropyVariablesArePolynomials) {
  projection.ToFaces(StatesOf(state, 0), 0, 0,
                     {OnFaces<Primitives>(faces.batch(0))});
  EXPECT_NEAR(faces.Get({})[0], 1, 1e-14);
  EXPECT_NEAR(faces.Get({})[space.element().primitive_size], std::exp(1.0 / 3),
              1e-14);
  EXPECT_TRUE(faults.empty());
}

TEST_F(ProjectionOnGaussNodes, ReportsANegativePressure) {
  state.Set({}, {1, 0, 1, 1, 2, 1, 1, 0, 1});
  projection.ToFaces(StatesOf(state, 0), 0, 0,
                     {OnFaces<Primitives>(faces.batch(0))});
  EXPECT_NE(faults.First().message().find("the pressure is -0.4"),
            std::string::npos)
      << faults.First();
}

}  // namespace
}  // namespace nsfr
