#include "drivers/case/symmetry_checks.h"

#include <cmath>

#include "absl/strings/str_cat.h"
#include "mesh/cross.h"
#include "mesh/rotation.h"
#include "mesh/support/status.h"
#include "mesh/wrappers/axisymmetric_mesh.h"
#include "mesh/wrappers/face_survey.h"

namespace nsfr {

namespace {

// Two directions that differ by a smaller angle are the same.
constexpr double kSameDirection = 1e-5;

absl::Status CheckFaceAgainstAxis(const Problem& problem, const MeshFace& at) {
  if (!at.link.is_boundary()) return absl::OkStatus();
  const Origin& origin = problem.file.origin;
  const RadialExtent extent =
      RadialExtentOf(problem.mesh(), at.element, at.face);
  const pb::Boundary& condition = problem.ConditionAt(at.link.boundary);
  const std::string field = problem.FieldAt(at.link.boundary);
  const std::string& name = problem.mesh().boundary_names()[at.link.boundary];
  if (condition.has_axis() && !extent.is_on_axis()) {
    return origin.RefuseField(field, "is an axis, but \"", name,
                              "\" has the radius y = ", extent.outermost[1],
                              " at ", Describe(extent.outermost, 2),
                              ". The axis is y = 0. Move the mesh, or give "
                              "that part a wall through mesh.rename");
  }
  if (extent.is_on_axis() && !condition.has_axis() &&
      !condition.has_slip_wall()) {
    return origin.RefuseField(
        field, "cannot act on \"", name, "\" at ",
        Describe(CentreOfFace(problem.mesh(), at.element, at.face), 2),
        ", which lies on the axis and has no area. Make that part an axis {}, "
        "through mesh.rename if need be");
  }
  if (extent.touches_axis() && problem.scheme.node_set == NodeSet::kLobatto) {
    return origin.Refuse(
        "scheme.nodes", "LOBATTO", "a node on the axis, as at ",
        Describe(extent.innermost, 2),
        ", would have no mass. Use GAUSS, which is the default here");
  }
  return absl::OkStatus();
}

// A slip wall has no velocity, whose direction would show this.
absl::Status CheckStandingWall(const Problem& problem, const MeshFace& at) {
  constexpr double kMostSlant = 0.05;
  if (!at.link.is_boundary()) return absl::OkStatus();
  const pb::Boundary& condition = problem.ConditionAt(at.link.boundary);
  if (!condition.fixed_frame() || !condition.has_slip_wall())
    return absl::OkStatus();
  const Mesh& mesh = problem.mesh();
  const Point omega = problem.unchecked.forcing.rotation.value_or(Point{});
  const Point centre = CentreOfFace(mesh, at.element, at.face);
  const Point velocity = Cross(omega, centre);
  const double across = std::abs(Inner(
      velocity, Normalized(AreaOfFace(mesh, at.element, at.face).vector)));
  if (!(across > kMostSlant * Distance(omega) * Distance(centre)))
    return absl::OkStatus();
  return problem.file.origin.Refuse(
      problem.FieldAt(at.link.boundary) + ".fixed_frame", "true", "\"",
      mesh.boundary_names()[at.link.boundary],
      "\" must then be a surface of revolution about the frame's axis. But at ",
      Describe(centre, mesh.dimension()), " the frames differ by ", across,
      " in the speed along its normal");
}

Point GradientOf(const PointFunction& function, const Point& x, double step,
                 int dimension) {
  Point gradient = {};
  for (int axis = 0; axis < dimension; ++axis) {
    for (const double sign : {-1, 1}) {
      Point beside = x;
      beside[axis] += sign * step;
      double value = 0;
      function.evaluate(beside, 0, &value);
      gradient[axis] += sign * value / (2 * step);
    }
  }
  return gradient;
}

// The potential itself may jump there, as that of a force along a channel does.
absl::Status CheckPeriodicForce(const Problem& problem, const MeshFace& at) {
  if (at.link.is_boundary()) return absl::OkStatus();
  const Mesh& mesh = problem.mesh();
  const int dimension = mesh.dimension();
  const Point ours = CentreOfFace(mesh, at.element, at.face);
  const Point theirs = CentreOfFace(mesh, at.link.element, at.link.face);
  const Point centre =
      PointAt(mesh.Coordinates(at.element, {0.0}), dimension, 0);
  const double step = 1e-3 * Distance(ours, centre);
  if (Distance(ours, theirs) < step) return absl::OkStatus();
  const Forcing& forcing = problem.unchecked.forcing;
  const Point own = GradientOf(forcing.potential, ours, step, dimension);
  Point other = GradientOf(forcing.potential, theirs, step, dimension);
  if (at.link.rotation > 0)
    other = Turned(mesh.rotations()[at.link.rotation - 1], other);
  // The formula's own terms may cancel, as when it removes the centrifugal
  // force.
  const Point omega = forcing.rotation.value_or(Point{});
  const double scale =
      Distance(own) +
      Distance(GradientOf(forcing.potential, centre, step, dimension)) +
      Inner(omega, omega) * Distance(ours, theirs);
  if (!(Distance(own, other) > 1e-3 * scale)) return absl::OkStatus();
  const bool centrifugal = !problem.spec().source().has_potential();
  return problem.file.origin.RefuseField(
      centrifugal ? "source.rotation" : "source.potential",
      "does not repeat as the mesh does: the ",
      centrifugal ? "centrifugal " : "", "acceleration is ",
      Describe(Moved({}, own, -1), dimension), " at ",
      Describe(ours, dimension), ", and ",
      Describe(Moved({}, other, -1), dimension),
      " as seen from its periodic partner at ", Describe(theirs, dimension),
      centrifugal ? ". Put the axis of a sector through the origin. For the "
                    "Coriolis force alone, give half the square of the frame's "
                    "speed as source.potential"
                  : "");
}

}  // namespace

absl::Status CheckSymmetry(const Problem& problem) {
  const Mesh& mesh = problem.mesh();
  const Origin& origin = problem.file.origin;
  const Forcing& forcing = problem.functions.forcing;
  if (!mesh.rotations().empty() && !problem.scheme.traits().has_momentum) {
    return origin.RefuseField(
        "mesh", "is periodic under a rotation by ",
        Describe(mesh.rotations()[0], mesh.dimension()), ", but ",
        problem.scheme.traits().title,
        " does not turn with it. Give those sides conditions");
  }
  if (const std::optional<Point> axis = AxisOfSymmetry(mesh)) {
    for (const auto& [field, vector] :
         {std::pair{"source.rotation", forcing.rotation},
          {"source.bulk_velocity", forcing.bulk_velocity}}) {
      if (vector &&
          Distance(Cross(*vector, *axis)) > kSameDirection * Distance(*vector))
        return origin.Refuse(field, Describe(*vector, 3),
                             "must lie along the mesh's axis of symmetry, ",
                             Describe(*axis, 3));
    }
  }
  if (mesh.is_axisymmetric())
    NSFR_RETURN_IF_ERROR(CheckFaces(
        mesh, problem.ranks,
        [&](const MeshFace& at) { return CheckFaceAgainstAxis(problem, at); }));
  if (!forcing.potential.evaluate) return absl::OkStatus();
  return CheckFaces(mesh, problem.ranks, [&](const MeshFace& at) {
    NSFR_RETURN_IF_ERROR(CheckStandingWall(problem, at));
    return CheckPeriodicForce(problem, at);
  });
}

}  // namespace nsfr
