#include "operators/adapt/family_transfer.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/element/inputs.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

// A line of length 2, or its two halves.
std::vector<double> MassesOfLine(const ReferenceElement& element, int count) {
  std::vector<double> masses;
  masses.reserve(static_cast<size_t>(count) * element.n);
  for (int i = 0; i < count * element.n; ++i)
    masses.push_back(element.weights[i % element.n] / count);
  return masses;
}

TEST(StateTransfer, KeepsAPolynomialOnGaussNodes) {
  const ReferenceElement element(
      SampleScheme("burgers", 1, 2, NodeSet::kGauss));
  std::vector<double> parent = element.basis.rule.points;
  for (double& x : parent) x = 1 + x * x;
  const std::vector<double> children = StateTransfer(element).Apply(
      {parent, MassesOfLine(element, 1)}, MassesOfLine(element, 2));
  for (int i = 0; i < 6; ++i)
    EXPECT_NEAR(
        children[i],
        1 + std::pow(InHalf(i / 3, element.basis.rule.points)[i % 3], 2),
        1e-14);
}

// The cubic through these pressures is negative between its first two nodes.
TEST(StateTransfer, KeepsThePressurePositiveAndAScalarInItsRange) {
  Scheme scheme =
      SampleScheme("euler", 1, 3, NodeSet::kLobatto, {{"scalar", 1}});
  scheme.bounds_scalars = true;
  scheme.scalars = {{{0, 1}}};
  const ReferenceElement element(scheme);
  const std::vector<double> parent = StatesOfInputs(
      scheme, {1, 0, 1e-6, 1, 1, 0, 1e-6, 1, 1, 0, 1, 0, 1, 0, 1, 0});
  const std::vector<double> masses = MassesOfLine(element, 2);
  const std::vector<double> inputs = InputsOfStates(
      scheme,
      StateTransfer(element).Apply({parent, MassesOfLine(element, 1)}, masses));
  const std::vector<Range> ranges = RangesOf(scheme, inputs);
  EXPECT_GT(ranges[2].least, 0.99e-2 * 0.5);
  EXPECT_GE(ranges[3].least, -1e-15);
  EXPECT_LE(ranges[3].most, 1 + 1e-15);
  double dye = 0;
  for (int i = 0; i < 8; ++i)
    dye += masses[i] * inputs[4 * i] * inputs[4 * i + 3];
  EXPECT_NEAR(dye, 1, 1e-14);
}

TEST(KeepSign, KeepsTheMeanOfAComponentThatItRaises) {
  std::vector after = {-1.0, 7.0, 3.0, 8.0};
  KeepSign({1.0, 1.0}, 2, 0, {1.0, 0.0, 2.0, 0.0}, absl::MakeSpan(after));
  EXPECT_EQ(after, (std::vector{0.5, 7.0, 1.5, 8.0}));
}

}  // namespace
}  // namespace nsfr
