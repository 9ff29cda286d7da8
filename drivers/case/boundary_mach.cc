#include "drivers/case/boundary_mach.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "flux/gas/gas_model.h"
#include "mesh/parallel/partition.h"
#include "operators/stage/boundary/given_input.h"

namespace nsfr {

namespace {

// The factor is this many times the Mach number. Sound loses no accuracy down
// to a factor of 0.3, and so none above Mach 0.1.
constexpr double kFactorPerMach = 3;

// Below this Mach number the boundaries are at rest, but for round-off.
constexpr double kAtRest = 1e-7;

constexpr double kFastStream = 2;  // A Mach number.

// The greatest of each over all boundaries. A least value is negated.
enum {
  kSpeed,
  kLeastTheta,
  kPressure,
  kLeastPressure,
  kLeastStreamMach,
  kBoundaryExtremes
};
using BoundaryExtremes = std::array<double, kBoundaryExtremes>;

void Widen(const Scheme& scheme, const Fluid& fluid,
           const BoundaryCondition& condition, const Point& x,
           BoundaryExtremes& extremes) {
  const ConditionTraits& traits = scheme.traits().conditions[condition.kind];
  std::vector<double> values(SizeOf(traits.inputs, scheme.dimension));
  condition.values.evaluate(x, 0, values.data());
  const auto widen = [&](int which, double value) {
    extremes[which] = std::max(extremes[which], value);
  };
  const auto given = [&](const char* name) {
    return GivenInput(traits, condition.given, name, scheme.dimension, values);
  };
  const auto velocity = given("velocity");
  const double speed =
      velocity.empty() ? 0 : Distance(PointAt(velocity, scheme.dimension, 0));
  widen(kSpeed, speed);
  if (const auto temperature = given("temperature"); !temperature.empty())
    widen(kLeastTheta, -temperature[0] / fluid.temperature_unit);
  const auto pressure = given("pressure");
  if (pressure.empty()) return;
  if (const auto density = given("density"); !density.empty()) {
    const double theta = pressure[0] / density[0];
    widen(kLeastTheta, -theta);
    widen(kLeastStreamMach, -speed / std::sqrt(fluid.gas_gamma * theta));
  }
  widen(kPressure, pressure[0]);
  widen(kLeastPressure, -pressure[0]);
}

BoundaryExtremes ExtremesOnBoundaries(const Mesh& mesh, const Scheme& scheme,
                                      const Fluid& fluid,
                                      const Forcing& forcing,
                                      const Communicator& ranks) {
  BoundaryExtremes extremes;
  extremes.fill(-std::numeric_limits<double>::infinity());
  extremes[kSpeed] = 0;
  const int dimension = mesh.dimension();
  const Partition shares(mesh.size(), ranks.size());
  for (int64_t element = shares.Begin(ranks.rank());
       element < shares.Begin(ranks.rank() + 1); ++element) {
    for (int face = 0; face < 2 * dimension; ++face) {
      const FaceLink link = mesh.Link(element, face);
      if (!link.is_boundary() || forcing.boundaries[link.boundary].given.none())
        continue;
      // The face's centre, in a grid of three points along each axis.
      const int centre =
          Power(3, dimension) / 2 + (2 * (face % 2) - 1) * Power(3, face / 2);
      Widen(scheme, fluid, forcing.boundaries[link.boundary],
            PointAt(mesh.Coordinates(element, {-1.0, 0.0, 1.0}), dimension,
                    centre),
            extremes);
    }
  }
  ranks.Max(absl::MakeSpan(extremes));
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
  const double stream = -extremes[kLeastStreamMach];
  if (scheme.shock_capturing && !scheme.is_viscous() && std::isfinite(stream) &&
      stream > kFastStream)
    scheme.dissipation = Dissipation::kLaxFriedrichs;
}

}  // namespace nsfr
