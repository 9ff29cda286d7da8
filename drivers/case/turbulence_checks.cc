#include "drivers/case/turbulence_checks.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/case/boundary_sample.h"
#include "drivers/case/rules.h"
#include "mesh/support/status.h"
#include "operators/element/views.h"

namespace nsfr {

namespace {

std::string NotAxisymmetric(const char* other = "mesh.axisymmetric") {
  return absl::StrCat("cannot be used with ", other,
                      ", since the eddies of turbulence are not axisymmetric");
}

absl::Status CheckCombinations(const Problem& problem) {
  const pb::Case& spec = problem.spec();
  const pb::NavierStokes& gas = spec.physics().navier_stokes();
  const bool axisymmetric = spec.mesh().axisymmetric();
  Rules rules(problem.file.origin);
  rules.Require(!(gas.has_rans() && gas.has_les()),
                "physics.navier_stokes.les.model",
                pb::Les::Model_Name(gas.les().model()),
                "cannot be used with rans, which models all the eddies. Give "
                "one of the two");
  rules.Require(!(axisymmetric && gas.has_les()), "mesh.axisymmetric", "true",
                NotAxisymmetric("physics.navier_stokes.les"));
  for (int i = 0; i < spec.boundary_size(); ++i) {
    const std::string at = absl::StrCat("boundary[", i, "]");
    const pb::NoSlipWall& wall = spec.boundary(i).no_slip_wall();
    const auto of_wall = [&](bool holds, const std::string& rule) {
      rules.Require(holds || !wall.wall_model(),
                    at + ".no_slip_wall.wall_model", "true", rule);
    };
    of_wall(!gas.has_rans(),
            "is for large-eddy simulation. The RANS model needs a mesh that "
            "resolves the wall");
    of_wall(!axisymmetric, NotAxisymmetric());
    of_wall(wall.scalar().empty(),
            "has no law for a scalar with a given value on the wall");
    const auto of_inlet = [&](bool holds, const std::string& rule) {
      rules.Require(holds || !spec.boundary(i).has_turbulent_inlet(), at,
                    "turbulent_inlet", rule);
    };
    of_inlet(!gas.has_rans(),
             "makes eddies, which rans models already. Use a far_field, with a "
             "greater nu_tilde for a turbulent stream");
    of_inlet(!spec.has_steady(), "changes in time, but a steady case has none");
    of_inlet(!axisymmetric, NotAxisymmetric());
    of_inlet(problem.scheme.dimension > 1, "needs a mesh in 2D or 3D");
  }
  return rules.status();
}

// Interpolation in a table may leave a correlation a little above 1.
absl::Status CheckInletFace(const Problem& problem, const MeshFace& at) {
  constexpr double kGreatestCorrelation = 1.05;
  if (!at.link.is_boundary()) return absl::OkStatus();
  const BoundarySample sample(problem.mesh(), problem.scheme,
                              problem.unchecked.forcing, at);
  if (!sample.condition.turbulence) return absl::OkStatus();
  const PointFunction& given = sample.condition.turbulence->stresses_and_length;
  std::vector<double> values(given.size);
  given.evaluate(sample.place, 0, values.data());
  const std::string field =
      problem.FieldAt(at.link.boundary) + ".turbulent_inlet";
  const std::string place = Describe(sample.place, sample.dimension);
  Point correlations = {};
  for (int k = sample.dimension; k + 1 < given.size; ++k) {
    const auto [a, b] = StressAxes(sample.dimension, k);
    if (values[k] != 0)
      correlations[k - sample.dimension] =
          values[k] / (kGreatestCorrelation * std::sqrt(values[a] * values[b]));
  }
  const auto [r, s, t] = correlations;
  if (std::max({r * r, s * s, t * t}) > 1 ||
      Inner(correlations, correlations) - 2 * r * s * t > 1) {
    values.pop_back();
    return problem.file.origin.RefuseField(
        field + ".stresses", "are ", Bracketed(values), " at ", place,
        ", which no flow has: a shear stress is too great for the normal "
        "ones. Their order is ",
        sample.dimension == 3 ? "xx, yy, zz, xy, yz, xz" : "xx, yy, xy");
  }
  if (Inner(sample.GivenVector("velocity"),
            AreaOfFace(problem.mesh(), at.element, at.face).vector) >= 0 &&
      values[0] + values[1] > 0) {
    return problem.file.origin.RefuseField(
        field + ".state.velocity", "does not enter the domain at ", place,
        ", so it cannot carry eddies in. Give that part no stresses, or "
        "another condition");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckTurbulence(const Problem& problem) {
  NSFR_RETURN_IF_ERROR(CheckCombinations(problem));
  if (std::ranges::none_of(problem.spec().boundary(),
                           &pb::Boundary::has_turbulent_inlet))
    return absl::OkStatus();
  return CheckFaces(problem.mesh(), problem.ranks, [&](const MeshFace& at) {
    return CheckInletFace(problem, at);
  });
}

}  // namespace nsfr
