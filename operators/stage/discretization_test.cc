#include "operators/stage/discretization.h"

#include <algorithm>
#include <cmath>
#include <random>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/simd/simd.h"
#include "operators/testing/dense_scheme.h"

namespace nsfr {

namespace {

using Values = std::vector<std::vector<double>>;  // [element][node][variable]
using Kind = BoundaryCondition::Kind;

constexpr std::array kNodeSets = {NodeSet::kLobatto, NodeSet::kGauss};
constexpr Fluid kViscous = {.viscosity = 0.05,
                            .prandtl = 0.7,
                            .temperature_unit = 0.5,
                            .sutherland = true};

// No count fills its last batch, and no two sides are equal.
BoxShape UnevenBox(int dimension) {
  const std::array<std::array<int64_t, 3>, 3> counts = {
      {{11, 1, 1}, {3, 5, 1}, {3, 1, 3}}};
  return {.dimension = dimension,
          .lower = {-1, 0, 2},
          .upper = {1, 0.7, 3.3},
          .elements = counts[dimension - 1]};
}

// Noise at every node, so that every mode and every jump counts.
Values RoughState(const Scheme& scheme, const BoxShape& box,
                  double size = 0.04) {
  std::mt19937 random(scheme.degree);
  std::uniform_real_distribution noise(-size, size);
  Values state(Box(box).size());
  for (std::vector<double>& element : state) {
    for (int node = 0; node < Power(scheme.degree + 1, scheme.dimension);
         ++node) {
      for (int v = 0; v < scheme.variables(); ++v) {
        element.push_back(noise(random) + (v == 0 ? 1
                                           : v == scheme.dimension + 1
                                               ? 3
                                               : 0.7 - 0.4 * v));
      }
    }
  }
  return state;
}

struct FastResult {
  Values slopes;
  StepSums sums;
  std::vector<double> totals;  // The rate of change of each conserved integral.
};

FastResult FastRightHandSide(const Scheme& scheme, const BoxShape& shape,
                             const Values& values, const Forcing& forcing = {},
                             int threads = 1) {
  const Box box(shape);
  const Space space(box, scheme, {}, threads);
  Discretization discretization(space, forcing);
  Field state = space.NewState();
  Field slope = space.NewState();
  space.ForEachElement(
      [&](Slot slot, int) { state.Set(slot, values[space.FileIndex(slot)]); },
      /*padding=*/true);
  StageTask task;
  task.input = &state;
  task.weight = 1;
  task.updates = {{&slope, {}, 1}};
  discretization.Evaluate(task);

  FastResult result = {values, discretization.Conclude().value(),
                       std::vector<double>(scheme.variables())};
  space.ForEachElement([&](Slot slot, int) {
    result.slopes[space.FileIndex(slot)] = slope.Get(slot);
  });
  Field parts = space.NewField(1, scheme.variables() + 1);
  space.ForEachBatch([&](int batch, int) {
    double* k = slope.batch(batch);
    space.Filter(space.element().filters.forward, scheme.variables(), k, k);
    space.batch_kernels().integrate(space.element(), space.metrics()[batch], k,
                                    scheme.variables(), parts.batch(batch));
  });
  space.Sum(parts, absl::MakeSpan(result.totals));
  return result;
}

void ExpectAgreement(const Scheme& scheme, double noise = 0.04) {
  const BoxShape box = UnevenBox(scheme.dimension);
  const Values state = RoughState(scheme, box, noise);
  const DenseResult dense = DenseRightHandSide(scheme, box, state);
  for (const std::string& target : SimdTargets()) {
    SCOPED_TRACE(testing::Message()
                 << target << ", " << scheme.dimension << "D, degree "
                 << scheme.degree << ", nodes "
                 << static_cast<int>(scheme.node_set) << ", flux "
                 << static_cast<int>(scheme.volume_flux));
    ASSERT_TRUE(UseSimdTarget(target).ok());
    ASSERT_EQ(SimdTarget(), target);
    const FastResult fast = FastRightHandSide(scheme, box, state);
    double size = 0;
    double difference = 0;
    for (size_t e = 0; e < state.size(); ++e) {
      for (size_t i = 0; i < state[e].size(); ++i) {
        size += std::pow(dense.slopes[e][i], 2);
        difference += std::pow(dense.slopes[e][i] - fast.slopes[e][i], 2);
      }
    }
    EXPECT_LT(std::sqrt(difference / size), 1e-12);
    const double moved = scheme.sobolev ? dense.k_rate : 0;
    EXPECT_NEAR(fast.sums.entropy_estimate, dense.l2_rate + moved, 2e-12);
    EXPECT_NEAR(fast.sums.entropy_correction, dense.k_rate - moved, 2e-12);
  }
}

Scheme Corrected(int dimension, int degree, NodeSet nodes) {
  Scheme scheme;
  scheme.dimension = dimension;
  scheme.degree = degree;
  scheme.node_set = nodes;
  scheme.correction = PlusCorrection(degree).value_or(HuynhCorrection(degree));
  scheme.gradient_correction = SpectralDifferenceCorrection(degree);
  return scheme;
}

// Calls `check` with a scheme for each dimension and node set.
template <class Check>
void ForEachSpace(Check check) {
  for (int dimension = 1; dimension <= 3; ++dimension) {
    for (const NodeSet nodes : kNodeSets)
      check(Corrected(dimension, 5 - dimension, nodes));
  }
}

TEST(AgreesWithTheDenseScheme, ForEveryFlux) {
  ForEachSpace([](Scheme scheme) {
    for (int flux = 0; flux <= static_cast<int>(VolumeFlux::kUnsplit); ++flux) {
      scheme.volume_flux = static_cast<VolumeFlux>(flux);
      scheme.dissipation = static_cast<Dissipation>((flux + 1) % 3);
      ExpectAgreement(scheme);
    }
  });
}

TEST(AgreesWithTheDenseScheme, ForEveryDegree) {
  for (const NodeSet nodes : kNodeSets) {
    for (int degree = 1; degree <= kMaxDegree; ++degree) {
      Scheme scheme = Corrected(1, degree, nodes);
      scheme.fluid = kViscous;
      ExpectAgreement(scheme);
    }
    ExpectAgreement(Corrected(2, 2, nodes));
    ExpectAgreement(Corrected(3, 3, nodes));
  }
}

TEST(AgreesWithTheDenseScheme, ForViscousTermsBurgersAndEitherProjection) {
  ForEachSpace([](Scheme scheme) {
    scheme.fluid = kViscous;
    scheme.penalty = 0.8;
    for (const Equation equation : {Equation::kGas, Equation::kBurgers}) {
      for (const bool sobolev : {false, true}) {
        scheme.equation = equation;
        scheme.sobolev = sobolev;
        ExpectAgreement(scheme);
      }
    }
    scheme.volume_flux = VolumeFlux::kUnsplit;
    scheme.correction = scheme.gradient_correction = 0;
    ExpectAgreement(scheme);
  });
}

TEST(AgreesWithTheDenseScheme, WhenABatchIsCutIntoSlabs) {
  for (const NodeSet nodes : kNodeSets) {
    Scheme scheme = Corrected(3, 4, nodes);
    scheme.fluid = kViscous;
    ASSERT_GT(ReferenceElement(scheme).slabs, 1);
    ExpectAgreement(scheme);
  }
}

// With this much noise, some lanes of a logarithmic mean leave its series.
constexpr double kLoudNoise = 0.09;

TEST(AgreesWithTheDenseScheme, WhereNodesDifferWidely) {
  for (const VolumeFlux flux :
       {VolumeFlux::kRanocha, VolumeFlux::kChandrashekar,
        VolumeFlux::kIsmailRoe}) {
    Scheme scheme = Corrected(2, 3, NodeSet::kLobatto);
    scheme.volume_flux = flux;
    ExpectAgreement(scheme, kLoudNoise);
  }
}

// A thread recalls only its own fluxes, so more threads compute more twice.
TEST(RecalledFaceFluxes, HaveTheBitsOfComputedOnes) {
  const std::array<std::array<int64_t, 3>, 3> counts = {
      {{300, 1, 1}, {21, 16, 1}, {7, 4, 4}}};
  const Forcing walls = {{{Kind::kSlipWall, {}}, {Kind::kAdiabaticWall, {}}},
                         {}};
  ForEachSpace([&](Scheme scheme) {
    BoxShape box = UnevenBox(scheme.dimension);
    box.elements = counts[scheme.dimension - 1];
    box.periodic[0] = false;
    scheme.fluid = kViscous;
    const Values state = RoughState(scheme, box, kLoudNoise);
    for (const Dissipation dissipation :
         {Dissipation::kLaxFriedrichs, Dissipation::kRoe}) {
      scheme.dissipation = dissipation;
      EXPECT_TRUE(FastRightHandSide(scheme, box, state, walls).slopes ==
                  FastRightHandSide(scheme, box, state, walls, 7).slopes);
    }
  });
}

TEST(AStateBeyondTheKernelsRange, IsNamedEvenIfOnlyItsSumIs) {
  const Box box(UnevenBox(1));
  const Space space(box, Corrected(1, 1, NodeSet::kLobatto));
  Field state = space.NewState();
  space.ForEachElement(
      [&](Slot slot, int) {
        state.Set(slot, {6e149, 0, 15e149, 6e149, 0, 15e149});
      },
      /*padding=*/true);
  Discretization discretization(space, {});
  discretization.TakeState(state, /*limit=*/false);
  const absl::Status status = discretization.Extremes().status();
  EXPECT_NE(status.message().find("the pressure is 6e+149"), std::string::npos)
      << status;
}

double SobolevRate(const FastResult& result) {
  return result.sums.entropy_estimate + result.sums.entropy_correction;
}

TEST(OnAWarpedBox, EverythingIsConserved) {
  ForEachSpace([](Scheme scheme) {
    BoxShape box = UnevenBox(scheme.dimension);
    box.warp = 0.04;
    box.elements[1] = scheme.dimension > 1 ? 3 : 1;
    const Values state = RoughState(scheme, box);
    scheme.dissipation = Dissipation::kNone;
    EXPECT_NEAR(SobolevRate(FastRightHandSide(scheme, box, state)), 0, 1e-13);
    scheme.dissipation = Dissipation::kRoe;
    scheme.fluid = kViscous;
    for (const double total : FastRightHandSide(scheme, box, state).totals)
      EXPECT_NEAR(total, 0, 1e-13);
  });
}

TEST(OnAWarpedBox, TheEntropyGradientDissipatesBetweenAdiabaticWalls) {
  ForEachSpace([](Scheme scheme) {
    BoxShape box = UnevenBox(scheme.dimension);
    box.warp = 0.04;
    box.periodic[0] = false;
    scheme.dissipation = Dissipation::kNone;
    scheme.entropy_gradient = scheme.sobolev = true;
    scheme.gradient_correction = 0;
    const Forcing walls = {{{Kind::kSlipWall, {}}, {Kind::kAdiabaticWall, {}}},
                           {}};
    const Values state = RoughState(scheme, box);
    EXPECT_NEAR(SobolevRate(FastRightHandSide(scheme, box, state, walls)), 0,
                1e-13);
    scheme.fluid = kViscous;
    scheme.penalty = 0;
    const FastResult central = FastRightHandSide(scheme, box, state, walls);
    scheme.penalty = 1;
    const FastResult penalized = FastRightHandSide(scheme, box, state, walls);
    EXPECT_LT(SobolevRate(central), -1e-4);
    EXPECT_LT(SobolevRate(penalized), SobolevRate(central));
    EXPECT_NEAR(penalized.totals.front(), 0, 1e-13);
    EXPECT_NEAR(penalized.totals.back(), 0, 1e-13);  // No heat and no work.
  });
}

}  // namespace

}  // namespace nsfr
