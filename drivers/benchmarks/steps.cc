#include "drivers/benchmarks/steps.h"

#include "drivers/benchmarks/register.h"
#include "drivers/benchmarks/taylor_green.h"
#include "operators/diagnostics/integrals.h"

namespace nsfr {

namespace {

struct Setting {
  bool viscous;
  int degree;
  const char* nodes;
  int elements;
};

void RegisterStep(const std::string& target, const Setting& setting,
                  const std::string& variant,
                  std::vector<std::string> overrides, bool history = false) {
  overrides.insert(overrides.end(),
                   {absl::StrCat("scheme.degree=", setting.degree),
                    absl::StrCat("scheme.nodes=", setting.nodes),
                    absl::StrCat("mesh.box.elements=", setting.elements)});
  if (setting.viscous) overrides.emplace_back(kViscous);
  const std::string name = absl::StrCat(
      "step/", setting.viscous ? "navier_stokes" : "euler", "/", setting.nodes,
      "/p", setting.degree, "/n", setting.elements, "/", variant);
  AddBenchmark(target, name, [=](benchmark::State& state) {
    const std::unique_ptr<Simulation> simulation = TaylorGreen(overrides);
    const Space& space = simulation->space();
    Integrals integrals(space, 0);
    const int64_t stages = simulation->in_time()->stepper().evaluations();
    for ([[maybe_unused]] auto iteration : state) {
      if (!simulation->in_time()->stepper().Step(1e9).ok()) std::abort();
      if (history) integrals.Measure(simulation->system().state());
    }
    state.counters["per_node_stage"] = TimeForEach(static_cast<double>(
        stages * space.mesh().size() * space.element().nodes));
  });
}

// The whole double Mach reflection on 72 x 24 elements, in the steps of the
// others. Without shock capturing it needs the limiter.
void RegisterDoubleMach(const std::string& target, bool capturing) {
  const std::vector<std::string> overrides = {
      "mesh.box.elements=[72, 24]", "time.cfl=0.15",
      "time.relaxation=NO_RELAXATION",
      capturing ? "scheme={shock_capturing: true}"
                : "scheme={positivity_limiter: true}"};
  const std::string name =
      absl::StrCat("shock/double_mach/", capturing ? "capturing" : "limited");
  AddBenchmark(target, name, [=](benchmark::State& state) {
    double count = 0;
    for ([[maybe_unused]] auto iteration : state) {
      const std::unique_ptr<Simulation> simulation =
          Started("testdata/cases/shock_double_mach.textproto", overrides);
      while (!simulation->Finished()) {
        if (!simulation->Step(simulation->spec().time().end()).ok())
          std::abort();
      }
      const Space& space = simulation->space();
      count =
          static_cast<double>(simulation->in_time()->stepper().evaluations() *
                              space.mesh().size() * space.element().nodes);
    }
    state.counters["per_node_stage"] = TimeForEach(count);
  });
}

}  // namespace

void RegisterSteps(const std::string& target) {
  for (const bool capturing : {false, true})
    RegisterDoubleMach(target, capturing);
  const std::string relaxed = "time.relaxation=NEWTON";
  for (const Setting& setting :
       {Setting{false, 3, "LOBATTO", 8}, Setting{false, 3, "LOBATTO", 16},
        Setting{false, 7, "LOBATTO", 8}, Setting{false, 3, "GAUSS", 8},
        Setting{true, 5, "LOBATTO", 8}, Setting{true, 5, "GAUSS", 8}}) {
    RegisterStep(target, setting, "plain", {});
    RegisterStep(target, setting, "warped", {"mesh.box.warp=0.05"});
    RegisterStep(target, setting, "single", {"scheme.precision=SINGLE"});
    RegisterStep(target, setting, "relaxed", {relaxed});
    RegisterStep(target, setting, "history", {relaxed}, /*history=*/true);
    RegisterStep(target, setting, "capturing", {"scheme.shock_capturing=true"});
    // Every c but 0 costs the same, and this one exists at every degree.
    RegisterStep(target, setting, "corrected", {"scheme.correction.name=HU"});
  }
  for (const char* nodes : {"LOBATTO", "GAUSS"}) {
    RegisterStep(target, {false, 3, nodes, 8}, "dye",
                 {"physics={euler {scalar {name: 'dye'}}}",
                  "initial.scalar=['sin(x)']"});
    const std::string sobolev =
        "scheme={projection: SOBOLEV correction {name: PLUS}";
    RegisterStep(target, {false, 3, nodes, 8}, "sobolev/plain",
                 {sobolev + "}"});
    RegisterStep(target, {false, 3, nodes, 8}, "sobolev/capturing",
                 {sobolev + " shock_capturing: true}"});
    for (const int degree : {1, 2, 3, 4, 5, 7, 9, 11, 15}) {
      for (const bool viscous : {false, true}) {
        RegisterStep(target,
                     {viscous, degree, nodes,
                      degree < 3   ? 16
                      : degree < 7 ? 8
                                   : 4},
                     "degrees", {});
      }
    }
  }
}

}  // namespace nsfr
