#include "operators/diagnostics/flows.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <string_view>

#include "flux/gas/gas_model.h"
#include "mesh/cross.h"
#include "mesh/rotation.h"

namespace nsfr {

namespace {

// The quantities of which means are taken, in each of two frames.
enum Averaged {
  kOne,
  kTotalPressure,
  kTotalTheta,
  kMach,
  kAlong,
  kAcross,
  kAveraged
};

// Their weights.
enum Weight { kByMass, kByMagnitude, kByArea, kWeights };

// The sums over a boundary. Those of the scalars follow.
enum Total {
  kMass,
  kEnergy,
  kHeat,
  kEnthalpy,
  kPressure,
  kSonicMass,  // The mass flow at the speed of sound.
  kRelative,
  kAbsolute = kRelative + int{kWeights} * kAveraged,
  kTotals = kAbsolute + int{kWeights} * kAveraged
};

constexpr double kLeastNetShare = 0.1;

}  // namespace

Flows::Flows(Schedule& schedule, const std::vector<int>& boundaries)
    : sweep_(schedule, boundaries),
      scheme_(sweep_.space().scheme()),
      fluid_(dynamic_cast<const GasModel&>(scheme_.model()).fluid),
      rotation_(schedule.workspace().forcing.rotation.value_or(Point{})) {
  const absl::Span<const Rotation> periods = sweep_.space().mesh().rotations();
  if (!periods.empty()) {
    axis_ = periods[0];
  } else if (rotation_ != Point{}) {
    axis_ = {AxisAlong(rotation_), {}, 0};
  }
}

// The flux of an inlet or an outlet is that of one state, which is found again
// here. With m the mass flux and H the total enthalpy, its normal velocity q
// solves
//
//   H - |q_t|^2 / 2 = g / (g - 1) (F_n / m - q) q + q^2 / 2,
//
// where F_n is the flux of normal momentum. The greater root is supersonic.
Flows::Gas Flows::GasAt(const BoundarySweep::Face& face, int i,
                        const BoundarySweep::Node& node) const {
  const Layout& layout = scheme_.layout();
  const double area = face.geometry.areas[i];
  const Point& normal = face.geometry.normals[i];
  const double pressure = node.inputs[layout.pressure()];
  Gas inner = {pressure / node.inputs[layout.density()], {}, pressure};
  Point momentum = {};
  for (int axis = 0; axis < scheme_.dimension; ++axis) {
    inner.velocity[axis] = node.inputs[layout.velocity(axis)];
    momentum[axis] = (node.flux[layout.momentum(axis)] -
                      node.viscous[layout.momentum(axis)]) /
                     area;
  }
  const ConditionTraits& condition = sweep_.ConditionOf(face);
  const double push = Inner(momentum, normal);
  if (condition.is_wall && area > 0) inner.pressure = push;
  const double g = fluid_.gas_gamma;
  const double mass = node.flux[layout.density()] / area;
  // A smaller flux would leave the tangential velocity to round-off.
  const double least =
      1e3 * Epsilon(scheme_.precision) * pressure / std::sqrt(inner.theta);
  if (condition.is_wall || condition.name == std::string_view("far_field") ||
      std::abs(mass) < least)
    return inner;

  const Point tangential = Moved({}, Moved(momentum, normal, -push), 1 / mass);
  const double enthalpy =
      (node.flux[layout.energy()] - node.viscous[layout.energy()]) /
          (area * mass) -
      Inner(tangential, tangential) / 2;
  const double root = std::sqrt(std::max(
      g * g * push * push - 2 * (g * g - 1) * mass * mass * enthalpy, 0.0));
  const double slow = 2 * (g - 1) * mass * enthalpy / (g * push + root);
  const double fast = (g * push + root) / ((g + 1) * mass);
  const double outflow = Inner(inner.velocity, normal);
  const bool supersonic = outflow * outflow > g * inner.theta &&
                          std::abs(fast - outflow) < std::abs(slow - outflow);
  const double speed = supersonic ? fast : slow;
  const double found = push - mass * speed;
  if (!(found > 0 && speed / mass > 0)) return inner;
  return {found * speed / mass, Moved(tangential, normal, speed), found};
}

void Flows::AddMeans(const Gas& gas, const Point& x, const double* weights,
                     double* sums) const {
  const double g = fluid_.gas_gamma;
  const double mach = Distance(gas.velocity) / std::sqrt(g * gas.theta);
  std::array<double, kAveraged> values = {1,
                                          TotalPressure(g, gas.pressure, mach),
                                          gas.theta * TotalOverStatic(g, mach),
                                          mach,
                                          gas.velocity[0],
                                          gas.velocity[1]};
  if (axis_) {
    const Point round = Cross(axis_->axis, Offset(axis_->centre, x));
    const double swirl =
        round == Point{} ? 0 : Inner(gas.velocity, round) / Distance(round);
    values[kAlong] = std::sqrt(
        std::max(Inner(gas.velocity, gas.velocity) - swirl * swirl, 0.0));
    values[kAcross] = swirl;
  }
  for (int at = 0; at < int{kWeights} * kAveraged; ++at)
    sums[at] += weights[at / kAveraged] * values[at % kAveraged];
}

std::vector<Flow> Flows::Measure(Field& state, double time) {
  const Layout& layout = scheme_.layout();
  const int count = kTotals + static_cast<int>(layout.scalars().size());
  const std::vector<double> all = sweep_.Sum(
      state, time, count,
      [&](const auto& face, int i, const auto& node, double* sums) {
        const double mass = node.flux[layout.density()];
        const double area = face.geometry.areas[i];
        Gas gas = GasAt(face, i, node);
        sums[kMass] += mass;
        sums[kEnergy] += node.flux[layout.energy()];
        sums[kHeat] += sweep_.ConditionOf(face).is_wall
                           ? node.heat
                           : node.viscous[layout.energy()];
        sums[kEnthalpy] +=
            node.flux[layout.energy()] - node.viscous[layout.energy()];
        sums[kPressure] += area * gas.pressure;
        sums[kSonicMass] += area * gas.pressure / std::sqrt(gas.theta);
        const std::array<double, kWeights> weights = {mass, std::abs(mass),
                                                      area};
        AddMeans(gas, face.points[i], weights.data(), sums + kRelative);
        if (rotation_ != Point{}) {
          gas.velocity = Moved(gas.velocity, Cross(rotation_, face.points[i]));
          AddMeans(gas, face.points[i], weights.data(), sums + kAbsolute);
        }
        for (int k = kTotals; k < count; ++k)
          sums[k] += node.flux[layout.scalars()[k - kTotals].first];
      });

  std::vector<Flow> flows;
  for (const double* sums = all.data(); sums < all.data() + all.size();
       sums += count) {
    const double passed =
        sums[kRelative + int{kByMagnitude} * kAveraged + kOne];
    const Weight weight =
        passed <= 1e3 * Epsilon(scheme_.precision) * sums[kSonicMass] ? kByArea
        : std::abs(sums[kMass]) < kLeastNetShare * passed ? kByMagnitude
                                                          : kByMass;
    const auto means = [&](Total frame) -> Flow::Means {
      const double* own = sums + frame + int{weight} * kAveraged;
      const auto mean = [&](Averaged which) {
        return own[kOne] == 0 ? 0 : own[which] / own[kOne];
      };
      return {mean(kTotalPressure), fluid_.temperature_unit * mean(kTotalTheta),
              mean(kMach),
              weight == kByArea ? 0
                                : std::atan2(mean(kAcross), mean(kAlong)) *
                                      180 / std::numbers::pi};
    };
    const double area = sums[kRelative + int{kByArea} * kAveraged + kOne];
    Flow& flow = flows.emplace_back(Flow{sums[kMass],
                                         sums[kEnergy],
                                         sums[kHeat],
                                         {sums + kTotals, sums + count},
                                         area > 0 ? sums[kPressure] / area : 0,
                                         means(kRelative),
                                         means(kAbsolute)});
    // From the flux itself, so that the energy balances at a far field too.
    if (weight == kByMass)
      flow.means.total_temperature = fluid_.temperature_unit *
                                     (1 - 1 / fluid_.gas_gamma) *
                                     sums[kEnthalpy] / sums[kMass];
  }
  return flows;
}

std::vector<double> MeasureMoments(BoundarySweep& sweep, const Point& about,
                                   Field& state, double time) {
  const Scheme& scheme = sweep.space().scheme();
  return sweep.Sum(
      state, time, 3,
      [&](const auto& face, int i, const auto& node, double* sums) {
        Point force = {};
        std::copy_n(&node.flux[scheme.layout().momentum(0)], scheme.dimension,
                    force.begin());
        const Point moment = Cross(Offset(about, face.points[i]), force);
        for (int axis = 0; axis < 3; ++axis) sums[axis] += moment[axis];
      });
}

}  // namespace nsfr
