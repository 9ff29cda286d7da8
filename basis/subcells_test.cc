#include "basis/subcells.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(Subcells, HoldTheirNodesAndCloseAtTheUpperEnd) {
  for (const NodeSet nodes : {NodeSet::kLobatto, NodeSet::kGauss}) {
    for (int degree = 1; degree <= kMaxDegree; ++degree) {
      const LineBasis basis(degree, nodes);
      const Subcells subcells(basis);
      const std::vector<double>& x = basis.rule.points;
      double last_normal = 0;  // Of the cofactor x^degree.
      for (int i = 0; i <= degree; ++i) {
        EXPECT_LE(subcells.edges[i], x[i]);
        EXPECT_GE(subcells.edges[i + 1], x[i]);
        last_normal += subcells.normals(degree - 1, i) * std::pow(x[i], degree);
      }
      EXPECT_NEAR(
          1 - last_normal,
          basis.rule.weights[degree] * degree * std::pow(x[degree], degree - 1),
          1e-13);
    }
  }
}

}  // namespace

}  // namespace nsfr
