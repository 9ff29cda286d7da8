#include "operators/stage/outlets/outlet_states.h"

#include <cmath>

#include "absl/container/fixed_array.h"
#include "flux/gas/gas_model.h"
#include "mesh/parallel/exact_sum.h"

namespace nsfr {

OutletStates::OutletStates(Binding& binding, int boundary)
    : space_(binding.space()),
      boundaries_(binding.workspace().Get<Boundaries>()),
      patches_(boundaries_.patches(boundary)),
      inputs_(boundaries_.traits(boundary).inputs),
      gas_gamma_(dynamic_cast<const GasModel&>(space_.scheme().model())
                     .fluid.gas_gamma),
      values_(binding.Write(kBoundaryValues)) {
  const ReferenceElement& element = space_.element();
  if (element.scheme.shock_capturing)
    indicator_ = &binding.workspace().Shared<Indicator>();
  const int rows = static_cast<int>(patches_.size());
  on_faces_ =
      Field(rows, element.trace_nodes, element.primitive_size, space_.format());
  in_volume_ =
      Field(rows, element.nodes, element.primitive_size, space_.format());
  fluxes_ = Field(rows, element.face_nodes, element.variables, space_.format());
  for (int row = 0; row < rows; ++row) {
    const BoundaryPatch& patch = *patches_[row];
    for (const Slot slot : space_.batches().SlotsOf(patch))
      faces_.push_back(
          {row, patch, slot.lane, MeasureFace(space_, slot, patch.face)});
  }
}

void OutletStates::Project(const Field& state) {
  space_.Share(static_cast<int>(patches_.size()), [&](int row, int thread) {
    const int batch = patches_[row]->batch;
    const Lanes blending = indicator_ != nullptr ? blending_[thread] : Lanes();
    if (indicator_ != nullptr)
      indicator_->Apply(StatesOf(state, batch), batch, thread, blending);
    projection_.ToFaces(StatesOf(state, batch), batch, thread,
                        {OnFaces<Primitives>(on_faces_.batch(row)),
                         {},
                         Nodal<Primitives>(in_volume_.batch(row))},
                        blending);
  });
}

OutletStates::Node OutletStates::At(const Face& face, int i) const {
  const ReferenceElement& element = space_.element();
  const Layout& layout = element.scheme.layout();
  const ConstScalars first =
      on_faces_.batch(face.row) + face.lane +
      space_.Size(face.patch.face * element.face_nodes + i,
                  element.primitive_size);
  Node node = {first[space_.Size(1, layout.density())], 0,
               first[space_.Size(1, layout.pressure())], 0};
  for (int axis = 0; axis < element.dimension; ++axis)
    node.outflow += face.geometry.normals[i][axis] *
                    first[space_.Size(1, layout.velocity(axis))];
  node.sound = std::sqrt(gas_gamma_ * node.pressure / node.density);
  return node;
}

Point OutletStates::GradientBehind(const Face& face, int i, int input) const {
  const ReferenceElement& element = space_.element();
  const BatchMetrics metrics = space_.metrics()[face.patch.batch];
  const int dimension = element.dimension;
  const auto read = [&](ConstScalars data, int index) {
    return data[space_.Size(index, 1) + face.lane];
  };
  Point gradient = {};
  for (int depth = 0; depth < element.n; ++depth) {
    const int node = element.NodeBehind(face.patch.face, i, depth);
    for (int r = 0; r < dimension; ++r) {
      const int stride = element.stride(r);
      const int place = node / stride % element.n;
      double derivative = 0;
      for (int k = 0; k < element.n; ++k)
        derivative +=
            element.basis.derivative(place, k) *
            read(
                in_volume_.batch(face.row),
                (node + (k - place) * stride) * element.primitive_size + input);
      derivative *= element.basis.rule.weights[depth] / 2;
      if (!metrics.curved)
        gradient[r] +=
            derivative * read(metrics.constants, BatchMetrics::kArea + r);
      for (int axis = 0; metrics.curved && axis < dimension; ++axis)
        gradient[axis] +=
            derivative *
            read(metrics.cofactors, (node * dimension + r) * dimension + axis);
    }
  }
  return gradient;
}

void OutletStates::FindFluxes() {
  const ReferenceElement& element = space_.element();
  space_.Share(static_cast<int>(patches_.size()), [&](int row, int /*thread*/) {
    const BoundaryPatch& patch = *patches_[row];
    boundaries_.kernels(patch).flux(
        element, space_.metrics()[patch.batch], boundaries_.Data(patch),
        {Points<const Primitives>(on_faces_.batch(row)),
         element.in_faces.Nodes(patch.face)},
        Nodal<const Primitives>(in_volume_.batch(row)), {},
        Facial<States>(fluxes_.batch(row)));
  });
}

double OutletStates::MassFlow(const Face& face) const {
  const ReferenceElement& element = space_.element();
  double sum = 0;
  for (int i = 0; i < element.face_nodes; ++i)
    sum +=
        fluxes_.batch(face.row)[space_.Size(i, element.variables) + face.lane];
  return OutwardSign(face.patch.face) * sum;
}

ScalarReference OutletStates::InputAt(const Face& face, int i,
                                      std::string_view name) const {
  const int dimension = space_.element().dimension;
  return values_[face.patch]
      .data[space_.Size(i * SizeOf(inputs_, dimension) +
                            PlaceOf(name, inputs_, dimension),
                        1) +
            face.lane];
}

void OutletStates::Sum(
    absl::Span<double> sums,
    absl::FunctionRef<void(const Face&, double* parts)> add) const {
  absl::FixedArray<ExactSum, 8> totals(sums.size());
  for (const Face& face : faces_) {
    std::ranges::fill(sums, 0);
    add(face, sums.data());
    for (size_t i = 0; i < sums.size(); ++i) totals[i].Add(sums[i]);
  }
  space_.ranks().Sum(absl::MakeSpan(totals));
  for (size_t i = 0; i < sums.size(); ++i) sums[i] = totals[i].Value();
}

}  // namespace nsfr
