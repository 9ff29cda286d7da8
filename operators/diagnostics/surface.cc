#include "operators/diagnostics/surface.h"

#include <algorithm>
#include <cmath>

#include "absl/container/fixed_array.h"
#include "operators/space/rows.h"

namespace nsfr {

Surface::Surface(Schedule& schedule, int boundary)
    : schedule_(schedule),
      space_(schedule.workspace().space),
      fluxes_(schedule.Get<BoundaryFluxes>()),
      boundaries_(schedule.Get<Boundaries>()),
      condition_(boundaries_.traits(boundary)) {
  for (size_t i = 0; i < condition_.inputs.size(); ++i) {
    if (condition_.inputs[i].direction == Input::Direction::kTangent)
      first_wall_velocity_ =
          SizeOf(condition_.inputs.first(i), space_.element().dimension);
  }
  std::vector<bool> batches(space_.batches().count());
  for (const BoundaryPatch& patch : space_.batches().patches()) {
    if (patch.boundary != boundary) continue;
    batches[patch.batch] = true;
    for (const Slot slot : space_.batches().SlotsOf(patch)) {
      faces_.push_back({&patch, slot, MeasureFace(space_, slot, patch.face)});
    }
  }
  sweeps_ = schedule.Leading<BoundaryFluxes>(batches);
  std::vector<StoredFace> stored;
  stored.reserve(faces_.size());
  for (int i = 0; i < std::ssize(faces_); ++i)
    stored.push_back({faces_[i].slot, faces_[i].patch->face, {i, 0}});
  rows_ = FaceRows(space_, stored);
}

Field Surface::NewField() const {
  return {
      static_cast<int>(faces_.size()), space_.element().face_nodes, width_, {}};
}

void Surface::Measure(Field& state, double time, Field& loads) {
  schedule_.Run(
      sweeps_, {.registers = {&state, 1}, .time = time},
      [&](const Visit& visit) {
        const auto first = std::partition_point(
            faces_.begin(), faces_.end(),
            [&](const Face& face) { return face.slot.batch < visit.batch; });
        for (int i = static_cast<int>(first - faces_.begin());
             i < std::ssize(faces_) && faces_[i].slot.batch == visit.batch; ++i)
          FindLoads(faces_[i], visit, loads.batch(i).doubles());
      });
}

void Surface::FindLoads(const Face& face, const Visit& visit,
                        double* loads) const {
  const ReferenceElement& element = space_.element();
  const Model& model = element.scheme.model();
  const int dimension = element.dimension;
  const BoundaryPatch& patch = *face.patch;
  const auto read = [&](ConstScalars data, int point, int size, int component) {
    return data[space_.Size(point * size + component, 1) + face.slot.lane];
  };
  const FaceView<Primitives> inner = fluxes_.Inner(patch, visit);
  ConstScalars whole = fluxes_.Through(patch, visit).data;
  ConstScalars viscous = fluxes_.ViscousPart(patch, visit).data;
  ConstScalars given = boundaries_.Data(patch).values;
  const int given_size = SizeOf(condition_.inputs, dimension);
  const Layout& layout = element.scheme.layout();
  absl::FixedArray<double, 12> inputs(element.variables);
  absl::FixedArray<double, 12> state(element.variables);
  std::vector<double> shown;
  for (int i = 0; i < element.face_nodes; ++i, loads += width_) {
    for (int v = 0; v < element.variables; ++v)
      inputs[v] = state[v] =
          read(inner.values.data, inner.nodes[i], element.primitive_size,
               element.PrimitiveOfInput(v));
    const double per_area = 1 / face.geometry.areas[i];
    const auto viscous_load = [&](int component) {
      return viscous.empty()
                 ? 0
                 : -per_area *
                       read(viscous, i, element.viscous_size, component);
    };
    double normal_load = 0;
    loads[kHeatFlux] = viscous_load(dimension);
    for (int axis = 0; axis < dimension; ++axis) {
      const double shear = loads[kShear + axis] = viscous_load(axis);
      const double velocity =
          !condition_.is_wall ? inputs[layout.velocity(axis)]
          : first_wall_velocity_ < 0
              ? 0
              : read(given, i, given_size, first_wall_velocity_ + axis);
      loads[kHeatFlux] -= shear * velocity;
      normal_load +=
          face.geometry.normals[i][axis] *
          (OutwardSign(patch.face) * per_area *
               read(whole, i, element.variables, layout.momentum(axis)) -
           shear);
    }
    // An open boundary's flux holds the momentum that flows through it too.
    loads[kPressure] =
        condition_.is_wall ? normal_load : inputs[layout.pressure()];
    loads[kDensity] = inputs[layout.density()];
    model.ToConservative(dimension, state.data());
    loads[kViscosity] = model.Viscosity(dimension, state.data());
    shown.clear();
    quantities_.AppendColumns({state.data(), inputs.data()}, shown);
    std::ranges::copy(shown, loads + kFirstQuantity);
  }
}

std::vector<double> Surface::FirstHeights(const Face& face) const {
  const ReferenceElement& element = space_.element();
  const int side = face.patch->face;
  const int depth = element.on_gauss_nodes() ? 0 : 1;
  const std::vector<Point> nodes = space_.NodePoints(face.slot);
  const std::vector<Point> on_face = space_.FacePoints(face.slot, side);
  std::vector<double> heights(element.face_nodes);
  for (int i = 0; i < element.face_nodes; ++i) {
    const Point& node = nodes[element.NodeBehind(
        side, i, side % 2 == 0 ? depth : element.n - 1 - depth)];
    heights[i] =
        std::abs(Inner(Offset(node, on_face[i]), face.geometry.normals[i]));
  }
  return heights;
}

double Surface::YPlus(const double* loads, const Point& normal, double height) {
  if (!(loads[kViscosity] > 0)) return 0;
  const Point shear = {loads[kShear], loads[kShear + 1], loads[kShear + 2]};
  const double friction = Distance(Moved(shear, normal, -Inner(shear, normal)));
  return height * std::sqrt(friction * loads[kDensity]) / loads[kViscosity];
}

}  // namespace nsfr
