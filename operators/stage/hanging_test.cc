// Hanging faces, whose terms are spread over several passes.
#include <cmath>
#include <memory>
#include <numbers>
#include <random>

#include "gtest/gtest.h"
#include "mesh/mapped_box.h"
#include "mesh/testing/forests.h"
#include "mesh/testing/on_ranks.h"
#include "mesh/wrappers/axisymmetric_mesh.h"
#include "operators/testing/fast_scheme.h"

namespace nsfr {
namespace {

// Calls `check` with a scheme and a random forest on a curved box, whose roots
// meet in every orientation. It is periodic along x, and has walls elsewhere.
template <class Check>
void ForEachForest(Check check) {
  int seed = 0;
  for (const int dimension : {2, 3}) {
    const auto roots = TurnedBox(dimension, 5 - dimension, 4);
    for (const int degree : {1, 2, 3, 5}) {
      if (degree == 5 && dimension == 3) continue;
      const auto mesh = RandomForest(*roots, degree, 2, ++seed);
      for (const NodeSet nodes : kNodeSets) {
        for (const double c : {0.0, PlusCorrection(degree).value_or(0.1)}) {
          SCOPED_TRACE(testing::Message()
                       << dimension << "D, degree " << degree << ", nodes "
                       << static_cast<int>(nodes) << ", c " << c);
          Scheme scheme = SampleScheme("euler", dimension, degree, nodes);
          scheme.correction = c;
          scheme.sobolev = (seed + static_cast<int>(nodes)) % 2 == 0;
          check(scheme, *mesh);
        }
      }
    }
  }
}

Forcing AllWalls(const Scheme& scheme, const Mesh& mesh,
                 const char* kind = "slip_wall") {
  return {
      std::vector(mesh.boundary_names().size(), SampleCondition(scheme, kind)),
      {}};
}

FastResult RatesOfNoise(const Scheme& scheme, const Mesh& mesh,
                        const char* walls = "slip_wall") {
  return FastRightHandSide(Space(mesh, scheme), NoisyState(scheme, mesh),
                           AllWalls(scheme, mesh, walls));
}

TEST(AcrossHangingFaces, MassEnergyAndEntropyAreConserved) {
  ForEachForest([](Scheme scheme, const Mesh& mesh) {
    for (const bool captures : {false, true}) {
      scheme.shock_capturing = captures;
      for (const Dissipation dissipation :
           {Dissipation::kNone, Dissipation::kAllSpeed}) {
        scheme.dissipation = dissipation;
        const FastResult result = RatesOfNoise(scheme, mesh);
        EXPECT_NEAR(result.totals.front(), 0, 1e-13);
        EXPECT_NEAR(result.totals.back(), 0, 1e-13);
        const double rate = SobolevRate(result) - result.sums.captured_entropy;
        if (dissipation == Dissipation::kNone) {
          EXPECT_NEAR(rate, 0, 1e-13);
        } else {
          EXPECT_LT(rate, -1e-4);
        }
      }
    }
  });
}

TEST(AcrossHangingFaces, AUniformFlowStaysUniform) {
  ForEachForest([](Scheme scheme, const Mesh& mesh) {
    scheme.equation =
        SampleEquation("navier_stokes", scheme.dimension, ViscousNumbers());
    std::vector inputs = {1.2, 0.7, -0.4, 0.3};
    inputs.resize(1 + scheme.dimension);
    inputs.push_back(0.9);
    const Space space(mesh, scheme);
    const MeshValues state =
        SampledInputs(space, [&](const Point&) { return inputs; });
    EXPECT_LT(
        GreatestOf(FastRightHandSide(
                       space, state,
                       {{SampleCondition(scheme, "far_field", inputs)}, {}})
                       .rhs),
        1e-10);
  });
}

TEST(AcrossHangingFaces, TheViscousTermsConserveAndDissipateWithNoPenalty) {
  ForEachForest([](Scheme scheme, const Mesh& mesh) {
    scheme.equation =
        SampleEquation("navier_stokes", scheme.dimension, ViscousNumbers());
    scheme.dissipation = Dissipation::kNone;
    scheme.entropy_gradient = scheme.sobolev = true;
    scheme.penalty = 0;
    for (const bool captures : {false, true}) {
      scheme.shock_capturing = captures;
      const FastResult result = RatesOfNoise(scheme, mesh, "no_slip_wall");
      EXPECT_NEAR(result.totals.front(), 0, 1e-13);
      EXPECT_NEAR(result.totals.back(), 0, 1e-13);
      EXPECT_LT(SobolevRate(result), -1e-4);
    }
  });
}

// With a quadratic entropy and no boundary, u . (heat operator of w) must equal
// w . (heat operator of u).
TEST(AcrossHangingFaces, DiffusionIsSymmetric) {
  for (const NodeSet nodes : kNodeSets) {
    const Box box({.dimension = 2, .elements = {3, 3, 1}, .warp = 0.04});
    const auto mesh = RandomForest(box, 3, 2);
    const auto scheme_with = [&](double viscosity) {
      Scheme scheme = SampleScheme("advection_diffusion", 2, 3, nodes,
                                   {{"viscosity", viscosity}});
      scheme.entropy_gradient = true;
      scheme.penalty = 0;
      return scheme;
    };
    // The two differ by the heat operator alone.
    const Space space(*mesh, scheme_with(2));
    const Space thinner(*mesh, scheme_with(1));
    const MeshValues u = NoisyState(scheme_with(1), *mesh);
    const MeshValues w(u.rbegin(), u.rend());
    const auto product = [&](const MeshValues& a, const MeshValues& b) {
      const MeshValues rates = FastRightHandSide(space, b).rhs;
      const MeshValues less = FastRightHandSide(thinner, b).rhs;
      double sum = 0;
      for (const Slot slot : space.batches().slots()) {
        const int64_t e = space.FileIndex(slot);
        for (int i = 0; i < 16; ++i)
          sum += space.Mass(slot, i) * a[e][i] * (rates[e][i] - less[e][i]);
      }
      return sum;
    };
    EXPECT_NEAR(product(u, w), product(w, u), 1e-12);
    EXPECT_LT(product(u, u), -0.1);
  }
}

// Pressures over eight decades, and velocities of up to Mach 1000, make the
// faces take their first-order form, and the hub's density underflow.
TEST(AcrossHangingFaces, ViolentStatesConserveAndMakeNoEntropy) {
  const auto roots = TurnedBox(2, 3, 1);
  const auto mesh = RandomForest(*roots, 3, 2);
  Scheme scheme = SampleScheme("euler", 2, 3);
  std::mt19937 random(1);
  std::uniform_real_distribution draw(-1.0, 1.0);
  const MeshValues state =
      SampledInputs(Space(*mesh, scheme), [&](const Point&) {
        return std::vector{std::pow(10, draw(random)), 3 * draw(random),
                           3 * draw(random), std::pow(10, 4 * draw(random))};
      });
  for (int flux = 0; flux < 3; ++flux) {
    scheme.volume_flux = flux;
    for (const Precision precision : {Precision::kDouble, Precision::kSingle}) {
      scheme.precision = precision;
      const FastResult result = FastRightHandSide(Space(*mesh, scheme), state,
                                                  AllWalls(scheme, *mesh));
      SCOPED_TRACE(testing::Message() << "flux " << flux << ", precision "
                                      << static_cast<int>(precision));
      const double round_off = Epsilon(precision) * GreatestOf(result.rhs);
      EXPECT_NEAR(result.totals.front(), 0, round_off);
      EXPECT_NEAR(result.totals.back(), 0, round_off);
      EXPECT_LT(SobolevRate(result), 0);
    }
  }
}

// A slow flow would be lost in any error of the pressure. The entropy variables
// alone would give one of the size of the density's error of interpolation.
TEST(AcrossHangingFaces, GasAtRestFeelsNoForceFromItsTemperature) {
  const Box box({.dimension = 2, .elements = {8, 8, 1}});
  const auto mesh = RandomForest(box, 3, 1);
  Scheme scheme = SampleScheme("euler", 2, 3);
  scheme.dissipation = Dissipation::kAllSpeed;
  const Space space(*mesh, scheme);
  const MeshValues state = SampledInputs(space, [](const Point& x) {
    return std::vector{
        1 + 0.03 * std::sin(2 * std::numbers::pi * (x[0] + x[1])), 0.0, 0.0,
        1.0};
  });
  EXPECT_LT(GreatestOf(FastRightHandSide(space, state).rhs), 1e-7);
}

TEST(AcrossHangingFaces, VectorsTurnWithAPeriodicSector) {
  for (const int dimension : {2, 3}) {
    MappedBox sector({.dimension = dimension,
                      .elements = {3, 2, dimension - 1},
                      .periodic = {false, true, false}},
                     [](const Point& x) {
                       return Point{(1 + x[0]) * std::cos(x[1]),
                                    (1 + x[0]) * std::sin(x[1]), x[2]};
                     });
    ASSERT_TRUE(sector.Check().ok());
    const auto mesh = RandomForest(sector, 2, 2);
    int turning = 0;
    for (int64_t element = 0; element < mesh->size(); ++element) {
      for (const int face : {2, 3})
        turning += mesh->Link(element, face).is_large() &&
                           mesh->Link(element, face).rotation > 0
                       ? 1
                       : 0;
    }
    ASSERT_GT(turning, 0);
    Scheme scheme = SampleScheme("euler", dimension, 2, NodeSet::kGauss);
    scheme.dissipation = Dissipation::kNone;
    const FastResult result = RatesOfNoise(scheme, *mesh);
    EXPECT_NEAR(SobolevRate(result), 0, 1e-13);
    EXPECT_NEAR(result.totals.back(), 0, 1e-13);
  }
}

TEST(AcrossHangingFaces, AFlowAlongAPipeStaysUniform) {
  const AxisymmetricMesh pipe(
      std::make_unique<Box>(BoxShape{.dimension = 2,
                                     .lower = {0, 0.3},
                                     .elements = {3, 3, 1},
                                     .periodic = {true, false, true},
                                     .warp = 0.04}));
  const auto mesh = RandomForest(pipe, 3, 2);
  for (const NodeSet nodes : kNodeSets) {
    Scheme scheme = SampleScheme("euler", 2, 3, nodes);
    scheme.axisymmetric = true;
    const Space space(*mesh, scheme);
    const MeshValues state = SampledInputs(space, [](const Point&) {
      return std::vector{1.2, 0.7, 0.0, 0.9};
    });
    EXPECT_LT(GreatestOf(
                  FastRightHandSide(space, state, AllWalls(scheme, *mesh)).rhs),
              1e-10);
  }
}

double Hill(const Point& x) {
  return x[1] + 0.2 * std::sin(2 * std::numbers::pi * x[0] + 3 * x[1]);
}

TEST(AcrossHangingFaces, AnAtmosphereRestsInAPotentialThatIsNoPolynomial) {
  const auto roots = TurnedBox(2, 3, 4);
  const auto mesh = RandomForest(*roots, 3, 2);
  for (int flux = 0; flux < 3; ++flux) {
    Scheme scheme = SampleScheme("euler", 2, 3);
    scheme.volume_flux = flux;
    const Space space(*mesh, scheme);
    Forcing forcing = AllWalls(scheme, *mesh);
    forcing.potential = SampleFunction(Hill);
    const MeshValues state = SampledInputs(space, [](const Point& x) {
      return std::vector{std::exp(-2 * Hill(x)), 0.0, 0.0,
                         std::exp(-2 * Hill(x)) / 2};
    });
    EXPECT_LT(GreatestOf(FastRightHandSide(space, state, forcing).rhs), 1e-10);
  }
}

TEST(AcrossHangingFaces, APotentialConservesEntropyAndTheWholeEnergy) {
  const auto roots = TurnedBox(2, 3, 4);
  const auto mesh = RandomForest(*roots, 3, 2);
  Scheme scheme = SampleScheme("euler", 2, 3);
  for (const Dissipation dissipation :
       {Dissipation::kNone, Dissipation::kAllSpeed}) {
    scheme.dissipation = dissipation;
    const Space space(*mesh, scheme);
    Forcing forcing = AllWalls(scheme, *mesh);
    forcing.potential = SampleFunction(Hill);
    const FastResult result =
        FastRightHandSide(space, NoisyState(scheme, *mesh), forcing);
    double energy = result.totals.back();
    for (const Slot slot : space.batches().slots()) {
      for (int i = 0; i < 16; ++i)
        energy += space.Mass(slot, i) * Hill(space.NodePoints(slot)[i]) *
                  result.rhs[space.FileIndex(slot)][4 * i];
    }
    EXPECT_NEAR(energy, 0, 1e-13);
    if (dissipation == Dissipation::kNone) {
      EXPECT_NEAR(SobolevRate(result), 0, 1e-13);
    }
  }
}

TEST(AcrossHangingFaces, TheBitsAreTheSameOnAnyRanksAndThreads) {
  OnRanks(3, [](const Communicator& ranks) {
    for (const int dimension : {2, 3}) {
      const auto roots = TurnedBox(dimension, 3, 2);
      const auto whole = RandomForest(*roots, 2, 2);
      const auto part = RandomForest(*roots, 2, 2, 0, {ranks});
      for (const NodeSet nodes : kNodeSets) {
        Scheme scheme = SampleScheme("navier_stokes", dimension, 2, nodes,
                                     ViscousNumbers());
        scheme.shock_capturing = true;
        scheme.precision = (nodes == NodeSet::kGauss) == (dimension == 2)
                               ? Precision::kSingle
                               : Precision::kDouble;
        const MeshValues state = NoisyState(scheme, *whole);
        const Forcing walls = AllWalls(scheme, *whole);
        const MeshValues alone =
            FastRightHandSide(Space(*whole, scheme), state, walls).rhs;
        const Space space(*part, scheme, ranks, 2);
        const MeshValues shared = FastRightHandSide(space, state, walls).rhs;
        for (const Slot slot : space.batches().slots())
          ASSERT_EQ(shared[space.FileIndex(slot)],
                    alone[space.FileIndex(slot)]);
      }
    }
  });
}

}  // namespace
}  // namespace nsfr
