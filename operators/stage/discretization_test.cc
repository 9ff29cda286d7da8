#include "operators/stage/discretization.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/testing/forests.h"
#include "operators/simd/simd.h"
#include "operators/testing/dense_scheme.h"
#include "operators/testing/fast_scheme.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

FastResult FastRightHandSide(const Scheme& scheme, const BoxShape& shape,
                             const MeshValues& values,
                             const Forcing& forcing = {}, int threads = 1) {
  const Box box(shape);
  return FastRightHandSide(Space(box, scheme, {}, threads), values, forcing);
}

void ExpectAgreement(const Scheme& scheme, const BoxShape& box,
                     const Forcing& forcing = {}, double noise = 0.04,
                     bool refined = false) {
  const Box roots(box);
  const auto forest =
      refined ? RandomForest(roots, scheme.degree, /*rounds=*/1) : nullptr;
  const Mesh& mesh = refined ? static_cast<const Mesh&>(*forest) : roots;
  ASSERT_EQ(mesh.has_hanging_faces(), refined && scheme.dimension > 1);
  const MeshValues state = NoisyState(scheme, mesh, noise);
  const DenseResult dense =
      DenseRightHandSide(scheme, box, mesh, state, forcing);
  for (const std::string& target : SimdTargets()) {
    SCOPED_TRACE(testing::Message()
                 << target << ", " << scheme.dimension << "D, degree "
                 << scheme.degree << ", nodes "
                 << static_cast<int>(scheme.node_set) << ", flux "
                 << scheme.flux().name << " of " << scheme.traits().title);
    ASSERT_TRUE(UseSimdTarget(target).ok());
    ASSERT_EQ(SimdTarget(), target);
    const auto error_of = [&](const FastResult& result) {
      double size = 0;
      double difference = 0;
      for (size_t e = 0; e < state.size(); ++e) {
        for (size_t i = 0; i < state[e].size(); ++i) {
          size += std::pow(dense.rhs[e][i], 2);
          difference += std::pow(dense.rhs[e][i] - result.rhs[e][i], 2);
        }
      }
      return std::sqrt(difference / size);
    };
    const FastResult fast =
        FastRightHandSide(Space(mesh, scheme), state, forcing);
    EXPECT_LT(error_of(fast), 1e-12);
    // That is 4,500 units of round-off, and this is 400.
    Scheme single = scheme;
    single.precision = Precision::kSingle;
    EXPECT_LT(error_of(FastRightHandSide(Space(mesh, single), state, forcing)),
              5e-5);
    const double moved = scheme.sobolev ? dense.k_rate : 0;
    EXPECT_NEAR(fast.sums.entropy_estimate, dense.l2_rate + moved, 2e-12);
    EXPECT_NEAR(fast.sums.entropy_correction, dense.k_rate - moved, 2e-12);
  }
}

void ExpectAgreement(const Scheme& scheme) {
  ExpectAgreement(scheme, UnevenBox(scheme.dimension));
}

Equation ViscousGas(const Scheme& scheme) {
  return SampleEquation("navier_stokes", scheme.dimension, ViscousNumbers());
}

Forcing Walls(const Scheme& scheme) {
  return {{SampleCondition(scheme, "slip_wall"),
           SampleCondition(scheme, "no_slip_wall")},
          {}};
}

