#include "operators/stage/outlets/mass_flow_outlets.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>

#include "absl/strings/str_format.h"

namespace nsfr {

namespace {

constexpr int kMostTrials = 80;

// An outlet that passes too little at this share of the inner pressure is
// choked.
constexpr double kLeastPressureShare = 0.02;

}  // namespace

MassFlowOutlets::MassFlowOutlets(Binding& binding)
    : workspace_(binding.workspace()), state_(binding.Read(kState)) {
  const std::vector<BoundaryCondition>& conditions =
      workspace_.forcing.boundaries;
  for (int boundary = 0; boundary < std::ssize(conditions); ++boundary) {
    if (!Serves(binding.space().scheme(), conditions[boundary])) continue;
    outlets_.emplace_back(binding, boundary);
    results_.push_back({boundary});
  }
}

void MassFlowOutlets::Begin(const Task& /*task*/) {
  if (!workspace_.freezes_sums) Solve(state_.field());
}

const std::vector<MassFlowOutlets::Result>& MassFlowOutlets::Solve(
    const Field& state) {
  workspace_.Get<Boundaries>().MeasureOutlets(state);
  for (size_t i = 0; i < outlets_.size(); ++i) {
    outlets_[i].Project(state);
    SolveOne(outlets_[i], results_[i]);
  }
  return results_;
}

// The mass flow falls as the pressure rises, but is flat where the outflow is
// sonic. So the secant method is kept within a bracket. It goes on to
// round-off, since implicit solves take differences of the residual.
void MassFlowOutlets::SolveOne(OutletStates& outlet, Result& result) const {
  using Face = OutletStates::Face;
  const ReferenceElement& element = workspace_.space.element();
  enum { kArea, kPressure, kAdmittance, kFaces, kRate, kParts };
  std::array<double, kParts> sums = {};
  outlet.Sum(absl::MakeSpan(sums), [&](const Face& face, double* parts) {
    for (int i = 0; i < element.face_nodes; ++i) {
      const OutletStates::Node gas = outlet.At(face, i);
      const double area = face.geometry.areas[i];
      parts[kArea] += area;
      parts[kPressure] += area * gas.pressure;
      parts[kAdmittance] +=
          area * std::max(1 - gas.outflow / gas.sound, 0.2) / gas.sound;
    }
    parts[kFaces] = 1;
    parts[kRate] = outlet.InputAt(face, 0, kMassFlowRate.name);
  });
  result.rate = share_ * (sums[kRate] / sums[kFaces]);
  const auto hold = [&](double pressure) {
    for (const Face& face : outlet.faces()) {
      for (int i = 0; i < element.face_nodes; ++i)
        outlet.InputAt(face, i, kHeldPressure.name) = pressure;
    }
  };
  const auto excess_at = [&](double pressure) {
    hold(pressure);
    outlet.FindFluxes();
    outlet.Sum({&result.passed, 1}, [&](const Face& face, double* part) {
      *part = outlet.MassFlow(face);
    });
    return result.passed - result.rate;
  };

  const double inner = sums[kPressure] / sums[kArea];
  const double noise = 32 * Epsilon(element.scheme.precision) *
                       (inner * sums[kAdmittance] + result.rate);
  double low = 0;
  double high = std::numeric_limits<double>::infinity();
  double pressure = inner;
  double excess = excess_at(pressure);
  double slope = -sums[kAdmittance];
  result.choked = false;
  for (int trial = 0; trial < kMostTrials && std::abs(excess) > noise;
       ++trial) {
    (excess > 0 ? low : high) = pressure;
    result.choked = high < kLeastPressureShare * inner;
    if (result.choked) return;
    double next =
        std::clamp(pressure - excess / slope, pressure / 2, 2 * pressure);
    if (!(slope < 0 && next > low && next < high))
      next = std::isinf(high) ? 2 * low : std::midpoint(low, high);
    if (next == low || next == high) return;
    const double found = excess_at(next);
    slope = (found - excess) / (next - pressure);
    pressure = next;
    excess = found;
  }
  if (slope < -0.01 * sums[kAdmittance]) hold(pressure - excess / slope);
}

std::optional<std::string> DescribeChoking(const Workspace& workspace,
                                           const Field& state) {
  auto* outlets = workspace.Find<MassFlowOutlets>();
  if (outlets == nullptr) return std::nullopt;
  for (const auto& [boundary, rate, passed, choked] : outlets->Solve(state)) {
    if (!choked) continue;
    return absl::StrFormat(
        "the mass_flow_outlet \"%s\" asks for a rate of %.6g, but the flow is "
        "choked at %.6g. Lower the rate, raise the "
        "inlet's pressure, or make it a pressure_outlet",
        workspace.space.mesh().boundary_names()[boundary], rate, passed);
  }
  return std::nullopt;
}

}  // namespace nsfr
