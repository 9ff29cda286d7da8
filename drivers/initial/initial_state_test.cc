#include "drivers/initial/initial_state.h"

#include <cmath>
#include <functional>

#include "gtest/gtest.h"
#include "mesh/geometry.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

using Formula = std::function<double(const Point&)>;

// Four elements along each axis of the unit box. The formula gives the density
// of a gas at rest.
MeshValues Densities(const Scheme& scheme, const Formula& formula) {
  const Box box({.dimension = scheme.dimension,
                 .elements = {4, scheme.dimension > 1 ? 4 : 1, 1}});
  const Space space(box, scheme);
  const PointFunction function = {[&](const Point& x, double, double* values) {
    std::fill_n(values, scheme.variables(), 0.0);
    values[0] = formula(x);
    values[scheme.variables() - 1] = 1;
  }};
  Field state = space.NewState();
  InterpolateFormulas(space, function, function, state);
  MeshValues densities;
  for (const std::vector<double>& element : FromField(space, state)) {
    densities.emplace_back();
    for (size_t at = 0; at < element.size(); at += scheme.variables())
      densities.back().push_back(element[at]);
  }
  return densities;
}

TEST(InitialState, GivesEachElementItsOwnSideOfAJumpOnAFace) {
  for (const NodeSet nodes : kNodeSets) {
    for (const double face : {0.5 - 1e-12, 0.5, 0.5 + 1e-12}) {
      const Scheme scheme = SampleScheme("euler", 2, 3, nodes);
      const auto stepped = [&](double height) {
        return Densities(scheme, [&](const Point& x) {
          return 1 + x[0] + (x[0] < face && x[1] <= face ? height : 0);
        });
      };
      const MeshValues level = stepped(0);
      const MeshValues found = stepped(9);
      for (int e = 0; e < 16; ++e) {
        for (int i = 0; i < 16; ++i) {
          EXPECT_NEAR(found[e][i] - level[e][i], e % 4 < 2 && e < 8 ? 9 : 0,
                      1e-13);
        }
      }
    }
  }
}

TEST(InitialState, KeepsTheBitsOfASteepOrKinkedFormula) {
  const Scheme scheme = SampleScheme("euler", 1, 4);
  const std::vector<double> points =
      LineBasis(4, NodeSet::kLobatto).rule.points;
  const Box box({.elements = {4, 1, 1}});
  for (const Formula& formula : std::vector<Formula>{
           [](const Point& x) { return 2 + std::tanh(1e4 * (x[0] - 0.5)); },
           [](const Point& x) { return 2 + std::tanh(1e4 * (x[0] - 0.3)); },
           [](const Point& x) {
             return 1 + std::sqrt(std::abs(x[0] - 0.5));
           }}) {
    const MeshValues found = Densities(scheme, formula);
    for (int e = 0; e < 4; ++e) {
      for (int i = 0; i < 5; ++i)
        EXPECT_EQ(found[e][i], formula({box.Coordinates(e, points)[i]}));
    }
  }
}

TEST(InitialState, KeepsTheMassOfAJumpInsideAndDoesNotOvershoot) {
  for (const NodeSet nodes : kNodeSets) {
    for (const int degree : {1, 3, 5}) {
      for (const int variant : {0, 1, 2}) {
        Scheme scheme = SampleScheme("euler", 1, degree, nodes);
        scheme.shock_capturing = variant > 0;
        scheme.sobolev = true;
        if (variant == 2) scheme.correction = HuynhCorrection(degree);
        const Quadrature rule = LineBasis(degree, nodes).rule;
        const std::vector<double> split = Densities(
            scheme, [](const Point& x) { return x[0] < 0.33 ? 8 : 1; })[1];
        double mean = 0;
        for (int i = 0; i <= degree; ++i)
          mean += rule.weights[i] * split[i] / 2;
        EXPECT_NEAR(mean, 1 + 7 * 0.32, 2e-3);
        EXPECT_GT(split.front(), split.back() + 1);
        const Matrix to_checked = InterpolationMatrix(
            rule.points, variant == 0 ? EvenPoints(degree + 1) : rule.points);
        for (const double value : ApplyAlongAll(to_checked, 1, 1, split))
          EXPECT_NEAR(value, 4.5, 3.5 + 1e-5);
      }
    }
  }
}

}  // namespace

}  // namespace nsfr
