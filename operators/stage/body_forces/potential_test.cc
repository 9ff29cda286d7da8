#include "operators/stage/body_forces/potential.h"

#include <cmath>
#include <numbers>

#include "gtest/gtest.h"
#include "operators/testing/fast_scheme.h"

namespace nsfr {

namespace {

// It has the periods of WarpedChannel().
double Hill(const Point& x) {
  constexpr double kTurn = 2 * std::numbers::pi;
  return 0.8 * x[0] + 0.1 * x[0] * x[0] * std::cos(kTurn * x[1] / 0.7) +
         0.05 * std::sin(kTurn * x[2] / 1.3);
}

Forcing BetweenWalls(const Scheme& scheme, double (*potential)(const Point&)) {
  Forcing forcing = {std::vector(2, SampleCondition(scheme, "slip_wall")), {}};
  forcing.potential = SampleFunction(potential);
  return forcing;
}

// Calls check(space) on a warped channel, for each dimension, node set and flux
// that conserves entropy.
template <class Check>
void ForEachChannel(Check check) {
  for (int dimension = 1; dimension <= 3; ++dimension) {
    const Box box(WarpedChannel(dimension));
    for (const NodeSet nodes : kNodeSets) {
      for (const char* flux : {"RANOCHA", "CHANDRASHEKAR", "ISMAIL_ROE"}) {
        SCOPED_TRACE(testing::Message() << dimension << "D, " << flux);
        Scheme scheme = SampleScheme("euler", dimension, 3, nodes);
        scheme.volume_flux = scheme.traits().FindFlux(flux).value();
        check(box, scheme);
      }
    }
  }
}

// The potential at the nodes, as the polynomial through the Lobatto grid.
std::vector<double> HillAtNodes(const Space& space, Slot slot) {
  const ReferenceElement& element = space.element();
  const std::vector<double> x = space.mesh().Coordinates(
      space.batches().element(slot), element.basis.lobatto_points);
  std::vector<double> values(element.nodes);
  for (int node = 0; node < element.nodes; ++node)
    values[node] = Hill(PointAt(x, element.dimension, node));
  return ApplyAlongAll(element.basis.from_lobatto, element.dimension, 1,
                       values);
}

TEST(Potential, ConservesEntropyAndTheEnergyWithItsOwn) {
  ForEachChannel([](const Box& box, Scheme scheme) {
    scheme.dissipation = Dissipation::kNone;
    const MeshValues state =
        NoisyState(scheme, WarpedChannel(scheme.dimension));
    const Space space(box, scheme);
    const FastResult result =
        FastRightHandSide(space, state, BetweenWalls(scheme, Hill));
    EXPECT_NEAR(SobolevRate(result), 0, 1e-13);
    double energy = result.totals.back();
    EXPECT_GT(std::abs(energy), 0.1);
    for (const Slot slot : space.batches().slots()) {
      const std::vector<double> potential = HillAtNodes(space, slot);
      for (int node = 0; node < std::ssize(potential); ++node)
        energy += space.Mass(slot, node) * potential[node] *
                  result.rhs[space.FileIndex(slot)][node * scheme.variables()];
    }
    EXPECT_NEAR(energy, 0, 1e-13);

    scheme.correction = PlusCorrection(3).value();
    EXPECT_NEAR(SobolevRate(FastRightHandSide(Space(box, scheme), state,
                                              BetweenWalls(scheme, Hill))),
                0, 1e-13);
  });
}

TEST(Potential, HoldsAnIsothermalAtmosphereAtRest) {
  ForEachChannel([](const Box& box, const Scheme& scheme) {
    const Space space(box, scheme);
    MeshValues state(box.size());
    for (const Slot slot : space.batches().slots()) {
      std::vector<double>& own = state[space.FileIndex(slot)];
      for (const double potential : HillAtNodes(space, slot)) {
        const double density = std::exp(-potential / 0.3);
        own.push_back(density);
        own.resize(own.size() + scheme.dimension);
        own.push_back(density * 0.3 / 0.4);
      }
    }
    EXPECT_LT(
        GreatestOf(
            FastRightHandSide(space, state, BetweenWalls(scheme, Hill)).rhs),
        1e-10);
  });
}

TEST(Potential, PullsAUniformGasDownItsSlope) {
  ForEachChannel([](const Box& box, const Scheme& scheme) {
    const Space space(box, scheme);
    const MeshValues state = SampledInputs(space, [&](const Point&) {
      std::vector<double> inputs(scheme.variables());
      inputs.front() = inputs.back() = 2;
      return inputs;
    });
    const FastResult result = FastRightHandSide(
        space, state,
        BetweenWalls(scheme, [](const Point& x) { return 5 * x[0]; }));
    const double volume = std::array{2.0, 1.4, 1.82}[scheme.dimension - 1];
    EXPECT_NEAR(result.totals[1], -10 * volume, 1e-3);
  });
}

// The gas is so far from rest in this potential that the blending factors are
// those without it.
TEST(Potential, MakesNoEntropyInTroubledElements) {
  ForEachChannel([](const Box& box, Scheme scheme) {
    scheme.shock_capturing = true;
    const Space space(box, scheme);
    const MeshValues state =
        NoisyState(scheme, WarpedChannel(scheme.dimension), 0.2);
    const auto rate = [&](double (*potential)(const Point&)) {
      return SobolevRate(
          FastRightHandSide(space, state, BetweenWalls(scheme, potential)));
    };
    EXPECT_NEAR(rate([](const Point& x) { return 50 * x[0]; }),
                rate([](const Point&) { return 0.0; }), 1e-11);
  });
}

}  // namespace

}  // namespace nsfr
