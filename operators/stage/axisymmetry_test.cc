// The axisymmetric terms, which are spread over the metrics and several passes.
#include <cmath>
#include <memory>

#include "gtest/gtest.h"
#include "mesh/wrappers/axisymmetric_mesh.h"
#include "operators/testing/fast_scheme.h"

namespace nsfr {

namespace {

// A warped pipe, which on Lobatto nodes has a core.
struct Pipe {
  explicit Pipe(Scheme of_plane)
      : scheme(std::move(of_plane)),
        shape{.dimension = 2,
              .lower = {0, scheme.node_set == NodeSet::kGauss ? 0 : 0.3},
              .elements = {3, 3, 1},
              .periodic = {true, false, true},
              .warp = 0.04} {
    scheme.axisymmetric = true;
  }

  FastResult Rates(const MeshValues& state, const char* wall) const {
    return FastRightHandSide(
        Space(mesh, scheme), state,
        {{SampleCondition(scheme, shape.lower[1] == 0 ? "axis" : wall),
          SampleCondition(scheme, wall)},
         {}});
  }

  Scheme scheme;
  BoxShape shape;
  AxisymmetricMesh mesh{std::make_unique<Box>(shape)};
};

TEST(InAPipe, AFlowAlongTheAxisStaysUniform) {
  for (const NodeSet nodes : kNodeSets) {
    const Pipe pipe(
        SampleScheme("navier_stokes", 2, 3, nodes, ViscousNumbers()));
    const MeshValues state =
        SampledInputs(Space(pipe.mesh, pipe.scheme), [](const Point&) {
          return std::vector{1.2, 0.7, 0.0, 0.9};
        });
    EXPECT_LT(GreatestOf(pipe.Rates(state, "slip_wall").rhs), 1e-10);
  }
}

TEST(InAPipe, MassAxialMomentumEnergyAndEntropyAreConserved) {
  for (const NodeSet nodes : kNodeSets) {
    for (const double correction : {0.0, PlusCorrection(3).value()}) {
      Pipe pipe(SampleScheme("euler", 2, 3, nodes));
      pipe.scheme.correction = correction;
      pipe.scheme.dissipation = Dissipation::kNone;
      const FastResult result =
          pipe.Rates(NoisyState(pipe.scheme, pipe.shape), "slip_wall");
      EXPECT_NEAR(SobolevRate(result), 0, 1e-12);
      for (const int v : {0, 1, 3}) EXPECT_NEAR(result.totals[v], 0, 1e-12);
    }
  }
}

TEST(InAPipe, ViscosityAndSubcellsOnlyDissipateEntropy) {
  for (const NodeSet nodes : kNodeSets) {
    Pipe viscous(SampleScheme("navier_stokes", 2, 3, nodes, ViscousNumbers()));
    viscous.scheme.entropy_gradient = true;
    viscous.scheme.penalty = 0;
    Pipe troubled(SampleScheme("euler", 2, 3, nodes));
    troubled.scheme.shock_capturing = true;
    for (Pipe* pipe : {&viscous, &troubled}) {
      pipe->scheme.dissipation =
          pipe == &viscous ? Dissipation::kNone : Dissipation::kLaxFriedrichs;
      const FastResult result =
          pipe->Rates(NoisyState(pipe->scheme, pipe->shape, 0.2), "slip_wall");
      EXPECT_LT(SobolevRate(result), -1e-3);
      for (const int v : {0, 1, 3}) EXPECT_NEAR(result.totals[v], 0, 1e-12);
    }
  }
}

// The flow (u, v) = (a r^2 + b x, c r x) at a uniform density and pressure. Its
// divergence is d = b + 2 c x, and the viscous force is mu (4 a + 2 c / 3, 0).
TEST(InAPipe, TheRatesOfAPolynomialFlowAreThoseOfItsRevolution) {
  constexpr double a = 0.3, b = -0.2, c = 0.4, rho = 1.5, p = 2, mu = 0.05;
  const auto inputs = [&](const Point& at) {
    return std::vector{rho, a * at[1] * at[1] + b * at[0], c * at[1] * at[0],
                       p};
  };
  for (const bool entropic : {false, true}) {
    SampleSettings::Numbers numbers = ViscousNumbers();
    numbers["viscosity_law=CONSTANT"] = 1;
    Scheme scheme =
        SampleScheme("navier_stokes", 2, 8, NodeSet::kGauss, numbers);
    scheme.axisymmetric = true;
    scheme.entropy_gradient = entropic;
    const AxisymmetricMesh mesh(std::make_unique<Box>(
        BoxShape{.dimension = 2, .elements = {5, 3, 1}, .periodic = {}}));
    const Space space(mesh, scheme);
    const BoundaryCondition open = SampleCondition(scheme, "outflow");
    const MeshValues rhs =
        FastRightHandSide(
            space, SampledInputs(space, inputs),
            {{open, open, SampleCondition(scheme, "axis"), open}, {}})
            .rhs;
    for (const Slot slot : space.batches().slots()) {
      // This element is on the axis, and out of reach of the other sides.
      if (space.FileIndex(slot) != 2) continue;
      const double* found = rhs[2].data();
      for (const auto& [x, r, z] : space.NodePoints(slot)) {
        const double u = a * r * r + b * x;
        const double v = c * r * x;
        const double d = b + 2 * c * x;
        const double force = mu * (4 * a + 2 * c / 3);
        const double heating =
            mu * (2 * b * b + 4 * c * x * c * x - 2 * d * d / 3 +
                  std::pow(2 * a * r + c * r, 2));
        const double du = u * b + v * 2 * a * r;
        const double dv = u * c * r + v * c * x;
        const double enthalpy = 3.5 * p + rho * (u * u + v * v) / 2;
        for (const double wanted :
             {-rho * d, force - rho * (du + u * d), -rho * (dv + v * d),
              u * force + heating - enthalpy * d - rho * (u * du + v * dv)})
          EXPECT_NEAR(*found++, wanted, 1e-7) << x << ", " << r;
      }
    }
  }
}

}  // namespace

}  // namespace nsfr
