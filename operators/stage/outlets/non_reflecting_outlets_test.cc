#include "operators/stage/outlets/non_reflecting_outlets.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/diagnostics/flows.h"
#include "operators/stage/discretization.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// An outlet at the pressure 1, whose gas has rho c = 1.4 and flows at 0.3.
class NonReflectingOutlet : public testing::Test {
 protected:
  NonReflectingOutlet() { outlets_.Start(Disturbed(0, 0)); }

  Forcing MakeForcing() const {
    BoundaryCondition outlet =
        SampleCondition(space_.scheme(), "pressure_outlet", {1});
    outlet.non_reflecting = true;
    outlet.relaxation_time = 2;
    return {{SampleCondition(space_.scheme(), "slip_wall"), outlet}, {}};
  }

  // With sound waves of these pressures, which run out and in.
  Field Disturbed(double out, double in) const {
    return ToField(space_, SampledInputs(space_, [&](const Point&) {
                     return std::vector{1.4 + out + in, 0.3 + (out - in) / 1.4,
                                        0.0, 1 + out + in};
                   }));
  }

  double HeldPressure(Field state) {
    return Flows(discretization_.schedule(), {1}).Measure(state, 0)[0].pressure;
  }

  Box box_{WarpedChannel(2)};
  Space space_{box_, SampleScheme("euler", 2, 3)};
  Discretization discretization_{space_, MakeForcing(), /*relaxed=*/false};
  NonReflectingOutlets& outlets_ =
      discretization_.schedule().Get<NonReflectingOutlets>();
};

TEST_F(NonReflectingOutlet, TakesThePressureOfAWaveThatLeaves) {
  EXPECT_NEAR(HeldPressure(Disturbed(1e-4, 0)), 1 + 1e-4, 1e-8);
  EXPECT_NEAR(HeldPressure(Disturbed(0, 1e-4)), 1, 1e-8);
}

TEST_F(NonReflectingOutlet, ReturnsToItsPressureInItsRelaxationTime) {
  for (int step = 0; step < 10; ++step)
    outlets_.Follow(Disturbed(1e-4, 0), 0.2);
  EXPECT_NEAR(HeldPressure(Disturbed(1e-4, 0)), 1 + 1e-4 / std::exp(1.0), 1e-8);
}

}  // namespace

}  // namespace nsfr
