#include "drivers/warnings/shock_checks.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/case/sliding_corner.h"
#include "drivers/warnings/gas_survey.h"
#include "drivers/warnings/velocity_gradients.h"
#include "operators/space/place.h"

namespace nsfr {

namespace {

// Across one element, the ratio of the pressures of a strong shock.
constexpr double kStrongShock = 5;

// The square of the velocity's divergence over that of its gradient. It is 1 in
// a shock or a fan, and near 0 in a vortex (Ducros and others, J. Comput. Phys.
// 152 (1999) 517-549).
double ShareOfDilatation(const Space& space, Slot slot,
                         GasSurvey::Element nodes) {
  const std::vector<Eigen::Matrix3d> gradients =
      VelocityGradients(space, slot, nodes);
  double dilatation = 0;
  double whole = 0;
  for (size_t i = 0; i < gradients.size(); ++i) {
    const double weight = space.element().weights[i];
    dilatation += weight * gradients[i].trace() * gradients[i].trace();
    whole += weight * gradients[i].squaredNorm();
  }
  return whole > 0 ? dilatation / whole : 0;
}

// Whether the density varies more through the entropy than through the
// pressure.
bool HoldsContact(const Fluid& fluid, GasSurvey::Element nodes) {
  const Range entropy = RangeOf(nodes, [&](const GasNode& node) {
    return std::log(node.pressure) - fluid.gas_gamma * std::log(node.density);
  });
  return entropy.most - entropy.least > std::log(PressureRatio(nodes));
}

// Whether the pressure varies as in a wave that compresses or expands the gas.
bool HoldsWave(const Space& space, Slot slot, GasSurvey::Element nodes) {
  double change = 0;
  for (const GasNode& node : nodes)
    change = std::max(change, Distance(node.velocity, nodes[0].velocity));
  return change / RangeOf(nodes, &GasNode::sound).least >
             0.1 * std::log(PressureRatio(nodes)) &&
         ShareOfDilatation(space, slot, nodes) > 0.25;
}

// The nodes with the least and the greatest pressure.
auto SidesOfShock(GasSurvey::Element nodes) {
  return std::ranges::minmax(nodes, {}, &GasNode::pressure);
}

// The speed that conserves mass across a shock, over that of the sound behind.
double MachOfFront(const GasNode& ahead, const GasNode& behind) {
  const Point jump = Offset(ahead.velocity, behind.velocity);
  return std::abs((behind.density * Inner(behind.velocity, jump) -
                   ahead.density * Inner(ahead.velocity, jump)) /
                  (Distance(jump) * (behind.density - ahead.density))) /
         behind.sound;
}

// The greatest ratio of the pressures across a front that is slower than this.
MeshMaximum FindSlowShock(const Simulation& simulation, double mach) {
  const GasSurvey survey(simulation);
  return survey.FindGreatest([&](Slot slot, int /*thread*/) {
    const auto [ahead, behind] = SidesOfShock(survey.Nodes(slot));
    return ahead.mach() > 1 && MachOfFront(ahead, behind) < mach
               ? behind.pressure / ahead.pressure
               : 1;
  });
}

// The gas outside the far fields, if it is the same at all of them.
std::optional<GasNode> UniformFarField(const GasSurvey& survey, int variables) {
  std::vector<double> inputs(variables);
  for (int v = 0; v < variables; ++v) {
    const Range range = survey.FindBoundaryRange(
        [&](const GasBoundaryNode& node) -> std::optional<double> {
          if (!node.Given("density")) return std::nullopt;
          return node.inputs[v];
        });
    if (range.least != range.most) return std::nullopt;
    inputs[v] = range.least;
  }
  return survey.FromInputs(inputs.data());
}

// The free stream, if it is uniform, supersonic and inviscid, and has had its
// time to make a captured shock at a wall.
std::optional<GasNode> SupersonicStream(const Simulation& simulation,
                                        const GasSurvey& survey) {
  const Scheme& scheme = simulation.space().scheme();
  if (scheme.is_viscous() || !scheme.shock_capturing || scheme.dimension == 1 ||
      (simulation.in_time() != nullptr && !simulation.Finished()) ||
      survey.BoundariesWith("slip_wall").empty())
    return std::nullopt;
  const std::optional<GasNode> stream =
      UniformFarField(survey, scheme.variables());
  return stream && stream->mach() > 1 ? stream : std::nullopt;
}

// Rayleigh's formula for the total pressure behind a normal shock.
double PitotPressure(double g, const GasNode& ahead) {
  const double square = ahead.mach() * ahead.mach();
  return ahead.pressure * std::pow(0.5 * (g + 1) * square, g / (g - 1)) /
         std::pow((2 * g * square - (g - 1)) / (g + 1), 1 / (g - 1));
}

}  // namespace

Warning CheckRinging(const Simulation& simulation) {
  // An element that rings beside a shock would get this blending factor, and a
  // coarse but smooth one mostly would not. A scalar's factors are lower, since
  // its modes are measured against its whole range.
  constexpr double kRinging = 0.8;
  constexpr double kScalarRinging = 0.65;
  const Space& space = simulation.space();
  if (space.scheme().shock_capturing || simulation.progress().steps == 0)
    return std::nullopt;
  ShockSensor& sensor = simulation.system().shock_sensor();
  const Field& state = simulation.system().state();
  const double fraction = sensor.Fraction(
      state,
      space.scheme().traits().positives.empty() ? kScalarRinging : kRinging);
  if (fraction == 0) return std::nullopt;
  const std::string place = WhereGreatest(space, sensor.Blending(state), 0);
  return absl::StrFormat(
      "%.3g%% of the elements end far from resolved, such as that %s, so the "
      "solution may oscillate. %s",
      100 * fraction, place,
      NamesSlidingCorner(simulation.spec(), place)
          ? absl::StrCat("Give ", kSlidingCornerRemedy)
          : "If the flow has shocks, or expands round a sharp corner, set "
            "scheme.shock_capturing=true. If it is smooth, refine the mesh");
}

Warning CheckCapturingOfSmoothFlow(const Simulation& simulation) {
  constexpr double kNoticeable = 0.05;  // A blending factor.
  const Space& space = simulation.space();
  if (!space.scheme().shock_capturing || simulation.progress().steps == 0)
    return std::nullopt;
  const GasSurvey survey(simulation);
  const Field& blending =
      simulation.system().shock_sensor().Blending(simulation.system().state());
  const MeshMaximum factor = survey.FindGreatest(
      [&](Slot slot, int /*thread*/) { return blending.Get(slot)[0]; });
  if (factor.value < kNoticeable) return std::nullopt;
  // A shock can stand only in a supersonic flow.
  const bool may_have_shocks = simulation.in_time() != nullptr ||
                               survey.FindRange(&GasNode::mach).most > 1;
  enum { kMarked, kJumps, kParts };
  const std::vector<double> counts =
      survey.Sum(kParts, [&](Slot slot, int /*thread*/, double* parts) {
        if (blending.Get(slot)[0] == 0) return;
        const std::vector<GasNode> nodes = survey.Nodes(slot);
        parts[kMarked] = 1;
        parts[kJumps] = HoldsContact(survey.fluid(), nodes) ||
                        (may_have_shocks && HoldsWave(space, slot, nodes));
      });
  if (counts[kJumps] > 0) return std::nullopt;
  return absl::StrFormat(
      "shock capturing marks %.0f elements, but the flow there is smooth, with "
      "no shock and no contact. It blends in up to %.0f%% of finite volumes, "
      "%s, which costs accuracy. Set scheme.shock_capturing=false, or refine "
      "the mesh there",
      counts[kMarked], 100 * factor.value, factor.place);
}

Warning CheckCarbuncle(const Simulation& simulation) {
  const Scheme& scheme = simulation.space().scheme();
  if (scheme.dissipation != Dissipation::kRoe || scheme.dimension == 1)
    return std::nullopt;
  const MeshMaximum shock = FindSlowShock(simulation, 1);
  if (shock.value < kStrongShock) return std::nullopt;
  return absl::StrFormat(
      "Roe's flux meets a shock with a pressure ratio of %.3g %s. It can grow "
      "a carbuncle there, which bends the shock and spoils the heat flux "
      "behind it. Set scheme.dissipation=ALL_SPEED",
      shock.value, shock.place);
}

// No shock loses more total pressure than a normal one. But a shock that
// crosses the elements unevenly leaves streaks of vorticity, and those turn the
// flow back ahead of the nose.
Warning CheckStagnationPressure(const Simulation& simulation) {
  // A nose faces the stream to within the first angle. Its nodes are those
  // within the second of the one that does so best.
  constexpr double kBluntAngle = 0.1;
  constexpr double kNoseAngle = 0.03;
  constexpr double kLow = 0.96;
  constexpr double kNotYetReached = 0.6;
  const GasSurvey survey(simulation);
  const std::optional<GasNode> stream = SupersonicStream(simulation, survey);
  if (!stream) return std::nullopt;
  const Point along = Moved({}, stream->velocity, 1 / stream->speed());
  const auto angle = [&](const GasBoundaryNode& node) -> std::optional<double> {
    if (!node.condition.is_wall) return std::nullopt;
    return std::acos(std::clamp(Inner(node.normal, along), -1.0, 1.0));
  };
  const double least_angle = survey.FindBoundaryRange(angle).least;
  if (least_angle > kBluntAngle) return std::nullopt;
  const auto at_nose = [&](auto value) {
    return survey.FindBoundaryRange(
        [&](const GasBoundaryNode& node) -> std::optional<double> {
          if (angle(node).value_or(1) > least_angle + kNoseAngle)
            return std::nullopt;
          return value(node);
        });
  };
  const double pressure =
      at_nose([](const auto& node) { return node.gas.pressure; }).most;
  const double pitot = PitotPressure(survey.fluid().gas_gamma, *stream);
  if (pressure > kLow * pitot || pressure < kNotYetReached * pitot)
    return std::nullopt;
  // A flow that has expanded on its way to the body has a stronger shock.
  const double nose = at_nose([&](const auto& node) {
                        return Inner(survey.Centre(node.slot), along);
                      }).least;
  const MeshMaximum expansion =
      survey.FindGreatest([&](Slot slot, int /*thread*/) {
        return Inner(survey.Centre(slot), along) < nose
                   ? stream->density / survey.Mean(slot).density
                   : 0;
      });
  if (expansion.value > 1.2) return std::nullopt;
  const double wall =
      at_nose([](const auto& node) { return node.boundary; }).least;
  return absl::StrFormat(
      "the stagnation pressure on %s is %.4g, which is %.2g%% below the %.4g "
      "behind a normal shock. The bow shock sheds vorticity where it crosses "
      "the elements unevenly. Use a finer mesh of quadrilaterals or hexahedra, "
      "in rows that follow the shock",
      survey.Quoted(static_cast<int>(wall)), pressure,
      100 * (1 - pressure / pitot), pitot);
}

Warning CheckFlowAheadOfNose(const Simulation& simulation) {
  constexpr double kBackwards = 0.02;
  const GasSurvey survey(simulation);
  if (survey.BoundariesWith("axis").empty()) return std::nullopt;
  const std::optional<GasNode> stream = SupersonicStream(simulation, survey);
  if (!stream) return std::nullopt;
  const Point along = Moved({}, stream->velocity, 1 / stream->speed());
  const auto station = [&](const GasBoundaryNode& node) {
    return Inner(survey.Centre(node.slot), along);
  };
  const double nose =
      survey
          .FindBoundaryRange(
              [&](const GasBoundaryNode& node) -> std::optional<double> {
                if (!node.condition.is_wall || Inner(node.normal, along) < 0.5)
                  return std::nullopt;
                return station(node);
              })
          .least;
  const double backwards =
      survey
          .FindBoundaryRange(
              [&](const GasBoundaryNode& node) -> std::optional<double> {
                if (std::string_view(node.condition.name) != "axis" ||
                    station(node) > nose)
                  return std::nullopt;
                return -Inner(node.gas.velocity, along) / stream->speed();
              })
          .most;
  if (std::isinf(nose) || backwards < kBackwards) return std::nullopt;
  return absl::StrFormat(
      "the gas on the axis ahead of the nose flows backwards, at %.2g%% of the "
      "stream's speed. The bow shock has shed a ring of vorticity there, which "
      "lowers the stagnation pressure. Try scheme.degree=2",
      100 * backwards);
}

Warning CheckSlowShock(const Simulation& simulation) {
  constexpr int kHighDegree = 5;
  const Scheme& scheme = simulation.space().scheme();
  if (!scheme.shock_capturing || scheme.degree < kHighDegree ||
      simulation.in_time() == nullptr)
    return std::nullopt;
  const MeshMaximum shock = FindSlowShock(simulation, 0.5);
  if (shock.value < kStrongShock) return std::nullopt;
  return absl::StrFormat(
      "a slow shock with a pressure ratio of %.3g lies %s. At degree %d it "
      "sheds noise, which can reach a fifth of the density's jump. Set "
      "scheme.degree=3, on a finer mesh",
      shock.value, shock.place, scheme.degree);
}

Warning CheckCorrectionAtShock(const Simulation& simulation) {
  const Space& space = simulation.space();
  const Scheme& scheme = space.scheme();
  if (!scheme.shock_capturing || !scheme.traits().quadratic_entropy ||
      scheme.sobolev || scheme.correction <= 0)
    return std::nullopt;
  ShockSensor& sensor = simulation.system().shock_sensor();
  const Field& state = simulation.system().state();
  if (sensor.Fraction(state, kSharpBlending) == 0) return std::nullopt;
  return absl::StrFormat(
      "with the L2 projection, the correction stays on in the shock %s, which "
      "then overshoots by up to 3%%. Set scheme.projection=SOBOLEV",
      WhereGreatest(space, sensor.Blending(state), 0));
}

}  // namespace nsfr
