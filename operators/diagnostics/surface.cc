#include "operators/diagnostics/surface.h"

#include <algorithm>
#include <cmath>

#include "operators/space/rows.h"

namespace nsfr {

Surface::Surface(Schedule& schedule, int boundary)
    : sweep_(schedule, {boundary}) {
  std::vector<StoredFace> stored;
  stored.reserve(faces().size());
  for (int i = 0; i < std::ssize(faces()); ++i)
    stored.push_back({faces()[i].slot, faces()[i].patch->face, {i, 0}});
  rows_ = FaceRows(space_, stored);
}

Surface::Values Surface::NewValues() const {
  const auto field = [&](size_t width) {
    return Field(static_cast<int>(faces().size()), space_.element().face_nodes,
                 static_cast<int>(width), {});
  };
  return {field(kLoads), field(quantities_.ColumnNames().size() + 1)};
}

void Surface::Measure(Field& state, double time, Values& values) {
  sweep_.Run(state, time,
             [&](int face, int i, const BoundarySweep::Node& node) {
               FindLoads(faces()[face], i, node,
                         values.loads.batch(face).doubles() + i * kLoads,
                         values.states.batch(face).doubles() +
                             i * values.states.components());
             });
}

void Surface::FindLoads(const Face& face, int i,
                        const BoundarySweep::Node& node, double* loads,
                        double* states) const {
  const Scheme& scheme = space_.scheme();
  const Layout& layout = scheme.layout();
  // The axis has no area, and so no loads but its pressure.
  const bool on_axis = scheme.axisymmetric &&
                       face.geometry.normals[i] == Point{0, -1, 0} &&
                       face.points[i][1] < 1e-6 * Distance(face.points.front(),
                                                           face.points.back());
  const double per_area = on_axis ? 0 : 1 / face.geometry.areas[i];
  double normal_load = 0;
  for (int axis = 0; axis < scheme.dimension; ++axis) {
    const double shear = loads[kShear + axis] =
        per_area * node.viscous[layout.momentum(axis)];
    normal_load += face.geometry.normals[i][axis] *
                   (per_area * node.flux[layout.momentum(axis)] - shear);
  }
  loads[kHeatFlux] = per_area * node.heat;
  // An open boundary's flux holds the momentum that flows through it too.
  loads[kPressure] = sweep_.ConditionOf(face).is_wall && !on_axis
                         ? normal_load
                         : node.inputs[layout.pressure()];
  loads[kDensity] = node.inputs[layout.density()];
  BoundarySweep::Node::Values state = node.inputs;
  scheme.model().ToConservative(scheme.dimension, state.data());
  loads[kViscosity] = scheme.model().Viscosity(scheme.dimension, state.data());
  std::vector<double> shown;
  quantities_.AppendColumns({state.data(), node.inputs.data()}, shown);
  shown.push_back(1);
  std::ranges::copy(shown, states);
}

std::vector<double> Surface::FirstHeights(const Face& face) const {
  const ReferenceElement& element = space_.element();
  const int side = face.patch->face;
  const int depth = element.on_gauss_nodes() ? 0 : 1;
  const std::vector<Point> nodes = space_.NodePoints(face.slot);
  std::vector<double> heights(element.face_nodes);
  for (int i = 0; i < element.face_nodes; ++i) {
    const Point& node = nodes[element.NodeBehind(
        side, i, side % 2 == 0 ? depth : element.n - 1 - depth)];
    heights[i] =
        std::abs(Inner(Offset(node, face.points[i]), face.geometry.normals[i]));
  }
  return heights;
}

Point Surface::Friction(const double* loads, const Point& normal) {
  const Point shear = {loads[kShear], loads[kShear + 1], loads[kShear + 2]};
  return Moved(shear, normal, -Inner(shear, normal));
}

double Surface::YPlus(const double* loads, const Point& normal, double height) {
  if (!(loads[kViscosity] > 0)) return 0;
  return height *
         std::sqrt(Distance(Friction(loads, normal)) * loads[kDensity]) /
         loads[kViscosity];
}

}  // namespace nsfr
