#include "basis/halves.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {
namespace {

std::vector<double> Sampled(const std::vector<double>& points, int degree) {
  std::vector<double> values;
  values.reserve(points.size());
  for (const double x : points) values.push_back(std::pow(x + 0.3, degree));
  return values;
}

TEST(Halves, APolynomialPassesBothWaysUnchanged) {
  for (const NodeSet nodes : {NodeSet::kLobatto, NodeSet::kGauss}) {
    for (const int degree : {1, 3, 8}) {
      const LineBasis basis(degree, nodes);
      const Halves halves(basis);
      const std::vector<double> whole = Sampled(basis.rule.points, degree);
      std::vector<double> projected(basis.size);
      for (int half = 0; half < 2; ++half) {
        const std::vector<double> own =
            Sampled(InHalf(half, basis.rule.points), degree);
        for (int i = 0; i < basis.size; ++i) {
          EXPECT_NEAR(ApplyAlong(halves.interpolation[half], 1, whole)[i],
                      own[i], 1e-13);
          projected[i] += ApplyAlong(halves.projection[half], 1, own)[i];
        }
      }
      for (int i = 0; i < basis.size; ++i)
        EXPECT_NEAR(projected[i], whole[i], 1e-13);
    }
  }
}

// The line nearest to a unit step at 0 is 1/2 + 3 x / 4.
TEST(Halves, TheProjectionOfAStepIsTheLeastSquaresLine) {
  const Halves halves(LineBasis(1, NodeSet::kLobatto));
  const std::vector<double> line =
      ApplyAlong(halves.projection[1], 1, {1.0, 1.0});
  EXPECT_NEAR(line[0], -0.25, 1e-15);
  EXPECT_NEAR(line[1], 1.25, 1e-15);
}

// The subcells of degree 2 end at -2/3 and 2/3, and the lower half's at -5/6
// and -1/6.
TEST(Halves, TheOverlapsAreSharesOfSubcells) {
  const Matrix shares = Halves(LineBasis(2, NodeSet::kLobatto)).overlap[0];
  const std::array expected = {1.0, 0.0, 0.0, 0.25, 0.75, 0.0, 0.0, 1.0, 0.0};
  for (size_t i = 0; i < expected.size(); ++i)
    EXPECT_NEAR(shares.entries[i], expected[i], 1e-15);
}

}  // namespace
}  // namespace nsfr
