#include "basis/correction.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

// From the formulas of Vincent, Castonguay and Jameson (2011), worked by hand.
TEST(Correction, NamedValuesAreThoseOfTheLiterature) {
  EXPECT_DOUBLE_EQ(SpectralDifferenceCorrection(2), 4.0 / 135);
  EXPECT_DOUBLE_EQ(HuynhCorrection(2), 1.0 / 15);
  EXPECT_DOUBLE_EQ(SpectralDifferenceCorrection(3), 1.0 / 1050);
  EXPECT_DOUBLE_EQ(HuynhCorrection(3), 8.0 / 4725);
  EXPECT_FALSE(PlusCorrection(1));
  EXPECT_FALSE(PlusCorrection(6));
}

// Huynh's scheme on Gauss nodes is DG with the Lobatto mass matrix.
TEST(Correction, HuynhLumpsTheMassMatrix) {
  for (int p = 1; p <= kMaxDegree; ++p) {
    EXPECT_NEAR(TopModeFactor(p, NodeSet::kGauss, HuynhCorrection(p)),
                (2.0 * p + 1) / p, 1e-14);
  }
}

TEST(Correction, ScalesTheTopModeAlone) {
  for (const NodeSet nodes : {NodeSet::kLobatto, NodeSet::kGauss}) {
    for (int degree = 1; degree <= kMaxDegree; ++degree) {
      const LineBasis basis(degree, nodes);
      const RankOneUpdate update = ScaleTopMode(basis, 3);
      for (int mode = 0; mode <= degree; ++mode) {
        double amount = 0;
        for (int i = 0; i <= degree; ++i) {
          amount += update.right[i] * Legendre(mode, basis.rule.points[i]);
        }
        const double value = Legendre(mode, basis.rule.points[0]);
        EXPECT_NEAR(value + update.left[0] * amount,
                    (mode == degree ? 3 : 1) * value, 1e-14);
      }
    }
  }
}

}  // namespace

}  // namespace nsfr
