#include "drivers/warnings/wall_checks.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "absl/strings/str_format.h"
#include "drivers/warnings/facets.h"
#include "drivers/warnings/gas_survey.h"
#include "operators/diagnostics/surface.h"

namespace nsfr {

namespace {

// The most by which flat faces may turn at a corner, if they stand for a curve.
constexpr double kGreatestDegrees = 2;

constexpr char kCurvedElements[] =
    "curved elements, as from Gmsh's Mesh.ElementOrder = 3";

double Degrees(double radians) { return radians * 180 / std::numbers::pi; }

}  // namespace

// The friction is infinite at a leading edge or beside a sliding lid, so a
// small part of a wall may always lie above the limit.
Warning CheckWallSpacing(const Simulation& simulation) {
  constexpr double kGreatestYPlus = 5;
  constexpr double kSmallPart = 0.2;
  const Space& space = simulation.space();
  const GasSurvey survey(simulation);
  for (const int wall : survey.BoundariesWith("no_slip_wall")) {
    Surface surface(simulation.system().discretization().schedule(), wall);
    Surface::Values values = surface.NewValues();
    surface.Measure(simulation.system().state(), simulation.progress().time,
                    values);
    std::array<ExactSum, 2> areas;  // The whole, and that above the limit.
    Field greatest = space.NewDoubles(1, 1);
    for (int f = 0; f < std::ssize(surface.faces()); ++f) {
      const Surface::Face& face = surface.faces()[f];
      const std::vector<double> heights = surface.FirstHeights(face);
      for (size_t i = 0; i < heights.size(); ++i) {
        const double y_plus = Surface::YPlus(
            values.loads.batch(f).doubles() + i * Surface::kLoads,
            face.geometry.normals[i], heights[i]);
        areas[0].Add(face.geometry.areas[i]);
        if (y_plus > kGreatestYPlus) areas[1].Add(face.geometry.areas[i]);
        greatest.Set(face.slot, {std::max(greatest.Get(face.slot)[0], y_plus)});
      }
    }
    space.ranks().Sum(absl::MakeSpan(areas));
    const double part = areas[1].Value() / areas[0].Value();
    if (!(part > kSmallPart)) continue;
    const MeshMaximum y_plus = survey.FindGreatest(
        [&](Slot slot, int /*thread*/) { return greatest.Get(slot)[0]; });
    return absl::StrFormat(
        "the wall %s is not resolved, so its friction and heat flux are wrong. "
        "The first node off it lies above y+ = %g on %.0f%% of its area, and "
        "at y+ = %.3g %s. Make the elements at the wall at least %.0f times "
        "thinner, for a y+ near 1",
        survey.Quoted(wall), kGreatestYPlus, 100 * part, y_plus.value,
        y_plus.place, y_plus.value);
  }
  return std::nullopt;
}

// A subsonic flow is singular at each corner, and leaves a layer of false
// entropy behind it. At a fixed no-slip wall the gas is at rest, and the
// corners do little harm.
Warning CheckFacetedWall(const Simulation& simulation) {
  constexpr double kLeastSpeed = 0.2;  // Of the greatest in the flow.
  constexpr double kLeastTravel = 4;   // In lengths of an element.
  const Space& space = simulation.space();
  const GasSurvey survey(simulation);
  const std::vector<int> walls = survey.BoundariesWith("slip_wall");
  // At degree 1 the scheme's own faces are flat on any mesh.
  if (walls.empty() || space.scheme().dimension == 1 ||
      space.scheme().degree == 1)
    return std::nullopt;
  const double fastest = survey.FindRange(&GasNode::speed).most;
  const auto flows_along = [&](Slot slot, int face) {
    const GasNode gas = survey.Mean(slot);
    if (gas.mach() > 1 || gas.mach() < 1e-6 ||
        gas.speed() < kLeastSpeed * fastest)
      return false;
    const std::vector<Point> points = space.FacePoints(slot, face);
    return simulation.in_time() == nullptr ||
           gas.speed() * simulation.progress().time >
               kLeastTravel * Distance(points.front(), points.back());
  };
  const MeshMaximum angle = survey.FindGreatest([&](Slot slot, int /*thread*/) {
    double most = 0;
    for (const BoundaryPatch& patch : space.batches().Patches(slot.batch)) {
      if ((patch.lanes >> slot.lane & 1) != 0 &&
          std::ranges::count(walls, patch.boundary) > 0 &&
          flows_along(slot, patch.face))
        most = std::max(most,
                        FacetAngle(space.mesh(), space.batches().element(slot),
                                   patch.face));
    }
    return Degrees(most);
  });
  if (angle.value <= kGreatestDegrees) return std::nullopt;
  return absl::StrFormat(
      "a slip wall is a row of flat faces, which turns by %.2g degrees at one "
      "corner %s. If it stands for a curve, each corner makes entropy that the "
      "true flow lacks, which adds drag and can cost a fifth of the lift. Use "
      "%s, or refine the wall until no corner is over %g degrees",
      angle.value, angle.place, kCurvedElements, kGreatestDegrees);
}

// A wall slides along its faces, so its velocity jumps at each corner between
// them. A face departs from the curve by half the angle of such a corner.
Warning CheckMovingWall(const Simulation& simulation) {
  const GasSurvey survey(simulation);
  const std::vector<BoundaryCondition>& conditions =
      simulation.problem().unchecked.forcing.boundaries;
  for (const int wall : survey.BoundariesWith("no_slip_wall")) {
    // One velocity for the whole wall cannot follow a curve.
    const Expression* formulas = conditions[wall].values.expression.get();
    if (formulas == nullptr || !formulas->DependsOn(Term::kOnPlace)) continue;
    const auto greatest = [&](auto value) {
      return survey
          .FindBoundaryRange(
              [&](const GasBoundaryNode& node) -> std::optional<double> {
                if (node.boundary != wall) return std::nullopt;
                return value(node.GivenVector("velocity"), node.normal);
              })
          .most;
    };
    const double speed = greatest(
        [](const Point& q, const Point& /*n*/) { return Distance(q); });
    if (!(speed > 0)) continue;
    const double through = greatest(
        [](const Point& q, const Point& n) { return std::abs(Inner(q, n)); });
    const double angle = Degrees(std::asin(std::min(through / speed, 1.0)));
    if (2 * angle <= kGreatestDegrees) continue;
    return absl::StrFormat(
        "the wall %s moves at up to %.2g degrees to its own faces, so they do "
        "not follow its curve. Its friction can then be several times too "
        "great. Use %s, or refine the wall until that angle is below %g degree",
        survey.Quoted(wall), angle,
        simulation.space().scheme().degree == 1
            ? "a higher scheme.degree on curved elements"
            : kCurvedElements,
        kGreatestDegrees / 2);
  }
  return std::nullopt;
}

}  // namespace nsfr
