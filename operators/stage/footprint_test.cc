#include "operators/stage/footprint.h"

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// By hand, for 2D Navier-Stokes at degree 3: 16 nodes, and 16 on the faces.
TEST(BytesNeeded, CountsWhatEachChoiceStores) {
  const auto values = [](NodeSet nodes, double warp, int registers,
                         bool source = false) {
    const Box box({.dimension = 2, .elements = {1000, 1000, 1}, .warp = warp});
    Forcing forcing;
    if (source) {
      // x t + y keeps two terms for each node.
      Expression sum;
      const int moving =
          sum.Binary(Operation::kMultiply, sum.Add({Operation::kCoordinate}),
                     sum.Add({Operation::kTime}));
      sum.outputs() = {{sum.Binary(
          Operation::kAdd, moving,
          sum.Add({.operation = Operation::kCoordinate, .index = 1}))}};
      forcing.source = {[](const Point&, double, double*) {}, 1, false, false,
                        std::make_shared<Expression>(sum)};
    }
    return BytesNeeded(
               box,
               SampleScheme("navier_stokes", 2, 3, nodes, ViscousNumbers()),
               registers, forcing) /
           8e6;
  };
  const double plain = values(NodeSet::kLobatto, 0, 3);
  EXPECT_EQ(plain, 3 * 16 * 4 + 32 * 3 + 42);
  EXPECT_EQ(values(NodeSet::kGauss, 0, 3) - plain, 16 * (7 + 4));
  EXPECT_EQ(values(NodeSet::kLobatto, 0.05, 3) - plain, 16 * 5);
  EXPECT_EQ(values(NodeSet::kLobatto, 0, 3, /*source=*/true) - plain, 16 * 2);
}

}  // namespace

}  // namespace nsfr
