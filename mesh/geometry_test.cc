#include "mesh/geometry.h"

#include <cmath>

#include "gtest/gtest.h"
#include "mesh/box.h"

namespace nsfr {

namespace {

TEST(ComputeMetrics, GivesTheHalfWidthsOfAStraightElement) {
  const Box box({.dimension = 3, .upper = {2, 4, 6}});
  const auto [jacobian, cofactors, on_faces, hoop] =
      ComputeMetrics(box, 0, LineBasis(2, NodeSet::kGauss));
  const std::array wanted = {6, 0, 0, 0, 3, 0, 0, 0, 2};
  ASSERT_EQ(cofactors.size(), 27 * 9);
  for (const double value : jacobian) EXPECT_NEAR(value, 6, 1e-13);
  for (size_t i = 0; i < cofactors.size(); ++i)
    EXPECT_NEAR(cofactors[i], wanted[i % 9], 1e-13);
}

// The warp moves x and y by one function f, so J is proportional to 1 + f_x +
// f_y.
TEST(ComputeMetrics, ApproachesTheJacobianOfTheWarp) {
  const Box box({.dimension = 2, .elements = {4, 4, 1}, .warp = 0.05});
  const LineBasis basis(12, NodeSet::kLobatto);
  const std::vector<double> jacobian = ComputeMetrics(box, 0, basis).jacobian;
  for (int node = 0; node < 13 * 13; ++node) {
    const double sum =
        (basis.rule.points[node % 13] + basis.rule.points[node / 13] + 2) / 8;
    EXPECT_NEAR(64 * jacobian[node], 1 + 0.1 * M_PI * std::sin(2 * M_PI * sum),
                1e-10);
  }
}

TEST(ComputeMetrics, GivesBothSidesOfAFaceTheSameBits) {
  for (const int dimension : {2, 3}) {
    const Box box({.dimension = dimension,
                   .elements = {3, 5, dimension > 2 ? 3 : 1},
                   .warp = 0.08});
    for (const NodeSet nodes : {NodeSet::kLobatto, NodeSet::kGauss}) {
      const LineBasis basis(3, nodes);
      const Metrics own = ComputeMetrics(box, 0, basis);
      const size_t size = own.face_cofactors.size() / (2 * dimension);
      for (int face = 1; face < 2 * dimension; face += 2) {
        const Metrics other =
            ComputeMetrics(box, box.Link(0, face).element, basis);
        const std::vector<double> all =
            OnFace(basis, face, dimension * dimension, own.cofactors);
        for (size_t i = 0; i < size; ++i) {
          const double value = own.face_cofactors[face * size + i];
          EXPECT_EQ(value, other.face_cofactors[(face - 1) * size + i]);
          EXPECT_NEAR(value,
                      all[(i / dimension * dimension + face / 2) * dimension +
                          i % dimension],
                      1e-15);
        }
      }
    }
  }
}

TEST(ComputeMetrics, HasCofactorsWithNoDivergenceOnACurvedElement) {
  const Box box({.dimension = 3, .elements = {3, 3, 3}, .warp = 0.08});
  for (const NodeSet nodes : {NodeSet::kLobatto, NodeSet::kGauss}) {
    const LineBasis basis(3, nodes);
    const ReferenceDerivatives derivatives = Differentiate(
        basis.derivative, 3, 9, ComputeMetrics(box, 0, basis).cofactors);
    double largest = 0;
    for (int node = 0; node < 64; ++node) {
      for (int at = 9 * node; at < 9 * node + 3; ++at) {
        EXPECT_NEAR(derivatives[0][at] + derivatives[1][at + 3] +
                        derivatives[2][at + 6],
                    0, 1e-14);
        largest = std::max(largest, std::abs(derivatives[0][at]));
      }
    }
    EXPECT_GT(largest, 1e-3);
  }
}

TEST(OnFace, ExtrapolatesFromGaussNodes) {
  const Box box({.dimension = 2, .upper = {2, 4, 1}});
  const LineBasis basis(1, NodeSet::kGauss);
  const std::vector<double> x =
      OnFace(basis, 1, 2, SchemeCoordinates(box, 0, basis, basis.rule.points));
  EXPECT_NEAR(x[0], 2, 1e-14);
  EXPECT_NEAR(x[3], 2 + 2 / std::sqrt(3), 1e-14);
}

}  // namespace

}  // namespace nsfr
