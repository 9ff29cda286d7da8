#include "drivers/benchmarks/studies.h"

#include <unistd.h>
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <vector>

#include "absl/time/clock.h"
#include "drivers/benchmarks/register.h"
#include "drivers/benchmarks/taylor_green.h"
#include "drivers/observers/observers.h"

namespace nsfr {

namespace {

using Overrides = std::vector<std::string>;

// A simulation that writes its outputs after each step, as a run does.
class ObservedRun {
 public:
  ObservedRun(const Overrides& overrides, const char* name)
      : simulation_(TaylorGreen(overrides)),
        folder_(std::filesystem::temp_directory_path() /
                absl::StrCat("nsfr_benchmark_", getpid(), name)) {
    std::filesystem::create_directories(folder_);
    if (!observers_.Open().ok()) std::abort();
    Step();
  }
  ObservedRun(const ObservedRun&) = delete;
  ObservedRun& operator=(const ObservedRun&) = delete;
  ~ObservedRun() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  // The time of some steps, after one that refills the caches.
  double Time(int steps) {
    Step();
    const absl::Time start = absl::Now();
    for (int i = 0; i < steps; ++i) Step();
    return absl::ToDoubleSeconds(absl::Now() - start);
  }

 private:
  void Step() {
    if (!simulation_->Step(std::min(simulation_->NextOutputTime(), 1e9)).ok() ||
        !observers_.Observe(Moment::kStep).ok())
      std::abort();
  }

  std::unique_ptr<Simulation> simulation_;
  Path folder_;
  SavedValues resumed_;
  pb::Summary summary_;
  Observers observers_{{*simulation_, folder_, resumed_, summary_, false}};
};

std::string StatisticsAndProbes() {
  std::string output = "output={statistics {}";
  for (int i = 1; i <= 100; ++i) {
    const auto scattered = [&](double step) {
      return std::fmod(i * step, 6.28);
    };
    absl::StrAppend(&output, " probe {name: 'p", i, "' at: [", scattered(1.41),
                    ", ", scattered(2.72), ", ", scattered(3.91), "]}");
  }
  return output + "}";
}

// The two runs take turns, so a busy host slows both alike.
void RegisterRatio(const std::string& target, const std::string& name,
                   const Overrides& plain, const std::string& added,
                   int steps = 3) {
  AddBenchmark(target, "study/" + name, [=](benchmark::State& state) {
    Overrides more = plain;
    more.push_back(added);
    ObservedRun without(plain, "_without");
    ObservedRun with(more, "_with");
    std::vector<double> ratios;
    for ([[maybe_unused]] auto iteration : state)
      ratios.push_back(with.Time(steps) / without.Time(steps));
    std::ranges::sort(ratios);
    state.counters["ratio"] = ratios[ratios.size() / 2];
  });
}

}  // namespace

void RegisterStudies(const std::string& target) {
  const std::vector<std::pair<std::string, Overrides>> cases = {
      {"euler/p3", {}},
      {"navier_stokes/p3", {kViscous}},
      {"navier_stokes/p5", {kViscous, "scheme.degree=5"}},
      {"navier_stokes/p3/default_steps", {kViscous, "time={end: 100}"}}};
  for (const auto& [name, plain] : cases) {
    RegisterRatio(target, name + "/outputs", plain, StatisticsAndProbes());
    RegisterRatio(target, name + "/bulk_velocity", plain,
                  "source={bulk_velocity: [0, 0, 0]}");
    // The steps are fixed, so that each ten of them hold one slice.
    Overrides fixed = plain;
    fixed.insert(fixed.end(), {"time.step=0.0009765625", "time.end=100"});
    RegisterRatio(
        target, name + "/slice", fixed,
        "output={slice {name: 'a' origin: [0, 0, 1] normal: [0, 0, 1]} "
        "sample_interval: 0.009765625}",
        10);
    if (plain.empty()) continue;
    for (const std::string model : {"SMAGORINSKY", "WALE", "VREMAN", "SIGMA"})
      RegisterRatio(target, absl::StrCat(name, "/", model), plain,
                    "physics.navier_stokes.les.model=" + model);
    RegisterRatio(target, name + "/rans", plain,
                  "physics.navier_stokes.rans={}");
  }
}

}  // namespace nsfr
