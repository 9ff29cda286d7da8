#include "operators/solvers/implicit/implicit_flow.h"

#include "gtest/gtest.h"
#include "integrators/krylov.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// The iterations of GMRES for a fall of 1e-4, in a step some tens of times the
// explicit one.
int64_t Iterations(const Scheme& scheme, const BoxShape& shape,
                   Preconditioning choice, double noise = 0) {
  const Box box(shape);
  const Space space(box, scheme);
  Discretization discretization(space, {}, /*relaxed=*/false);
  const PreconditionerPlan plan = PlanPreconditioner(box, scheme, choice, {});
  ImplicitFlow flow(discretization, plan, {8, 100});
  Krylov krylov(flow);
  const Register rhs = flow.NewRegister();
  const Register b = flow.NewRegister();
  const Register x = flow.NewRegister();
  discretization[kStateRegister] =
      ToField(space, NoisyState(scheme, shape, noise));
  discretization[b] = ToField(space, NoisyState(scheme, shape, 0.3));
  flow.Rescale(kStateRegister);
  flow.Rhs(0, kStateRegister, rhs);
  const Linearization matrix = {0, kStateRegister, 0.7};
  flow.Prepare(matrix);
  krylov.matrix().MoveTo(matrix, rhs);
  krylov.Solve(b, x, 1e-4 * flow.Norm(b));
  krylov.matrix().Multiply(x, kDirectionRegister);
  flow.Combine(x, {{kDirectionRegister, 1}, {b, -1}});
  EXPECT_LT(flow.Norm(x), 1.1e-4 * flow.Norm(b));
  return krylov.iterations();
}

// So the graph lacks no coupling.
TEST(ImplicitFlow, DirectFactorsAreExact) {
  for (const NodeSet nodes : kNodeSets) {
    for (const int dimension : {1, 2}) {
      BoxShape shape = UnevenBox(dimension);
      shape.warp = 0.03;
      Scheme scalar =
          SampleScheme("burgers", dimension, 3, nodes, {{"viscosity", 0.01}});
      scalar.correction = scalar.gradient_correction = 1e-3;
      EXPECT_EQ(Iterations(scalar, shape, Preconditioning::kDirect, 0.04), 1);
    }
  }
  EXPECT_EQ(Iterations(SampleScheme("navier_stokes", 2, 2, NodeSet::kLobatto,
                                    ViscousNumbers()),
                       UnevenBox(2), Preconditioning::kDirect, 0.04),
            1);
  EXPECT_EQ(Iterations(SampleScheme("euler", 3, 1), UnevenBox(3),
                       Preconditioning::kDirect, 0.04),
            1);
}

TEST(ImplicitFlow, DirectFactorsAreExactWhereGaussElementsAreTroubled) {
  Scheme scheme = SampleScheme("euler", 2, 2, NodeSet::kGauss);
  scheme.shock_capturing = true;
  EXPECT_EQ(Iterations(scheme, UnevenBox(2), Preconditioning::kDirect, 0.1), 1);
}

TEST(ImplicitFlow, TheOtherPreconditionersConverge) {
  const Scheme scheme = SampleScheme("euler", 2, 3);
  for (const auto choice : {Preconditioning::kBlocks, Preconditioning::kLean})
    EXPECT_GT(Iterations(scheme, UnevenBox(2), choice), 1);
}

TEST(ColourElements, NeighboursDiffer) {
  const Box box(UnevenBox(3));
  const std::vector<int8_t> colours = ColourElements(box);
  for (int64_t element = 0; element < box.size(); ++element) {
    for (int face = 0; face < 6; ++face) {
      const int64_t other = box.Link(element, face).element;
      EXPECT_TRUE(other == element || colours[other] != colours[element]);
    }
  }
}

// A block of degree 3 has 320^2 doubles.
TEST(PlanPreconditioner, CountsTheBlocksOfALargeMesh) {
  const Box box({.dimension = 3, .elements = {100, 100, 100}});
  const Scheme scheme = SampleScheme("euler", 3, 3);
  const PreconditionerPlan plan =
      PlanPreconditioner(box, scheme, Preconditioning::kAutomatic, {});
  EXPECT_FALSE(plan.direct.has_value());
  EXPECT_NEAR(plan.block_bytes / (1e6 * 320 * 320 * 8), 1.05, 0.05);
  EXPECT_EQ(
      PlanPreconditioner(box, scheme, Preconditioning::kLean, {}).block_bytes,
      0);
}

}  // namespace

}  // namespace nsfr
