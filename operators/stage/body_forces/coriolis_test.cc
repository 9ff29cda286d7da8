#include "operators/stage/body_forces/coriolis.h"

#include "gtest/gtest.h"
#include "operators/testing/fast_scheme.h"

namespace nsfr {

namespace {

TEST(Coriolis, TurnsAUniformFlowAndMakesNoEntropy) {
  BoxShape shape = WarpedChannel(3);
  shape.periodic[0] = true;
  const Box box(shape);
  Forcing forcing;
  forcing.rotation = {1, -2, 3};
  for (const NodeSet nodes : kNodeSets) {
    Scheme scheme = SampleScheme("euler", 3, 3, nodes);
    scheme.dissipation = Dissipation::kNone;
    const Space space(box, scheme);
    const MeshValues uniform = SampledInputs(space, [](const Point&) {
      return std::vector{2.0, 0.5, 0.1, -0.2, 1.0};
    });
    // omega x q is (0.1, 1.7, 1.1).
    const std::array wanted = {0.0, -0.4, -6.8, -4.4, 0.0};
    for (const std::vector<double>& rhs :
         FastRightHandSide(space, uniform, forcing).rhs) {
      for (size_t at = 0; at < rhs.size(); ++at)
        ASSERT_NEAR(rhs[at], wanted[at % 5], 1e-11);
    }
    scheme.correction = PlusCorrection(3).value();
    EXPECT_NEAR(SobolevRate(FastRightHandSide(
                    Space(box, scheme), NoisyState(scheme, shape), forcing)),
                0, 1e-13);
  }
}

}  // namespace

}  // namespace nsfr
