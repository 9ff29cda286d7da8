#include "drivers/warnings/speed_checks.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "absl/strings/str_format.h"
#include "drivers/warnings/gas_survey.h"
#include "drivers/warnings/velocity_gradients.h"
#include "operators/stage/capturing/indicator.h"

namespace nsfr {

namespace {

constexpr char kUseDouble[] = "Set scheme.precision=DOUBLE";

// Of a float, relative to its value.
constexpr double kRounding = 0x1p-24;

bool IsSingle(const Simulation& simulation) {
  return simulation.space().scheme().precision == Precision::kSingle;
}

bool HasLaxFriedrichs(const Scheme& scheme) {
  return scheme.dissipation == Dissipation::kLaxFriedrichs ||
         scheme.dissipation == Dissipation::kFullSpeed;
}

double Width(const Range& range) { return range.most - range.least; }

// How much the density, the pressure and the Mach number vary, at most.
double Amplitude(absl::FunctionRef<Range(const NodeValue&)> find_range) {
  const Range density = find_range(&GasNode::density);
  const Range pressure = find_range(&GasNode::pressure);
  if (density.least > density.most) return 0;
  return std::max({Width(density) / density.most,
                   Width(pressure) / pressure.most,
                   Width(find_range(&GasNode::mach))});
}

double AmplitudeOfState(const GasSurvey& survey) {
  return Amplitude(
      [&](const NodeValue& value) { return survey.FindRange(value); });
}

// The same of the boundaries' values over the run, as far as samples show.
double AmplitudeOnBoundaries(const Simulation& simulation) {
  constexpr int kSamples = 64;
  const GasSurvey survey(simulation);
  const Forcing& forcing = simulation.problem().unchecked.forcing;
  const auto amplitude =
      [&](const GasBoundaryNode& node) -> std::optional<double> {
    const PointFunction& function = forcing.boundaries[node.boundary].values;
    if (function.steady) return std::nullopt;
    const Point x = survey.Centre(node.slot);
    std::vector<double> values(function.size);
    std::vector<Range> ranges(function.size, EmptyRange());
    for (int i = 0; i < kSamples; ++i) {
      function.evaluate(x,
                        simulation.spec().time().end() *
                            std::fmod(i * std::numbers::phi, 1.0),
                        values.data());
      for (int v = 0; v < function.size; ++v)
        ranges[v] = Hull(ranges[v], {values[v], values[v]});
    }
    double most = 0;
    const Range* range = ranges.data();
    for (const Input& input : node.condition.inputs) {
      for (int i = 0; i < input.Size(node.dimension); ++i, ++range) {
        if (Width(*range) > 0)
          most = std::max(most,
                          Width(*range) / (input.positive || input.not_negative
                                               ? range->most
                                               : node.gas.sound));
      }
    }
    return most;
  };
  return std::max(survey.FindBoundaryRange(amplitude).most, 0.0);
}

// The greatest Mach number at the start or now, if it is below `limit` in a
// flow whose answer depends on the dynamic pressure. That leaves out a uniform
// stream, a gas that has hardly moved, and sound, whose pressure is much
// greater.
std::optional<double> MachOfSlowFlow(const Simulation& simulation,
                                     double limit) {
  const GasSurvey survey(simulation);
  const double now = survey.FindRange(&GasNode::mach).most;
  if (now >= limit) return std::nullopt;
  const double mach =
      std::max(now, survey.FindInitialRange(&GasNode::mach).most);
  if (mach >= limit) return std::nullopt;

  const Space& space = simulation.space();
  const int dimension = space.element().dimension;
  double spread = 0;  // Of the velocity.
  for (int axis = 0; axis < dimension; ++axis) {
    spread = std::max(spread, Width(survey.FindRange([&](const GasNode& node) {
                        return node.velocity[axis];
                      })));
  }
  const double speed = survey.FindRange(&GasNode::speed).most;
  if (dimension == 1 || spread <= 0.01 * speed) return std::nullopt;
  const double impedance = survey
                               .FindRange([](const GasNode& node) {
                                 return node.density * node.sound;
                               })
                               .least;
  if (simulation.in_time() == nullptr) {
    return now > 10 * kRounding ? std::optional(mach) : std::nullopt;
  }
  // Under gravity the pressure's range says nothing of sound.
  if (simulation.spec().source().momentum().empty() &&
      Width(survey.FindRange(&GasNode::pressure)) > 0.2 * impedance * spread)
    return std::nullopt;
  const double volume =
      survey.Sum(1, [&](Slot slot, int /*thread*/, double* parts) {
        for (int node = 0; node < space.element().nodes; ++node)
          *parts += space.Mass(slot, node);
      })[0];
  const double travel = spread * simulation.progress().time;
  if (travel < 0.01 * std::pow(volume, 1.0 / dimension)) return std::nullopt;
  return mach;
}

// The first slip wall whose force is reported.
std::optional<int> InviscidBody(const Simulation& simulation) {
  for (const int wall : GasSurvey(simulation).BoundariesWith("slip_wall")) {
    if (simulation.problem().ConditionAt(wall).report_force()) return wall;
  }
  return std::nullopt;
}

// The greatest value of the velocity's highest Legendre mode, along any line of
// an element's nodes.
double TopModeOfVelocity(const ReferenceElement& element,
                         const Matrix& to_modes, GasSurvey::Element nodes) {
  const int top = element.n - 1;
  double most = 0;
  for (int face = 0; face < element.faces; face += 2) {
    for (int i = 0; i < element.face_nodes; ++i) {
      Point mode = {};
      for (int k = 0; k < element.n; ++k) {
        mode = Moved(mode, nodes[element.NodeBehind(face, i, k)].velocity,
                     to_modes(top, k));
      }
      most = std::max(most, Distance(mode));
    }
  }
  return std::sqrt(2 * top + 1) * most;
}

// Whether the gas moves in straight layers, as over an oscillating wall. The
// pressure then has no part in the flow.
bool IsParallelShear(const Simulation& simulation) {
  constexpr double kNegligible = 0.02;
  const Space& space = simulation.space();
  const GasSurvey survey(simulation);
  enum { kAlongFlow, kAll, kParts };
  const std::vector<double> changes =
      survey.Sum(kParts, [&](Slot slot, int /*thread*/, double* parts) {
        const std::vector<GasNode> nodes = survey.Nodes(slot);
        const std::vector<Eigen::Matrix3d> gradients =
            VelocityGradients(space, slot, nodes);
        for (int i = 0; i < std::ssize(nodes); ++i) {
          const Eigen::Vector3d velocity(nodes[i].velocity.data());
          const double volume = space.Mass(slot, i);
          parts[kAlongFlow] += volume * (gradients[i] * velocity).norm();
          parts[kAll] += volume * gradients[i].norm() * velocity.norm();
        }
      });
  return changes[kAlongFlow] < kNegligible * changes[kAll];
}

}  // namespace

Warning CheckAmplitudeInSingle(const Simulation& simulation) {
  constexpr double kLeastAmplitude = 1000 * kRounding;
  const pb::Case& spec = simulation.spec();
  if (!IsSingle(simulation) || spec.has_source() || spec.has_steady())
    return std::nullopt;
  const GasSurvey survey(simulation);
  if (AmplitudeOfState(survey) > kLeastAmplitude) return std::nullopt;
  // The state may have lost it altogether, but the formulas have not.
  const double initial = Amplitude([&](const NodeValue& value) {
    return survey.FindInitialRange(value, /*at_nodes=*/true);
  });
  const double entering = AmplitudeOnBoundaries(simulation);
  const double given = std::max(initial, entering);
  if (!(given > 1e-13 && given < kLeastAmplitude)) return std::nullopt;
  return absl::StrFormat(
      "the %s varies by only %.2g of itself, and single precision rounds it to "
      "%.1g. %s",
      entering > initial ? "state on a boundary" : "initial state", given,
      kRounding, kUseDouble);
}

Warning CheckMultirateInSingle(const Simulation& simulation) {
  constexpr double kNoise = 3e-4;
  constexpr double kLeastAmplitude = 30 * kNoise;
  const pb::Case& spec = simulation.spec();
  if (!IsSingle(simulation) || !spec.time().multirate() ||
      !HasDefaultStepRule(spec) || simulation.progress().steps == 0)
    return std::nullopt;
  const double amplitude = AmplitudeOfState(GasSurvey(simulation));
  if (amplitude < 0.1 * kNoise || amplitude > kLeastAmplitude)
    return std::nullopt;
  return absl::StrFormat(
      "the state varies by only %.2g of itself, and multirate steps in single "
      "precision can amplify round-off to %.1g. Set time.multirate=false",
      amplitude, kNoise);
}

Warning CheckHighMachInSingle(const Simulation& simulation) {
  // Over many steps the pressure's error grows to some twenty roundings.
  constexpr double kGreatestRounding = 2.5e-4;
  if (!IsSingle(simulation)) return std::nullopt;
  const GasSurvey survey(simulation);
  const MeshMaximum mach = survey.FindGreatest(
      [&](Slot slot, int /*thread*/) { return survey.Mean(slot).mach(); });
  const double g = survey.fluid().gas_gamma;
  const double rounding =
      kRounding * 0.5 * g * (g - 1) * mach.value * mach.value;
  if (rounding < kGreatestRounding) return std::nullopt;
  return absl::StrFormat(
      "the Mach number is %.3g %s, which is too high for single precision. "
      "Each rounding of the energy changes the pressure there by %.2g%%. %s",
      mach.value, mach.place, 100 * rounding, kUseDouble);
}

Warning CheckLowMachInSingle(const Simulation& simulation) {
  constexpr double kLeastMach = 0.02;
  if (!IsSingle(simulation)) return std::nullopt;
  const std::optional<double> mach = MachOfSlowFlow(simulation, kLeastMach);
  if (!mach || IsParallelShear(simulation)) return std::nullopt;
  const double g = GasSurvey(simulation).fluid().gas_gamma;
  return absl::StrFormat(
      "the Mach number is at most %.2g, which is too low for single precision. "
      "Each rounding of the pressure is %.2g%% of the dynamic pressure. %s",
      *mach, 100 * kRounding / (0.5 * g * *mach * *mach), kUseDouble);
}

Warning CheckFluxAtLowMach(const Simulation& simulation) {
  constexpr double kLeastMach = 0.05;
  constexpr double kResolved = 0.003;
  const Space& space = simulation.space();
  const Scheme& scheme = space.scheme();
  const std::optional<int> body = InviscidBody(simulation);
  // Roe's term, and ALL_SPEED with no low-Mach factor, spoil only the pressure.
  if (scheme.dissipation == Dissipation::kNone || scheme.low_mach_factor < 1 ||
      (!HasLaxFriedrichs(scheme) && (!body || scheme.is_viscous())))
    return std::nullopt;
  const std::optional<double> mach = MachOfSlowFlow(simulation, kLeastMach);
  if (!mach) return std::nullopt;
  const GasSurvey survey(simulation);
  const Matrix to_modes = ModeMatrix(space.element().basis);
  const MeshMaximum mode = survey.FindGreatest([&](Slot slot, int /*thread*/) {
    return TopModeOfVelocity(space.element(), to_modes, survey.Nodes(slot));
  });
  if (mode.value < kResolved * survey.FindRange(&GasNode::speed).most)
    return std::nullopt;
  return absl::StrFormat(
      "at a Mach number of at most %.2g, the faces damp jumps in the velocity "
      "%.0f times too much, most of all %s. That spoils %s. %s",
      *mach, 1 / *mach, mode.place,
      body ? "the force on " + survey.Quoted(*body) : "the flow's details",
      scheme.dissipation == Dissipation::kAllSpeed
          ? "Lower the pressure until the Mach number is 0.1"
          : "Set scheme.dissipation=ALL_SPEED");
}

Warning CheckDegreeOne(const Simulation& simulation) {
  const Scheme& scheme = simulation.space().scheme();
  if (scheme.degree > 1 || scheme.node_set != NodeSet::kLobatto ||
      !HasLaxFriedrichs(scheme) || scheme.dimension == 1 ||
      simulation.in_time() != nullptr)
    return std::nullopt;
  const GasSurvey survey(simulation);
  const std::optional<int> body = InviscidBody(simulation);
  if (!body || survey.FindRange(&GasNode::mach).most > 1) return std::nullopt;
  return absl::StrFormat(
      "at degree 1 on Lobatto nodes, Lax-Friedrichs faces give a lift on %s "
      "that is far too high. Set scheme.dissipation=ALL_SPEED, or raise "
      "scheme.degree",
      survey.Quoted(*body));
}

}  // namespace nsfr
