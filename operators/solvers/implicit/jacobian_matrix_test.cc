#include "operators/solvers/implicit/jacobian_matrix.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

absl::Status Proceed() { return absl::OkStatus(); }

// Burgers' equation with no dissipation is quadratic, so J u = 2 du/dt.
TEST(MeasureJacobian, DoublesAQuadraticRightHandSide) {
  const BoxShape shape = {.dimension = 2, .elements = {5, 4, 1}, .warp = 0.05};
  const Box box(shape);
  for (const NodeSet nodes : kNodeSets) {
    Scheme scheme = SampleScheme("burgers", 2, 2, nodes);
    scheme.dissipation = Dissipation::kNone;
    const Space space(box, scheme);
    Discretization discretization(space, {}, /*relaxed=*/false);
    const MeshValues u = NoisyState(scheme, shape);
    Field state = ToField(space, u);
    const JacobianEntries matrix =
        MeasureJacobian(discretization, state, 0, 1e9, Proceed).value();
    EXPECT_LT(matrix.mismatch, 1e-8);
    Field rhs = space.NewState();
    discretization.Rhs(state, 0, rhs);
    MeshValues rest = FromField(space, rhs);
    for (size_t k = 0; k < matrix.values.size(); ++k)
      rest[matrix.rows[k] / 9][matrix.rows[k] % 9] -=
          matrix.values[k] * u[matrix.columns[k] / 9][matrix.columns[k] % 9] /
          2;
    for (const std::vector<double>& element : rest) {
      for (const double value : element) EXPECT_NEAR(value, 0, 1e-7);
    }
    EXPECT_EQ(
        MeasureJacobian(discretization, state, 0, 1e3, Proceed).status().code(),
        absl::StatusCode::kResourceExhausted);
  }
}

}  // namespace

}  // namespace nsfr
