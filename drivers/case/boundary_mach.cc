#include "drivers/case/boundary_mach.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "drivers/case/boundary_sample.h"
#include "flux/gas/gas_model.h"
#include "mesh/parallel/exact_sum.h"

namespace nsfr {

namespace {

// The factor is this many times the Mach number. Sound loses no accuracy down
// to a factor of 0.3, and so none above Mach 0.1.
constexpr double kFactorPerMach = 3;

// Below this Mach number the boundaries are at rest, but for round-off.
constexpr double kAtRest = 1e-7;

// On Gauss nodes, a gradient of the density can feed sound waves that so small
// a factor hardly damps. A heated gas keeps this much, or its relative range of
// temperature if that is less.
constexpr double kFactorIfHeated = 0.3;

constexpr double kFastStream = 2;  // A Mach number.

// The greatest of each over all boundaries. A least value is negated.
enum {
  kSpeed,
  kTheta,
  kLeastTheta,
  kHeatFlux,
  kPressure,
  kLeastPressure,
  kLeastStreamMach,
  kBoundaryExtremes
};
using BoundaryExtremes = std::array<double, kBoundaryExtremes>;

void Widen(const Fluid& fluid, const BoundarySample& sample,
           BoundaryExtremes& extremes) {
  const auto widen = [&](int which, double value) {
    extremes[which] = std::max(extremes[which], value);
  };
  const double speed = Distance(sample.GivenVector("velocity"));
  widen(kSpeed, speed);
  widen(kHeatFlux, std::abs(sample.Given("heat_flux").value_or(0)));
  if (const auto temperature = sample.Given("temperature")) {
    widen(kTheta, *temperature / fluid.temperature_unit);
    widen(kLeastTheta, -*temperature / fluid.temperature_unit);
  }
  const auto pressure = sample.Given("pressure");
  if (!pressure) return;
  if (const auto density = sample.Given("density")) {
    const double theta = *pressure / *density;
    widen(kTheta, theta);
    widen(kLeastTheta, -theta);
    widen(kLeastStreamMach, -speed / std::sqrt(fluid.gas_gamma * theta));
  }
  widen(kPressure, *pressure);
  widen(kLeastPressure, -*pressure);
}

BoundaryExtremes ExtremesOnBoundaries(const Mesh& mesh, const Scheme& scheme,
                                      const Fluid& fluid,
                                      const Forcing& forcing,
                                      const Communicator& ranks) {
  BoundaryExtremes extremes;
  extremes.fill(-std::numeric_limits<double>::infinity());
  extremes[kSpeed] = 0;
  // Of the boundaries that have a mass flow.
  std::vector<double> rates(forcing.boundaries.size());
  std::vector<ExactSum> areas(rates.size());
  ForOwnFaces(mesh, ranks, [&](const MeshFace& at) {
    if (!at.link.is_boundary() ||
        forcing.boundaries[at.link.boundary].given.none())
      return;
    const BoundarySample sample(mesh, scheme, forcing, at);
    Widen(fluid, sample, extremes);
    if (const auto rate = sample.Given(kMassFlowRate.name)) {
      rates[at.link.boundary] = *rate;
      areas[at.link.boundary].Add(AreaOfFace(mesh, at.element, at.face).area);
    }
  });
  ranks.Max(absl::MakeSpan(extremes));
  ranks.Max(absl::MakeSpan(rates));
  ranks.Sum(absl::MakeSpan(areas));
  for (size_t i = 0; i < rates.size(); ++i) {
    if (!(rates[i] > 0)) continue;
    // With no pressure on any boundary, a mass flow has no known speed.
    const double density = extremes[kLeastPressure] / extremes[kLeastTheta];
    extremes[kSpeed] = std::max(extremes[kSpeed],
                                std::isnormal(density)
                                    ? rates[i] / (density * areas[i].Value())
                                    : std::numeric_limits<double>::infinity());
  }
  return extremes;
}

double LowMachFactor(const BoundaryExtremes& extremes, double gas_gamma) {
  // With no temperature on any boundary, a speed has no Mach number.
  const double theta = -extremes[kLeastTheta];
  if (extremes[kSpeed] > 0 && std::isinf(theta)) return 1;
  // By Bernoulli's law, a difference in pressure drives a flow too.
  const double pressure = -extremes[kLeastPressure];
  const double drop =
      std::isinf(pressure) ? 0 : extremes[kPressure] / pressure - 1;
  const double mach = std::sqrt(
      (extremes[kSpeed] * extremes[kSpeed] / theta + 2 * drop) / gas_gamma);
  return mach > kAtRest ? std::min(kFactorPerMach * mach, 1.0) : 1;
}

}  // namespace

void FitToBoundaryMach(const Mesh& mesh, const Forcing& forcing,
                       const Communicator& ranks, Scheme& scheme) {
  const auto* gas = dynamic_cast<const GasModel*>(&scheme.model());
  if (gas == nullptr || scheme.dissipation != Dissipation::kAllSpeed ||
      scheme.dimension == 1)
    return;
  bool any_values = false;
  for (const BoundaryCondition& condition : forcing.boundaries) {
    if (!condition.values.steady) return;
    any_values |= condition.given.any();
  }
  if (!any_values) return;
  const BoundaryExtremes extremes =
      ExtremesOnBoundaries(mesh, scheme, gas->fluid, forcing, ranks);
  scheme.low_mach_factor = LowMachFactor(extremes, gas->fluid.gas_gamma);
  if (scheme.node_set == NodeSet::kGauss) {
    const double range = extremes[kHeatFlux] > 0
                             ? 1
                             : -extremes[kTheta] / extremes[kLeastTheta] - 1;
    if (range > scheme.low_mach_factor)
      scheme.low_mach_factor =
          std::max(scheme.low_mach_factor, std::min(range, kFactorIfHeated));
  }
  const double stream = -extremes[kLeastStreamMach];
  if (scheme.shock_capturing && !scheme.is_viscous() && std::isfinite(stream) &&
      stream > kFastStream)
    scheme.dissipation = Dissipation::kLaxFriedrichs;
}

}  // namespace nsfr
