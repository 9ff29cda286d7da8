// The values that a boundary condition has at t = 0 at one point of a face, by
// default its centre.
#ifndef NSFR_DRIVERS_CASE_BOUNDARY_SAMPLE_H_
#define NSFR_DRIVERS_CASE_BOUNDARY_SAMPLE_H_

#include <optional>
#include <string_view>
#include <vector>

#include "mesh/wrappers/face_survey.h"
#include "operators/element/forcing.h"
#include "operators/element/scheme.h"
#include "operators/stage/boundary/given_input.h"

namespace nsfr {

// `scheme` and `forcing` must outlive the sample, and the face must be on a
// boundary.
struct BoundarySample {
  BoundarySample(const Mesh& mesh, const Scheme& scheme, const Forcing& forcing,
                 const MeshFace& at, std::optional<Point> where = std::nullopt)
      : condition(forcing.boundaries[at.link.boundary]),
        traits(scheme.traits().conditions[condition.kind]),
        dimension(mesh.dimension()),
        place(where ? *where : CentreOfFace(mesh, at.element, at.face)),
        values(SizeOf(traits.inputs, dimension)) {
    if (!values.empty()) condition.values.evaluate(place, 0, values.data());
  }

  bool Is(std::string_view name) const { return name == traits.name; }

  // An input, or nothing if the case does not give it.
  std::optional<double> Given(std::string_view input) const {
    const auto value =
        GivenInput(traits, condition.given, input, dimension, values);
    return value.empty() ? std::nullopt : std::optional(value[0]);
  }

  // An input that is a vector, or zero if the case does not give it.
  Point GivenVector(std::string_view input) const {
    const auto value =
        GivenInput(traits, condition.given, input, dimension, values);
    return value.empty() ? Point{} : PointAt(value, dimension, 0);
  }

  const BoundaryCondition& condition;
  const ConditionTraits& traits;
  int dimension;
  Point place;
  std::vector<double> values;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_BOUNDARY_SAMPLE_H_
