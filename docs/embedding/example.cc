// Uses nsfr from another workspace. Usage: example CASE OUTPUT_FOLDER
#include <algorithm>
#include <cmath>
#include <iostream>
#include <numbers>
#include <vector>

#include "drivers/run_case.h"
#include "drivers/solver.h"
#include "integrators/ode.h"
#include "integrators/stepper.h"

namespace {

using Vector = nsfr::Ode::Vector;

double Energy(const Vector& u) { return u[1] * u[1] / 2 - std::cos(u[0]); }

// Relaxation keeps a pendulum's energy, however coarse the steps.
bool SwingPendulum() {
  const Vector start = {1, 0};
  nsfr::OdeSystem pendulum({.slope =
                                [](double, const Vector& u) {
                                  return Vector{u[1], -std::sin(u[0])};
                                },
                            .entropy = Energy,
                            .entropy_gradient =
                                [](const Vector& u) {
                                  return Vector{std::sin(u[0]), u[1]};
                                }},
                           start);
  nsfr::Stepper stepper(
      pendulum,
      {.tableau = nsfr::Rk4(), .rule = nsfr::StepRule::kFixed, .value = 0.5});
  while (!stepper.Reached(100)) {
    if (!stepper.Step(100).ok()) return false;
  }
  const double drift = Energy(pendulum.state()) - Energy(start);
  std::cout << "the pendulum's energy changed by " << drift << "\n";
  return std::abs(drift) < 1e-13;
}

bool Run(const char* case_path, const char* folder) {
  nsfr::RunOptions options;
  options.overrides = {"scheme.degree=5", "time.step=0.002"};
  options.out = folder;
  const auto summary = nsfr::RunCase(case_path, options);
  std::cout << (summary.ok() ? summary->message() : summary.status().ToString())
            << "\n";
  return summary.ok() && summary->status() == "completed";
}

// Steps a case with its state in our own hands. A smooth wave keeps its height.
bool StepBurgers() {
  auto solver = nsfr::Solver::FromText(R"case(
      physics { burgers {} }
      mesh { box { lower: [0] upper: [2] elements: [16] } }
      initial { u: "0" }
      time { end: 0.1 })case");
  if (!solver.ok()) return false;
  std::vector<double> u = solver->Coordinates();
  for (double& value : u) value = std::sin(std::numbers::pi * value);
  if (!solver->SetState(u).ok() || !solver->Advance(0.1).ok()) return false;
  const double top = std::ranges::max(solver->State());
  std::cout << "after " << solver->steps() << " steps the wave's top is " << top
            << "\n";
  return std::abs(top - 1) < 0.01;
}

}  // namespace

int main(int argc, char** argv) {
  return argc == 3 && SwingPendulum() && StepBurgers() && Run(argv[1], argv[2])
             ? 0
             : 1;
}
