#include "drivers/run/run.h"

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "absl/time/clock.h"
#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"
#include "mesh/testing/on_ranks.h"

namespace nsfr {
namespace {

constexpr char kChannel[] = R"case(
physics { navier_stokes { reynolds: 50 mach: 0.5 scalar { name: "dye" } } }
mesh { box {
  lower: [0, 0] upper: [2, 1] elements: [6, 4]
  map: ["x", "(y + y^2)/2 + 0.05*(1 - y)*sin(pi*x)"]
} }
initial { density: "1" velocity: ["4*y*(1 - y)", "0.1*y*sin(pi*x)"] pressure: "3" scalar: "y" }
boundary { name: ["y_lower", "y_upper"] no_slip_wall {} report_force: true }
scheme { degree: 2 }
time { end: 10 max_steps: 7 }
output {
  history_every: 1
  probe { name: "near" at: [0.3, 0.2] }
  probe { name: "far" at: [1.1, 0.7] }
  statistics { start: 0.001 }
  surface: "y_lower"
})case";

using Overrides = std::vector<std::string>;

std::unique_ptr<Simulation> Started(const Overrides& overrides,
                                    const Communicator& ranks = {}) {
  auto simulation =
      Simulation::Create(SampleCase(kChannel, overrides).value(), ranks, 1)
          .value();
  EXPECT_EQ(simulation->Start(), absl::OkStatus());
  return simulation;
}

// Gives the ranks other elements and other threads, and differently at each
// step.
void Repartition(Run& run, const Simulation& simulation) {
  const bool early = simulation.progress().steps < 4;
  const auto second_rank_begins = [&] {
    return simulation.space().batches().partition().Begin(1);
  };
  const int64_t before = second_rank_begins();
  ASSERT_EQ(run.Rebuild({simulation.space().scheme(), early ? 2 : 1,
                         [early](int64_t element) {
                           return (element < 8) == early ? 5 : 1;
                         }}),
            absl::OkStatus());
  EXPECT_EQ(second_rank_begins() != before,
            simulation.problem().ranks.size() > 1);
}

// The state's hash, and the bytes of every file but the summary, which holds
// wall times.
std::map<std::string, std::string> ResultsOf(const Overrides& overrides,
                                             const Communicator& ranks,
                                             bool repartitioned) {
  static int count = 0;
  const Path folder = testing::TempDir() + "/run_" +
                      std::to_string(ranks.size()) + "_" +
                      std::to_string(++count);
  std::filesystem::create_directories(folder);
  const std::unique_ptr<Simulation> simulation = Started(overrides, ranks);
  Run run(*simulation, folder, {}, {absl::Now()});
  EXPECT_EQ(run.Open(), absl::OkStatus());
  for (int step = 1; repartitioned && step <= 5; ++step) {
    EXPECT_EQ(run.Step(), absl::OkStatus());
    if (step == 3 || step == 5) Repartition(run, *simulation);
  }
  const pb::Summary summary = run.Finish().value();
  EXPECT_EQ(summary.steps(), 7) << summary.message();
  std::map<std::string, std::string> results = {
      {"state_hash", summary.state_hash()}};
  ranks.Max(0.0);  // Every rank has written its part.
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    std::ostringstream bytes;
    bytes << std::ifstream(file.path()).rdbuf();
    results[file.path().filename()] = bytes.str();
  }
  results.erase("summary.json");
  return results;
}

void CheckRepartitions(const Communicator& ranks) {
  for (const Overrides& overrides : std::vector<Overrides>{
           {"time.method=ESDIRK3", "time.step=0.02"},
           {"time.method=ESDIRK4", "time.tolerance=1e-4",
            "solver.preconditioner=BLOCKS", "scheme.nodes=GAUSS"},
           {"source.bulk_velocity=[0.6, 0]", "time.relaxation=NEWTON"},
           {"scheme.precision=SINGLE", "scheme.shock_capturing=true"}}) {
    SCOPED_TRACE(overrides[0]);
    const auto alone = ResultsOf(overrides, ranks, false);
    auto moved = ResultsOf(overrides, ranks, true);
    for (const char* name :
         {"history.csv", "probes.csv", "statistics.vtu", "checkpoint.h5"})
      EXPECT_TRUE(alone.contains(name)) << name;
    for (const auto& [name, bytes] : alone)
      EXPECT_TRUE(moved[name] == bytes) << name;
  }
}

TEST(ARebuiltRun, KeepsItsBitsOnOtherThreads) { CheckRepartitions({}); }

TEST(ARebuiltRun, KeepsItsBitsOnAnotherPartition) {
  OnRanks(3, CheckRepartitions);
}

TEST(ARebuiltRun, GoesOnAtAnotherDegreeWithItsPolynomials) {
  const auto simulation =
      Started({"mesh.box.map=[]", "initial.velocity=['0', '0']",
               "initial.density=1 + x*(2 - x)*y^2"});
  Scheme finer = simulation->space().scheme();
  finer.degree = 4;
  ASSERT_EQ(simulation->Rebuild({finer}), absl::OkStatus());
  const Space& space = simulation->space();
  for (const Slot slot : space.batches().slots()) {
    const std::vector<Point> points = space.NodePoints(slot);
    const std::vector<double> state = simulation->system().state().Get(slot);
    ASSERT_EQ(points.size(), 25);
    for (size_t i = 0; i < points.size(); ++i) {
      const auto [x, y, z] = points[i];
      EXPECT_NEAR(state[5 * i], 1 + x * (2 - x) * y * y, 1e-14);
    }
  }
  EXPECT_EQ(simulation->Step(1), absl::OkStatus());
}

}  // namespace
}  // namespace nsfr
