#include "drivers/warnings/wall_unit_checks.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/warnings/gas_survey.h"
#include "operators/diagnostics/surface.h"
#include "operators/element/inputs.h"

namespace nsfr {

namespace {

// The friction is infinite at a leading edge or beside a sliding lid, so this
// part of a wall may always lie above a limit.
constexpr double kSmallPart = 0.2;

// The part of a wall where the first node off it lies above some y+.
struct CoarsePart {
  double share;     // Of the wall's area.
  double friction;  // The integral of the friction's size over that part.
  double friction_share;
  // These two are means over that part.
  double y_plus;
  double wall_unit;      // The length for which y+ is 1.
  MeshMaximum greatest;  // The greatest y+.
};

CoarsePart FindCoarsePart(const Simulation& simulation, int wall,
                          double limit) {
  const Space& space = simulation.space();
  Surface surface(simulation.system().discretization().schedule(), wall);
  Surface::Values values = surface.NewValues();
  surface.Measure(simulation.system().state(), simulation.progress().time,
                  values);
  enum { kWhole, kAllFriction, kAbove, kFriction, kYPlus, kUnit, kSums };
  std::array<ExactSum, kSums> sums;
  Field greatest = space.NewDoubles(1, 1);
  for (int f = 0; f < std::ssize(surface.faces()); ++f) {
    const Surface::Face& face = surface.faces()[f];
    const std::vector<double> heights = surface.FirstHeights(face);
    for (size_t i = 0; i < heights.size(); ++i) {
      const double area = face.geometry.areas[i];
      const double* loads =
          values.loads.batch(f).doubles() + i * Surface::kLoads;
      const Point& normal = face.geometry.normals[i];
      const double y_plus = Surface::YPlus(loads, normal, heights[i]);
      const double friction = area * Distance(Surface::Friction(loads, normal));
      sums[kWhole].Add(area);
      sums[kAllFriction].Add(friction);
      greatest.Set(face.slot, {std::max(greatest.Get(face.slot)[0], y_plus)});
      if (!(y_plus > limit)) continue;
      sums[kAbove].Add(area);
      sums[kFriction].Add(friction);
      sums[kYPlus].Add(area * y_plus);
      sums[kUnit].Add(area * heights[i] / y_plus);
    }
  }
  space.ranks().Sum(absl::MakeSpan(sums));
  const double above = sums[kAbove].Value();
  return {above / sums[kWhole].Value(),
          sums[kFriction].Value(),
          sums[kFriction].Value() / sums[kAllFriction].Value(),
          sums[kYPlus].Value() / above,
          sums[kUnit].Value() / above,
          GasSurvey(simulation).FindGreatest([&](Slot slot, int /*thread*/) {
            return greatest.Get(slot)[0];
          })};
}

// An element's thickness over the height of its first node off the wall.
double ThicknessPerFirstHeight(const ReferenceElement& element) {
  return 2 / (1 + element.basis.rule.points[element.on_gauss_nodes() ? 0 : 1]);
}

Warning CheckResolvedWall(const Simulation& simulation, int wall) {
  constexpr double kGreatestYPlus = 5;
  const CoarsePart part = FindCoarsePart(simulation, wall, kGreatestYPlus);
  if (!(part.share > kSmallPart)) return std::nullopt;
  const bool has_eddies = simulation.in_time() != nullptr &&
                          simulation.space().scheme().dimension == 3;
  return absl::StrFormat(
      "the wall %s is not resolved, so its friction and heat flux are wrong. "
      "The first node off it lies above y+ = %g on %.0f%% of its area, and "
      "at y+ = %.3g %s. Make the elements at the wall at least %.0f times "
      "thinner, for a y+ near 1%s",
      GasSurvey(simulation).Quoted(wall), kGreatestYPlus, 100 * part.share,
      part.greatest.value, part.greatest.place, part.greatest.value,
      has_eddies ? ". If the flow is turbulent, set wall_model instead" : "");
}

// In a channel the friction is 1 to 2% off at this thickness, on either node
// set, and some tenths of a percent at half of it. A short part of a wall, such
// as a nozzle's throat, may bear most of its friction.
Warning CheckRansWalls(const Simulation& simulation) {
  constexpr double kMostOfFriction = 0.5;
  const ReferenceElement& element = simulation.space().element();
  const int degree = element.scheme.degree;
  const double greatest = 10 * (degree - 0.5);
  const double thickness = ThicknessPerFirstHeight(element);
  const GasSurvey survey(simulation);
  std::vector<std::pair<int, CoarsePart>> coarse;
  for (const int wall : survey.BoundariesWith("no_slip_wall")) {
    CoarsePart part = FindCoarsePart(simulation, wall, greatest / thickness);
    if (part.share > kSmallPart || part.friction_share > kMostOfFriction)
      coarse.emplace_back(wall, std::move(part));
  }
  if (coarse.empty()) return std::nullopt;
  std::ranges::stable_sort(
      coarse, {}, [](const auto& entry) { return -entry.second.friction; });
  const auto& [wall, part] = coarse[0];
  std::string others;
  for (size_t i = 1; i < coarse.size(); ++i)
    absl::StrAppend(&others, i == 1 ? ". They are too thick at " : " and at ",
                    survey.Quoted(coarse[i].first),
                    i + 1 == coarse.size() ? " too" : "");
  return absl::StrFormat(
      "the elements at the wall %s are too thick for the RANS model, so its "
      "friction and heat flux are wrong. On %.0f%% of its area, with %.0f%% of "
      "its friction, they are about %.3g wall units thick, and at degree %d "
      "the limit is %g. The thickest "
      "is %s. Make them at most %.2g thick, which is %.2g times thinner%s",
      survey.Quoted(wall), 100 * part.share, 100 * part.friction_share,
      thickness * part.y_plus, degree, greatest, part.greatest.place,
      greatest / 2 * part.wall_unit, thickness * part.y_plus / (greatest / 2),
      others);
}

// The mean speed tells the element's height in wall units, even where the
// friction has faded. Under resolved eddies the gas at the wall keeps over half
// of that speed.
Warning CheckModelledWall(const Simulation& simulation, int wall) {
  constexpr double kLeastYPlus = 30;
  // The law of the wall has this mean of u+ below that height.
  constexpr double kMeanUPlus = 9.2;
  constexpr double kLeastSlip = 0.25;
  const Space& space = simulation.space();
  const Scheme& scheme = space.scheme();
  const GasSurvey survey(simulation);
  enum { kArea, kThin, kWhole, kSlip, kParts };
  const std::vector<double> sums = survey.SumOverBoundaries(
      "no_slip_wall", kParts, [&](const GasBoundaryNode& node, double* parts) {
        const GasNode mean = survey.Mean(node.slot);
        const Point own = node.GivenVector("velocity");
        const Point relative = Offset(own, mean.velocity);
        const double viscosity = scheme.model().Viscosity(
            scheme.dimension,
            StatesOfInputs(scheme, survey.InputsAt(node.slot, 0)).data());
        const double reynolds =
            mean.density * Distance(relative) /
            (space.InverseWidths(node.slot).most * viscosity);
        parts[kArea] = node.area;
        parts[kThin] = reynolds < kLeastYPlus * kMeanUPlus ? node.area : 0;
        parts[kWhole] = node.area * Inner(relative, relative);
        parts[kSlip] =
            node.area * Inner(relative, Offset(own, node.gas.velocity));
      })[wall];
  if (sums[kThin] > (1 - kSmallPart) * sums[kArea]) {
    return absl::StrFormat(
        "the elements at the wall %s end below y+ = %g on %.0f%% of its area, "
        "so its wall model takes its data from below the logarithmic layer. "
        "Leave "
        "out wall_model, or make those elements a tenth to a fifth as thick as "
        "the boundary layer",
        survey.Quoted(wall), kLeastYPlus, 100 * sums[kThin] / sums[kArea]);
  }
  if (sums[kSlip] >= kLeastSlip * sums[kWhole] ||
      CheckWallModelHasEddies(simulation))
    return std::nullopt;
  return absl::StrFormat(
      "the gas at the wall %s has almost come to rest, so no resolved eddies "
      "carry the stress of its wall model, and its friction is too low. Give "
      "the initial state a disturbance, or the inflow a turbulent_inlet",
      survey.Quoted(wall));
}

}  // namespace

Warning CheckWallSpacing(const Simulation& simulation) {
  if (simulation.space().scheme().has_rans()) return CheckRansWalls(simulation);
  for (const int wall : GasSurvey(simulation).BoundariesWith("no_slip_wall")) {
    const auto check = simulation.problem().HasWallModel(wall)
                           ? CheckModelledWall
                           : CheckResolvedWall;
    if (Warning warning = check(simulation, wall)) return warning;
  }
  return std::nullopt;
}

Warning CheckWallModelHasEddies(const Simulation& simulation) {
  const Scheme& scheme = simulation.space().scheme();
  const bool steady = simulation.in_time() == nullptr;
  if (!scheme.models_walls || (scheme.dimension == 3 && !steady))
    return std::nullopt;
  return absl::StrFormat(
      "a wall model needs the resolved eddies of a flow in 3D and in time to "
      "carry its stress, and this flow is %s, so its friction will be far too "
      "low. Use physics.navier_stokes.rans, on a mesh that resolves the wall",
      steady ? "steady" : absl::StrFormat("in %dD", scheme.dimension));
}

// Beside an adiabatic wall at this Mach number the density varies by a fifth.
Warning CheckWallModelMach(const Simulation& simulation) {
  constexpr double kGreatestMach = 1;
  if (!simulation.space().scheme().models_walls) return std::nullopt;
  const GasSurvey survey(simulation);
  enum { kArea, kMach, kParts };
  const auto sums = survey.SumOverBoundaries(
      "no_slip_wall", kParts, [&](const GasBoundaryNode& node, double* parts) {
        const GasNode mean = survey.Mean(node.slot);
        parts[kArea] = node.area;
        parts[kMach] = node.area *
                       Distance(mean.velocity, node.GivenVector("velocity")) /
                       mean.sound;
      });
  for (const int wall : survey.BoundariesWith("no_slip_wall")) {
    const double mach = sums[wall][kMach] / sums[wall][kArea];
    if (!simulation.problem().HasWallModel(wall) || !(mach > kGreatestMach))
      continue;
    return absl::StrFormat(
        "the gas passes the wall %s at Mach %.2g, but its wall model's law is "
        "that of a constant density. Its friction and heat flux may be far "
        "off. Resolve the wall, or use physics.navier_stokes.rans",
        survey.Quoted(wall), mach);
  }
  return std::nullopt;
}

}  // namespace nsfr
