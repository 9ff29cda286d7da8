// The blended scheme's proofs hold for any blending factors, so these tests put
// random ones in the indicator's place.
#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "gtest/gtest.h"
#include "mesh/geometry.h"
#include "operators/pass/schedule.h"
#include "operators/simd/simd.h"
#include "operators/stage/capturing/blending_passes.h"
#include "operators/stage/stage_plan.h"
#include "operators/stage/update/step_totals.h"
#include "operators/testing/dense_physics.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Each element's factor, for the next plan to be made.
std::vector<double> given_factors;

struct GivenBlending {
  static Declaration Declare(const ReferenceElement& element) {
    return ShockIndicator::Declare(element);
  }

  explicit GivenBlending(Binding& binding) {
    const Space& space = binding.space();
    Field& blending = binding.Write(kBlending).field();
    space.ForEachElement(
        [&](Slot slot, int) {
          blending.Set(slot, {given_factors[space.FileIndex(slot)]});
        },
        /*padding=*/true);
  }

  void Run(const Visit& /*visit*/) {}
};

// A quarter are 0, and a quarter 1.
std::vector<double> RandomFactors(const BoxShape& shape, std::mt19937& random) {
  std::vector<double> factors(Box(shape).size());
  for (double& factor : factors) {
    factor =
        std::clamp(std::uniform_real_distribution(-0.5, 1.5)(random), 0.0, 1.0);
  }
  return factors;
}

void FilterAll(const Space& space, const RankOneUpdate& update, Field& field) {
  space.ForEachBatch([&](int batch, int) {
    space.lines().Filter(update, StatesOf(field, batch),
                         StatesOf(field, batch));
  });
}

// Each rate is relative to the sum of its terms' sizes.
struct Rates {
  MeshValues rhs;
  double entropy = 0;
  double estimate = 0;  // The same, as relaxation is told it.
  double subcells = 0;  // Their part of it, as relaxation is told it.
  double size = 0;      // Of the entropy's terms.
  std::vector<double> conserved;
};

// `inputs` are those of the state whose entropy counts.
Rates FindRates(Scheme scheme, const BoxShape& shape, const MeshValues& inputs,
                const std::vector<double>& factors,
                const Forcing& forcing = {}) {
  scheme.shock_capturing = !factors.empty();
  given_factors = factors;
  const Box box(shape);
  const Space space(box, scheme);
  const ReferenceElement& element = space.element();
  const auto physics = DensePhysics::Of(scheme);
  const int size = element.variables;
  MeshValues states = inputs;
  MeshValues duals = inputs;
  for (size_t e = 0; e < inputs.size(); ++e) {
    for (size_t at = 0; at < inputs[e].size(); at += size) {
      const Row u = physics->FromInputs(Row::Map(&inputs[e][at], size));
      Row::Map(&states[e][at], size) = u;
      Row::Map(&duals[e][at], size) = physics->EntropyVariables(u);
      for (const Variable& scalar : scheme.layout().transported())
        duals[e][at + scalar.first] = 0;
    }
  }
  std::array<Field, 2> registers = {ToField(space, states), space.NewState()};
  Field v = ToField(space, duals);
  if (scheme.sobolev) {
    FilterAll(space, element.filters.inverse, registers[0]);
  } else {
    FilterAll(space, element.filters.forward, v);
  }

  StagePlan plan = PlanStage(element, forcing, /*relaxed=*/true);
  plan.Replace<ShockIndicator, GivenBlending>();
  Schedule schedule(space, forcing, plan);
  Stage stage = {};
  stage.weight = 1;
  stage.updates = {{1, {}, 1}};
  schedule.RunStage({.registers = absl::MakeSpan(registers), .stage = &stage});
  const StageSums sums = schedule.Get<StepTotals>().Conclude().value();

  Rates rates = {FromField(space, registers[1]), 0, 0, 0, 0,
                 std::vector<double>(size)};
  FilterAll(space, element.filters.forward, registers[1]);
  std::vector<double> sizes(size);
  for (const Slot slot : space.batches().slots()) {
    const Metrics metrics =
        ComputeMetrics(box, space.batches().element(slot), element.basis);
    const std::vector<double> k = registers[1].Get(slot);
    const std::vector<double> dual = v.Get(slot);
    for (int at = 0; at < std::ssize(k); ++at) {
      const double term =
          element.weights[at / size] * metrics.jacobian[at / size] * k[at];
      rates.conserved[at % size] += term;
      sizes[at % size] += std::abs(term);
      rates.entropy += dual[at] * term;
      rates.size += std::abs(dual[at] * term);
    }
  }
  for (int i = 0; i < size; ++i) rates.conserved[i] /= sizes[i];
  rates.entropy /= rates.size;
  rates.subcells = sums.captured_entropy / rates.size;
  rates.estimate =
      (sums.entropy_estimate + sums.entropy_correction) / rates.size;
  return rates;
}

MeshValues RandomInputs(const Scheme& scheme, const BoxShape& shape,
                        double noise, std::mt19937& random) {
  std::uniform_real_distribution draw(-noise, noise);
  MeshValues inputs(Box(shape).size());
  for (std::vector<double>& values : inputs) {
    for (int node = 0; node < Power(scheme.degree + 1, scheme.dimension);
         ++node) {
      for (const Input& input : scheme.traits().state) {
        for (int i = 0; i < input.Size(scheme.dimension); ++i) {
          values.push_back(input.positive ? std::exp(draw(random))
                                          : 0.3 + draw(random));
        }
      }
    }
  }
  return inputs;
}

