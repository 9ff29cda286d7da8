#include "operators/diagnostics/stress_sampler.h"

#include <Eigen/Dense>
#include <cmath>
#include <string>

#include "gtest/gtest.h"
#include "operators/simd/simd.h"
#include "operators/stage/discretization.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

using Eigen::Matrix3d;

// Each model as its paper writes it, for g(i, j) = d q_i / d x_j and a width 1.
double PaperViscosity(const std::string& model, const Matrix3d& g) {
  const double strain = (g + g.transpose()).squaredNorm() / 4;
  if (model == "SMAGORINSKY") return 0.17 * 0.17 * std::sqrt(2 * strain);
  if (model == "WALE") {
    const Matrix3d square = g * g;
    const double d = ((square + square.transpose()) / 2 -
                      square.trace() / 3 * Matrix3d::Identity())
                         .squaredNorm();
    return 0.25 * std::pow(d, 1.5) /
           (std::pow(strain, 2.5) + std::pow(d, 1.25));
  }
  if (model == "VREMAN") {
    const Matrix3d b = g * g.transpose();
    return 0.07 * std::sqrt((b(0, 0) * b(1, 1) - b(0, 1) * b(0, 1) +
                             b(0, 0) * b(2, 2) - b(0, 2) * b(0, 2) +
                             b(1, 1) * b(2, 2) - b(1, 2) * b(1, 2)) /
                            g.squaredNorm());
  }
  const Eigen::Vector3d s =
      Eigen::SelfAdjointEigenSolver<Matrix3d>()
          .computeDirect(g.transpose() * g, Eigen::EigenvaluesOnly)
          .eigenvalues()
          .cwiseAbs()
          .cwiseSqrt()
          .reverse();
  return 1.35 * 1.35 * s[2] * (s[0] - s[1]) * (s[1] - s[2]) / (s[0] * s[0]);
}

// A linear flow in one element of volume 8 and degree 3, so the width is 1/2.
// Its sides are outlets, which leave the gradient alone.
void ExpectViscosity(const std::string& model, const Matrix3d& g, double wanted,
                     NodeSet nodes, bool entropic) {
  Scheme scheme =
      SampleScheme("navier_stokes", 3, 3, nodes, EddyNumbers(model));
  scheme.entropy_gradient = entropic;
  const Box box(
      {.dimension = 3, .upper = {1, 2, 4}, .periodic = {false, false, false}});
  const Space space(box, scheme);
  const Forcing forcing = {
      std::vector(6, SampleCondition(scheme, "pressure_outlet", {30, 1})), {}};
  Discretization discretization(space, forcing, /*relaxed=*/false);
  Field state = Sampled(space, [&](const Point& x) {
    const Eigen::Vector3d q = g * Eigen::Vector3d(x.data());
    return std::vector{2.0, 2 * q[0], 2 * q[1], 2 * q[2], 75 + q.squaredNorm()};
  });
  const Matrix3d strain =
      g + g.transpose() - 2 * g.trace() / 3 * Matrix3d::Identity();
  StressSampler(discretization.schedule())
      .Sample(state, 0, /*modelled=*/true,
              [&](const Visit& /*visit*/, Nodal<const Eddies> eddies,
                  Nodal<const Stresses> stresses) {
                for (int node = 0; node < 64; node += 7) {
                  EXPECT_NEAR(eddies.data[space.Size(node, 1)], wanted, 1e-12)
                      << model;
                  for (int i = 0; i < 6; ++i) {
                    const std::array<int, 2> axes = StressAxes(3, i);
                    EXPECT_NEAR(stresses.data[space.Size(6 * node + i, 1)],
                                2 * wanted * strain(axes[0], axes[1]), 1e-11);
                  }
                }
              });
}

constexpr std::array kModels = {"SMAGORINSKY", "WALE", "VREMAN", "SIGMA"};

TEST(EddyViscosity, MatchesEachPaperForAGivenGradient) {
  Matrix3d g;
  g << 0.3, -0.8, 0.1, 0.5, 0.2, 0.9, -0.4, 0.25, -0.6;
  for (const std::string& target : SimdTargets()) {
    ASSERT_TRUE(UseSimdTarget(target).ok());
    for (const char* model : kModels) {
      for (const NodeSet nodes : kNodeSets) {
        g(0, 0) -= 0.05;
        ExpectViscosity(model, g, PaperViscosity(model, g) / 4, nodes,
                        /*entropic=*/nodes == NodeSet::kGauss);
      }
    }
  }
}

TEST(EddyViscosity, OfSigmaForSingularValuesOf3And2And1) {
  const Matrix3d g = Eigen::Vector3d(0.1, -0.3, 0.2).asDiagonal();
  ExpectViscosity("SIGMA", g, 1.35 * 1.35 * 0.1 / 9 / 4, NodeSet::kLobatto,
                  false);
}

TEST(EddyViscosity, VanishesInPureShearButForSmagorinskys) {
  // The second shear is along no axis.
  for (const Matrix3d& g :
       {Matrix3d(Eigen::Vector3d::UnitX() * Eigen::RowVector3d::UnitY()),
        Matrix3d(Eigen::Vector3d(2, 1, 2) * Eigen::RowVector3d(1, 2, -2) /
                 9)}) {
    for (const char* model : kModels) {
      ExpectViscosity(model, g, model == kModels[0] ? 0.17 * 0.17 / 4 : 0,
                      NodeSet::kLobatto, false);
    }
  }
}

}  // namespace

}  // namespace nsfr