Scheme Corrected(int dimension, int degree, NodeSet nodes) {
  Scheme scheme = SampleScheme("euler", dimension, degree, nodes);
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

// Under the sanitizers the dense scheme takes minutes in 3D, so there only the
// tests of one scheme each have three dimensions.
template <class Check>
void ForEachDenseSpace(Check check) {
  ForEachSpace([&](const Scheme& scheme) {
    if (scheme.dimension < 3 || std::getenv("NSFR_SANITIZED") == nullptr)
      check(scheme);
  });
}

BoxShape WarpedBox(int dimension) {
  BoxShape box = WarpedChannel(dimension);
  box.periodic[0] = true;
  return box;
}

TEST(AgreesWithTheDenseScheme, ForEveryFluxOfEveryEquation) {
  ForEachDenseSpace([](Scheme scheme) {
    for (const Equation& equation : SampleEquations(scheme.dimension)) {
      scheme.equation = equation;
      for (int flux = 0; flux < std::ssize(scheme.traits().fluxes); ++flux) {
        scheme.volume_flux = flux;
        ExpectAgreement(scheme);
        ExpectAgreement(scheme, WarpedBox(scheme.dimension));
      }
    }
  });
}

TEST(AgreesWithTheDenseScheme, AtHangingFacesOfEveryEquation) {
  ForEachDenseSpace([](Scheme scheme) {
    if (scheme.dimension == 1) return;
    BoxShape box = WarpedBox(scheme.dimension);
    if (scheme.dimension == 3) box.elements = {3, 1, 1};
    int turn = 0;
    for (const Equation& equation : SampleEquations(scheme.dimension)) {
      scheme.equation = equation;
      for (const Dissipation dissipation :
           {Dissipation::kNone, Dissipation::kRoe, Dissipation::kAllSpeed}) {
        scheme.dissipation = dissipation;
        scheme.volume_flux =
            turn % static_cast<int>(scheme.traits().fluxes.size());
        scheme.sobolev = turn / 2 % 2 == 1;
        box.warp = ++turn % 2 == 0 ? 0 : 0.04;
        ExpectAgreement(scheme, box, {}, 0.04, /*refined=*/true);
      }
    }
  });
}

TEST(AgreesWithTheDenseScheme, AtHangingFacesBesideWalls) {
  for (const NodeSet nodes : kNodeSets) {
    Scheme scheme = Corrected(2, 3, nodes);
    scheme.equation = ViscousGas(scheme);
    ExpectAgreement(scheme, WarpedChannel(2), Walls(scheme), 0.04,
                    /*refined=*/true);
  }
}

TEST(AgreesWithTheDenseScheme, ForEveryDissipationOfEveryEquation) {
  ForEachDenseSpace([](Scheme scheme) {
    for (const Equation& equation : SampleEquations(scheme.dimension)) {
      scheme.equation = equation;
      for (const Dissipation dissipation :
           {Dissipation::kNone, Dissipation::kFullSpeed, Dissipation::kRoe,
            Dissipation::kAllSpeed}) {
        scheme.dissipation = dissipation;
        ExpectAgreement(scheme);
        ExpectAgreement(scheme, WarpedBox(scheme.dimension));
      }
    }
  });
}

TEST(AgreesWithTheDenseScheme, WithALowMachFactorOnFacesAndWalls) {
  ForEachDenseSpace([](Scheme scheme) {
    scheme.dissipation = Dissipation::kAllSpeed;
    scheme.low_mach_factor = 0.2;
    const BoundaryCondition wall = SampleCondition(scheme, "slip_wall");
    ExpectAgreement(scheme, WarpedChannel(scheme.dimension),
                    {{wall, wall}, {}});
  });
}

// The gas flows along x at a pressure near 1.15. An inlet's reservoir is above
// that, and an outlet's about the same.
std::vector<double> SampleInputs(const ConditionTraits& traits, int dimension) {
  const bool inlet = traits.name == std::string("total_inlet");
  std::vector<double> values;
  for (const Input& input : traits.inputs) {
    for (int i = 0; i < input.Size(dimension); ++i)
      values.push_back(input.internal ? 0
                       : input.per_axis || input.role == Role::kTransported
                           ? 0.4 - 0.3 * i
                       : input.name == std::string("rate") ? 0.25
                       : inlet                             ? 1.3
                                                           : 1.12);
  }
  return values;
}

TEST(AgreesWithTheDenseScheme, ForEveryConditionOfEveryEquation) {
  ForEachDenseSpace([](Scheme scheme) {
    for (const Equation& equation :
         SampleEquations(scheme.dimension, /*viscous=*/true)) {
      scheme.equation = equation;
      for (const ConditionTraits& listed : scheme.traits().conditions) {
        // The wall model has its own test, in drivers/tests/wall_model_test.py.
        if (listed.has_friction && listed.chosen_by != nullptr) continue;
        SCOPED_TRACE(listed.name);
        BoundaryCondition condition = SampleCondition(
            scheme, listed.name, SampleInputs(listed, scheme.dimension));
        condition.kind =
            static_cast<int>(&listed - scheme.traits().conditions.data());
        Forcing forcing = {{condition, condition}, {}};
        const std::string name = listed.name;
        if (name.ends_with("_inlet"))
          forcing.boundaries[1] = SampleCondition(scheme, "slip_wall");
        if (name.ends_with("_outlet") || name == "outflow")
          forcing.boundaries[0] = SampleCondition(scheme, "no_slip_wall");
        // Without its temperature, the wall takes its heat flux.
        if (name == "no_slip_wall") forcing.boundaries[1].given.reset(1);
        BoxShape box = WarpedChannel(scheme.dimension);
        ExpectAgreement(scheme, box, forcing, 0.01);
        box.warp = 0;
        forcing.boundaries[0].given.reset();
        ExpectAgreement(scheme, box, forcing, 0.01);
      }
    }
  });
}

TEST(AgreesWithTheDenseScheme, ForEveryDegree) {
  for (const NodeSet nodes : kNodeSets) {
    for (int degree = 1; degree <= kMaxDegree; ++degree) {
      Scheme scheme = Corrected(1, degree, nodes);
      scheme.equation = ViscousGas(scheme);
      ExpectAgreement(scheme);
    }
    ExpectAgreement(Corrected(2, 2, nodes));
    ExpectAgreement(Corrected(3, 3, nodes));
  }
}

TEST(AgreesWithTheDenseScheme, ForEveryViscousLawAndEitherProjection) {
  ForEachDenseSpace([](Scheme scheme) {
    scheme.penalty = 0.8;
    for (const Equation& equation :
         SampleEquations(scheme.dimension, /*viscous=*/true)) {
      scheme.equation = equation;
      for (const bool sobolev : {false, true}) {
        scheme.sobolev = sobolev;
        ExpectAgreement(scheme);
        ExpectAgreement(scheme, WarpedBox(scheme.dimension));
      }
    }
    scheme.volume_flux = scheme.traits().FindFlux("UNSPLIT").value();
    scheme.correction = scheme.gradient_correction = 0;
    ExpectAgreement(scheme);
  });
}

TEST(AgreesWithTheDenseScheme, WhenABatchIsCutIntoSlabs) {
  for (const NodeSet nodes : kNodeSets) {
    Scheme scheme = Corrected(3, 4, nodes);
    scheme.equation = ViscousGas(scheme);
    ASSERT_GT(ReferenceElement(scheme).slabs, 1);
    ExpectAgreement(scheme);
  }
}

// With this much noise, some lanes of a logarithmic mean leave its series.
constexpr double kLoudNoise = 0.09;

TEST(AgreesWithTheDenseScheme, WhereNodesDifferWidely) {
  Scheme scheme = Corrected(2, 3, NodeSet::kLobatto);
  for (int flux = 0; flux < std::ssize(scheme.traits().fluxes); ++flux) {
    scheme.volume_flux = flux;
    ExpectAgreement(scheme, UnevenBox(2), {}, kLoudNoise);
  }
}

// A thread recalls only its own fluxes, so more threads compute more twice.
TEST(RecalledFaceFluxes, HaveTheBitsOfComputedOnes) {
  const std::array<std::array<int64_t, 3>, 3> counts = {
      {{300, 1, 1}, {21, 16, 1}, {7, 4, 4}}};

  ForEachSpace([&](Scheme scheme) {
    BoxShape box = UnevenBox(scheme.dimension);
    box.elements = counts[scheme.dimension - 1];
    box.periodic[0] = false;
    scheme.equation = ViscousGas(scheme);
    const MeshValues state = NoisyState(scheme, box, kLoudNoise);
    for (const Dissipation dissipation :
         {Dissipation::kLaxFriedrichs, Dissipation::kRoe,
          Dissipation::kAllSpeed}) {
      scheme.dissipation = dissipation;
      EXPECT_TRUE(FastRightHandSide(scheme, box, state, Walls(scheme)).rhs ==
                  FastRightHandSide(scheme, box, state, Walls(scheme), 7).rhs);
    }
  });
}

TEST(AStateBeyondTheKernelsRange, IsNamedEvenIfOnlyItsSumIs) {
  const Box box(UnevenBox(1));
  const Space space(box, Corrected(1, 1, NodeSet::kLobatto));
  Discretization discretization(space, {}, /*relaxed=*/false);
  Field& state = discretization[kStateRegister];
  space.ForEachElement(
      [&](Slot slot, int) {
        state.Set(slot, {6e149, 0, 15e149, 6e149, 0, 15e149});
      },
      /*padding=*/true);
  discretization.TakeState(/*limit=*/false);
  const absl::Status status = discretization.inspection().Conclude().status();
  EXPECT_NE(status.message().find("the pressure is 6e+149"), std::string::npos)
      << status;
}

TEST(OnAWarpedBox, EverythingIsConserved) {
  ForEachSpace([](Scheme scheme) {
    BoxShape box = UnevenBox(scheme.dimension);
    box.warp = 0.04;
    box.elements[1] = scheme.dimension > 1 ? 3 : 1;
    const MeshValues state = NoisyState(scheme, box);
    scheme.dissipation = Dissipation::kNone;
    EXPECT_NEAR(SobolevRate(FastRightHandSide(scheme, box, state)), 0, 1e-13);
    scheme.dissipation = Dissipation::kRoe;
    scheme.equation = ViscousGas(scheme);
    for (const double total : FastRightHandSide(scheme, box, state).totals)
      EXPECT_NEAR(total, 0, 1e-13);
  });
}

// The rate of the integral of rho phi^2 / 2 is phi d(rho phi)/dt - phi^2 / 2
// d(rho)/dt.
TEST(OnAWarpedBox, TheVarianceOfAScalarFallsBetweenWalls) {
  ForEachSpace([](Scheme scheme) {
    scheme.correction = scheme.gradient_correction = 0;
    scheme.entropy_gradient = true;
    const BoxShape shape = WarpedChannel(scheme.dimension);
    const Box box(shape);
    for (const bool viscous : {false, true}) {
      SampleSettings::Numbers numbers =
          viscous ? ViscousNumbers() : SampleSettings::Numbers();
      numbers["scalar"] = 1;
      scheme.equation = SampleEquation(viscous ? "navier_stokes" : "euler",
                                       scheme.dimension, numbers);
      const int size = scheme.variables();
      const int dye = scheme.layout().transported().front().first;
      const BoundaryCondition wall =
          SampleCondition(scheme, viscous ? "no_slip_wall" : "slip_wall");
      const Space space(box, scheme);
      const MeshValues u = NoisyState(scheme, shape);
      for (const Dissipation dissipation :
           {Dissipation::kNone, Dissipation::kAllSpeed}) {
        scheme.dissipation = dissipation;
        const MeshValues rhs =
            FastRightHandSide(scheme, shape, u, {{wall, wall}, {}}).rhs;
        double rate = 0;
        for (const Slot slot : space.batches().slots()) {
          const int64_t e = space.FileIndex(slot);
          for (int at = 0; at < std::ssize(u[e]); at += size) {
            const double phi = u[e][at + dye] / u[e][at];
            rate += space.Mass(slot, at / size) * phi *
                    (rhs[e][at + dye] - phi / 2 * rhs[e][at]);
          }
        }
        EXPECT_LT(rate, 0);
      }
    }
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

    const MeshValues state = NoisyState(scheme, box);
    EXPECT_NEAR(
        SobolevRate(FastRightHandSide(scheme, box, state, Walls(scheme))), 0,
        1e-13);
    scheme.equation = ViscousGas(scheme);
    scheme.penalty = 0;
    const FastResult central =
        FastRightHandSide(scheme, box, state, Walls(scheme));
    scheme.penalty = 1;
    const FastResult penalized =
        FastRightHandSide(scheme, box, state, Walls(scheme));
    EXPECT_LT(SobolevRate(central), -1e-4);
    EXPECT_LT(SobolevRate(penalized), SobolevRate(central));
    EXPECT_NEAR(penalized.totals.front(), 0, 1e-13);
    EXPECT_NEAR(penalized.totals.back(), 0, 1e-13);  // No heat and no work.

    // Eddy viscosities only add to that, even with no penalty.
    scheme.penalty = 0;
    for (const char* model : {"SMAGORINSKY", "WALE", "VREMAN", "SIGMA"}) {
      if (scheme.dimension < 3) break;
      SampleSettings::Numbers numbers = EddyNumbers(model);
      numbers["viscosity"] = 1e-9;
      numbers["les.constant"] = 2;
      scheme.equation = SampleEquation("navier_stokes", 3, numbers);
      const FastResult modelled =
          FastRightHandSide(scheme, box, state, Walls(scheme));
      EXPECT_LT(SobolevRate(modelled), -1e-5) << model;
      EXPECT_NEAR(modelled.totals.back(), 0, 1e-13);
    }
  });
}

}  // namespace

}  // namespace nsfr
