#include "drivers/solver.h"

#include <cmath>
#include <numbers>
#include <numeric>

#include "gtest/gtest.h"
#include "mesh/testing/on_ranks.h"

namespace nsfr {
namespace {

constexpr double kTwoPi = 2 * std::numbers::pi;

// A wave of density that moves at the speed 1.
constexpr char kWave[] = R"case(physics { euler {} }
mesh { box { lower: [0] upper: [1] elements: [16] } }
initial { density: "2 + sin(2*pi*x)" velocity: "1" pressure: "1" }
scheme { degree: 5 }
time { end: 0.5 })case";

TEST(Solver, CarriesAWaveAndShowsEachStepToItsObservers) {
  Solver solver = Solver::FromText(kWave).value();
  int64_t seen = 0;
  solver.AddObserver([&](const Solver& same) {
    EXPECT_EQ(same.steps(), ++seen);
    return absl::OkStatus();
  });
  ASSERT_EQ(solver.Advance(0.25), absl::OkStatus());
  EXPECT_EQ(solver.time(), 0.25);
  EXPECT_EQ(seen, solver.steps());
  const std::vector<double> x = solver.Coordinates();
  const std::vector<double> state = solver.State();
  const std::vector<double> weights = solver.Weights();
  ASSERT_EQ(state.size(), 16 * 6 * 3);
  for (size_t i = 0; i < x.size(); ++i)
    EXPECT_NEAR(state[3 * i], 2 - std::cos(kTwoPi * x[i]), 1e-5);
  EXPECT_NEAR(std::reduce(weights.begin(), weights.end()), 1, 1e-14);
  EXPECT_TRUE(solver.Warnings().empty());
}

TEST(Solver, GivesTheRightHandSideOfAnyStateAndKeepsItsOwnCourse) {
  Solver solver = Solver::FromText(kWave).value();
  Solver undisturbed = Solver::FromText(kWave).value();
  const std::vector<double> x = solver.Coordinates();
  std::vector<double> state;
  for (const double at : x) {
    const double density = 3 + std::cos(kTwoPi * at);
    state.insert(state.end(), {density, 2 * density, 2.5 + 2 * density});
  }
  while (!solver.finished()) {
    const std::vector<double> rhs = solver.Rhs(state, 0).value();
    ASSERT_NEAR(rhs[3 * 20], 2 * kTwoPi * std::sin(kTwoPi * x[20]), 1e-3);
    ASSERT_EQ(solver.SetState(solver.State()), absl::OkStatus());
    ASSERT_EQ(solver.Step(), absl::OkStatus());
  }
  ASSERT_EQ(undisturbed.Advance(0.5), absl::OkStatus());
  EXPECT_EQ(solver.State(), undisturbed.State());
  EXPECT_EQ(solver.Step().code(), absl::StatusCode::kFailedPrecondition);
}

TEST(Solver, GoesOnFromANewStateInEveryKindOfRun) {
  for (const std::vector<std::string>& overrides :
       std::vector<std::vector<std::string>>{
           {},
           {"time.method=ESDIRK3", "time.step=0.05"},
           {"scheme.precision=SINGLE"}}) {
    Solver solver = Solver::FromText(kWave, {overrides}).value();
    ASSERT_EQ(solver.Step(), absl::OkStatus());
    std::vector<double> uniform;
    for (int node = 0; node < 16 * 6; ++node)
      uniform.insert(uniform.end(), {1, 8, 64});
    ASSERT_EQ(solver.SetState(uniform), absl::OkStatus());
    ASSERT_EQ(solver.Advance(0.1), absl::OkStatus());
    EXPECT_NEAR(solver.State()[4], 8, 1e-3);
  }
}

TEST(Solver, RefusesBadInputAndLosesNothing) {
  EXPECT_TRUE(absl::IsInvalidArgument(Solver::FromText("mesh {").status()));
  EXPECT_FALSE(Solver::FromFile("absent.textproto").ok());
  EXPECT_FALSE(Solver::FromText(kWave, {.communicator = 0}).ok());
  Solver solver = Solver::FromText(kWave).value();
  const std::vector<double> good = solver.State();
  std::vector<double> bad = good;
  bad[30] = -1;
  EXPECT_TRUE(absl::IsInvalidArgument(solver.SetState(bad)));
  EXPECT_TRUE(absl::IsInvalidArgument(solver.Rhs(bad, 0).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(solver.SetState({good.data(), 5})));
  EXPECT_TRUE(absl::IsInvalidArgument(solver.Advance(2)));
  EXPECT_EQ(solver.State(), good);
  solver.AddObserver([](const Solver& same) {
    return same.steps() < 3 ? absl::OkStatus() : absl::CancelledError();
  });
  EXPECT_TRUE(absl::IsCancelled(solver.Advance(0.5)));
  EXPECT_EQ(solver.steps(), 3);
}

// The handle of MPI_COMM_WORLD is 0 in Open MPI, and its own value in MPICH.
TEST(Solver, SharesTheMeshAmongTheRanksOfItsCommunicator) {
  OnRanks(2, [](const Communicator& ranks) {
    const int world =
        Communicator::Library().starts_with("Open MPI") ? 0 : 0x44000000;
    Solver shared = Solver::FromText(kWave, {.communicator = world}).value();
    Solver alone = Solver::FromText(kWave).value();
    ASSERT_EQ(shared.Advance(0.1), absl::OkStatus());
    ASSERT_EQ(alone.Advance(0.1), absl::OkStatus());
    ASSERT_EQ(shared.elements().size(), 8);
    EXPECT_EQ(shared.elements()[0], 8 * ranks.rank());
    const std::vector<double> whole = alone.State();
    const auto first = whole.begin() + shared.elements()[0] * 18;
    EXPECT_EQ(shared.State(), std::vector(first, first + int64_t{8} * 18));
  });
}

}  // namespace
}  // namespace nsfr