// Both node sets and projections, with c = 0 and c+, on straight and curved
// elements. The faces have no dissipation that could hide a fault.
template <class Check>
void ForEachScheme(const Equation& equation, int dimension, Check check) {
  for (const NodeSet nodes : kNodeSets) {
    for (int variant = 0; variant < 4; ++variant) {
      Scheme scheme = {.dimension = dimension,
                       .equation = equation,
                       .degree = 5 - dimension,
                       .node_set = nodes};
      scheme.equation.viscous = false;
      scheme.dissipation = Dissipation::kNone;
      if (variant > 1) scheme.correction = *PlusCorrection(scheme.degree);
      scheme.sobolev = variant == 3;
      BoxShape shape = WarpedChannel(dimension);
      shape.periodic[0] = true;
      if (variant == 0) shape.warp = 0;
      SCOPED_TRACE(testing::Message()
                   << equation.traits->title << ", " << dimension << "D, nodes "
                   << static_cast<int>(nodes) << ", variant " << variant);
      check(scheme, shape);
    }
  }
}

template <class Check>
void ForEachScheme(Check check) {
  for (int dimension = 1; dimension <= 3; ++dimension) {
    for (const Equation& equation :
         SampleEquations(dimension, /*viscous=*/true))
      ForEachScheme(equation, dimension, check);
  }
}

// All but the subcells' own terms cancel, so their dissipation hides no fault
// in the rest.
TEST(TheBlendedScheme, ConservesAndMakesNoEntropy) {
  std::mt19937 random(1);
  ForEachScheme([&](Scheme scheme, const BoxShape& shape) {
    int trial = 0;
    for (const double noise : {0.01, 0.1, 0.4, 1.0, 3.0}) {
      const auto targets = SimdTargets();
      ASSERT_TRUE(UseSimdTarget(targets[trial % targets.size()]).ok());
      scheme.volume_flux = trial++ % std::ssize(scheme.traits().fluxes);
      if (!scheme.flux().conserves_entropy) scheme.volume_flux = 0;
      const Rates rates =
          FindRates(scheme, shape, RandomInputs(scheme, shape, noise, random),
                    RandomFactors(shape, random));
      EXPECT_LT(rates.entropy, 0) << noise;
      EXPECT_NEAR(rates.estimate, rates.entropy, 1e-12) << noise;
      EXPECT_NEAR(rates.subcells, rates.entropy, 1e-12) << noise;
      for (const double rate : rates.conserved) EXPECT_NEAR(rate, 0, 1e-12);
    }
  });
}

TEST(TheBlendedScheme, KeepsAUniformFlow) {
  std::mt19937 random(3);
  ForEachScheme([&](Scheme scheme, const BoxShape& shape) {
    for (int flux = 0; flux < std::ssize(scheme.traits().fluxes); ++flux) {
      scheme.volume_flux = flux;
      for (const std::vector<double>& rhs :
           FindRates(scheme, shape, RandomInputs(scheme, shape, 0, random),
                     RandomFactors(shape, random))
               .rhs) {
        for (const double value : rhs) ASSERT_NEAR(value, 0, 1e-11);
      }
    }
  });
}

// A factor reaches no further than the states on its element's faces.
TEST(TheBlendedScheme, LeavesTheBitsOfSmoothElementsInATroubledBatch) {
  std::mt19937 random(4);
  ForEachScheme([&](const Scheme& scheme, BoxShape shape) {
    shape.elements[0] = 5;
    const MeshValues inputs = RandomInputs(scheme, shape, 0.05, random);
    std::vector<double> factors(inputs.size());
    for (size_t e = 0; e < factors.size(); e += 5) factors[e] = 0.6;
    const Rates plain = FindRates(scheme, shape, inputs, {});
    const Rates blended = FindRates(scheme, shape, inputs, factors);
    for (size_t e = 0; e < factors.size(); e += 5) {
      EXPECT_NE(blended.rhs[e], plain.rhs[e]);
      EXPECT_EQ(blended.rhs[e + 2], plain.rhs[e + 2]);
    }
  });
}

// With the entropy's gradient the viscous terms' rate does not depend on the
// factors, unless the correction fades.
TEST(TheBlendedScheme, KeepsTheViscousDissipationBetweenWalls) {
  std::mt19937 random(5);
  for (int dimension = 1; dimension <= 3; ++dimension) {
    ForEachScheme(
        SampleEquation("navier_stokes", dimension, ViscousNumbers()), dimension,
        [&](Scheme scheme, BoxShape shape) {
          shape.periodic[0] = false;
          const BoundaryCondition wall =
              SampleCondition(scheme, "no_slip_wall");
          const MeshValues inputs = RandomInputs(scheme, shape, 0.03, random);
          const auto viscous_part = [&](const std::vector<double>& factors) {
            std::array<double, 2> entropy = {};
            for (const bool viscous : {false, true}) {
              scheme.entropy_gradient = scheme.equation.viscous = viscous;
              const BoundaryCondition slip =
                  SampleCondition(scheme, "slip_wall");
              const Rates rates =
                  FindRates(scheme, shape, inputs, factors,
                            {{viscous ? wall : slip, slip}, {}});
              EXPECT_NEAR(rates.conserved.back(), 0, 1e-12);
              entropy[viscous ? 1 : 0] = rates.entropy * rates.size;
            }
            return entropy[1] - entropy[0];
          };
          const double blended = viscous_part(RandomFactors(shape, random));
          EXPECT_LT(blended, 0);
          if (scheme.sobolev) return;
          EXPECT_NEAR(blended / viscous_part({}), 1, 1e-10);
        });
  }
}

}  // namespace

}  // namespace nsfr
