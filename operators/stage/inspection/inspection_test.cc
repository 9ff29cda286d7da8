#include "operators/stage/inspection/inspection.h"

#include "gtest/gtest.h"
#include "operators/stage/discretization.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// With g = 2, the nodes have densities 1, 2, 4 and 2, pressures 2, 4, 2 and 1,
// and |q| + a of 2, 5, 1 and 1.
TEST(Inspection, FindsTheExtremesOrTheFirstFault) {
  const Box box({.elements = {2, 1, 1}});
  const Space space(
      box, SampleScheme("euler", 1, 1, NodeSet::kLobatto, {{"gas_gamma", 2}}));
  Discretization discretization(space, {}, /*relaxed=*/false);
  const auto inspect = [&](const MeshValues& values) {
    discretization[kStateRegister] = ToField(space, values);
    discretization.TakeState(/*limit=*/false);
    return discretization.inspection().Conclude();
  };
  EXPECT_EQ(
      inspect({{1, 0, 2, 1, 0, -3}, {-1, 0, 2, 1, 0, 2}}).status().message(),
      "the initial state is not physical: the pressure is -3 at (0.5), in "
      "element 0");
  const StateExtremes extremes =
      inspect({{1, 0, 2, 2, -6, 13}, {4, 0, 2, 2, 0, 1}}).value();
  EXPECT_DOUBLE_EQ(extremes.least[0], 1);
  EXPECT_DOUBLE_EQ(extremes.least[1], 1);
  EXPECT_DOUBLE_EQ(extremes.wave_rate, 10);
}

}  // namespace

}  // namespace nsfr
