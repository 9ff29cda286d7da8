#include "drivers/warnings/wall_checks.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>

#include "absl/strings/str_format.h"
#include "drivers/warnings/facets.h"
#include "drivers/warnings/gas_survey.h"

namespace nsfr {

namespace {

// The most by which flat faces may turn at a corner, if they stand for a curve.
constexpr double kGreatestDegrees = 2;

constexpr char kCurvedElements[] =
    "curved elements, as from Gmsh's Mesh.ElementOrder = 3";

double Degrees(double radians) { return radians * 180 / std::numbers::pi; }

}  // namespace

// A subsonic flow is singular at each corner, and leaves a layer of false
// entropy behind it. At a fixed no-slip wall the gas is at rest, and the
// corners do little harm, unless the layer is as thin as a RANS model's.
Warning CheckFacetedWall(const Simulation& simulation) {
  constexpr double kLeastSpeed = 0.2;  // Of the greatest in the flow.
  constexpr double kLeastTravel = 4;   // In lengths of an element.
  const Space& space = simulation.space();
  const GasSurvey survey(simulation);
  const bool rans = space.scheme().has_rans();
  std::vector<int> walls = survey.BoundariesWith("slip_wall");
  if (rans)
    std::ranges::copy(survey.BoundariesWith("no_slip_wall"),
                      std::back_inserter(walls));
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
          (rans || flows_along(slot, patch.face)))
        most = std::max(
            most, FacetAngle(space.mesh().roots(),
                             space.mesh().RootOf(space.batches().element(slot)),
                             patch.face));
    }
    return Degrees(most);
  });
  if (angle.value <= kGreatestDegrees) return std::nullopt;
  return absl::StrFormat(
      "a %swall is a row of flat faces, which turns by %.2g degrees at one "
      "corner %s. If it stands for a curve, each corner makes entropy that the "
      "true flow lacks, which adds drag and can cost a fifth of the lift. Use "
      "%s, or refine the wall until no corner is over %g degrees",
      rans ? "" : "slip ", angle.value, angle.place,
      simulation.problem().domain.blocks.empty()
          ? kCurvedElements
          : "mesh.file.agglomerate, which makes curved elements",
      kGreatestDegrees);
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
