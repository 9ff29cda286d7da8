#include "operators/stage/outlets/mass_flow_outlets.h"

#include "gmock/gmock.h"
#include "operators/stage/discretization.h"
#include "operators/testing/fast_scheme.h"

namespace nsfr {

namespace {

Forcing Draining(const Scheme& scheme, double rate) {
  return {{SampleCondition(scheme, "slip_wall"),
           SampleCondition(scheme, "mass_flow_outlet", {rate})},
          {}};
}

TEST(MassFlowOutlets, PassTheirRateInAnyState) {
  const BoxShape shape = WarpedChannel(3);
  const Box box(shape);
  for (const NodeSet nodes : kNodeSets) {
    for (const bool capturing : {false, true}) {
      Scheme scheme = SampleScheme("euler", 3, 2, nodes);
      scheme.shock_capturing = capturing;
      const MeshValues state = NoisyState(scheme, shape, 0.15);
      for (const double rate : {0.0, 0.1, 0.4})
        EXPECT_NEAR(FastRightHandSide(Space(box, scheme, {}, 2), state,
                                      Draining(scheme, rate))
                        .totals[0],
                    -rate, 1e-13);
    }
  }
}

// A fan from rest passes at most rho c (2 / (g + 1))^((g + 1) / (g - 1)).
TEST(MassFlowOutlets, SayWhenTheyAreChoked) {
  const Box box(WarpedChannel(1));
  const Space space(box, SampleScheme("euler", 1, 3));
  const Field state = ToField(space, SampledInputs(space, [](const Point&) {
                                return std::vector{1.4, 0.0, 1.0};
                              }));
  const auto describe = [&](double rate) {
    Discretization discretization(space, Draining(space.scheme(), rate),
                                  /*relaxed=*/false);
    discretization.boundaries().SetTime(0);
    return DescribeChoking(discretization.schedule().workspace(), state)
        .value_or("");
  };
  EXPECT_EQ(describe(0.468), "");
  EXPECT_THAT(describe(0.47), testing::HasSubstr("choked at 0.468857"));
}

}  // namespace

}  // namespace nsfr
