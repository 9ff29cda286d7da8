#include "operators/viscous/viscous_pass.h"

namespace nsfr {

namespace {

AxisArrays OfThread(std::array<Field, 3>& fields, int thread) {
  return {fields[0].batch(thread), fields[1].batch(thread),
          fields[2].batch(thread)};
}

// Applies `update` to each column.
Matrix Filtered(const RankOneUpdate& update, Matrix matrix) {
  for (int j = 0; j < matrix.columns; ++j) {
    double mode = 0;
    for (int i = 0; i < matrix.rows; ++i)
      mode += update.right[i] * matrix(i, j);
    for (int i = 0; i < matrix.rows; ++i) matrix(i, j) += update.left[i] * mode;
  }
  return matrix;
}

}  // namespace

ViscousPass::ViscousPass(const Space& space, const Boundaries& boundaries,
                         Projection& projection)
    : space_(space),
      boundaries_(boundaries),
      projection_(projection),
      kernels_(SelectViscousKernels(space.scheme())) {
  const ReferenceElement& element = space.element();
  const LineBasis& basis = element.basis;
  const int n = element.n;
  lifted_derivative_ = Matrix(n, n + 2);
  weak_divergence_ = Matrix(n, n);
  unweighted_ends_ = Matrix(2, n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      lifted_derivative_(i, j) = basis.derivative(i, j);
      weak_divergence_(j, i) = -basis.derivative(i, j);
    }
    for (int side = 0; side < 2; ++side) {
      unweighted_ends_(side, i) = basis.ends(side, i) / basis.rule.weights[i];
      lifted_derivative_(i, n + side) =
          (2 * side - 1) * unweighted_ends_(side, i);
    }
  }
  filtered_derivative_ =
      Filtered(element.gradient_filters.inverse_twice, lifted_derivative_);

  const int variables = space.scheme().variables();
  const int size = space.scheme().viscous_size();
  residual_ = space.NewField(element.nodes, size);
  face_fluxes_ = space.NewField(element.trace_nodes, size);
  jumps_ = space.NewScratch(element.trace_nodes, variables);
  for (int axis = 0; axis < element.dimension; ++axis) {
    gradient_[axis] = space.NewScratch(element.nodes, variables);
    face_gradient_[axis] = space.NewScratch(2 * element.face_nodes, variables);
  }
}

void ViscousPass::Run(const Field& state, FaceValues traces, int batch,
                      int thread) {
  const BatchMetrics metrics = space_.metrics()[batch];
  const AxisArrays gradient = OfThread(gradient_, thread);
  const bool entropic = space_.scheme().entropy_gradient;
  const double* w = state.batch(batch);
  if (entropic) w = projection_.EntropyVariables(w, batch, thread);
  HalfJumps(traces, batch, jumps_.batch(thread));
  if (metrics.curved) {
    CurvedGradient(w, metrics, thread);
  } else {
    CartesianGradient(w, metrics, thread);
  }
  // The fluxes take the gradient's place, which keeps a batch within the cache.
  if (!entropic) FaceFluxes(traces, gradient, batch, thread);
  kernels_.volume_fluxes(space_.element(), metrics, w, gradient);
  if (entropic) FaceFluxes(traces, gradient, batch, thread);
  Divergence(gradient, residual_.batch(batch));
}

void ViscousPass::HalfJumps(FaceValues traces, int batch, double* jumps) const {
  const ReferenceElement& element = space_.element();
  const size_t size =
      space_.Size(element.face_nodes, element.scheme.variables());
  for (int face = 0; face < element.faces; ++face) {
    space_.Gather(batch, face, traces.field, traces.halo, jumps + face * size);
    kernels_.half_jump(element, traces.Inner(batch, face), jumps + face * size);
  }
  for (const BoundaryPatch& patch : space_.batches().Patches(batch)) {
    boundaries_.kernels(patch).half_jump(
        element, space_.metrics()[batch], boundaries_.Data(patch),
        traces.Inner(batch, patch.face), jumps + patch.face * size);
  }
}

// Here the filter commutes with the metric. Along a component's own axis it is
// part of the matrix. Along the last axis it acts once, on w and the jumps, for
// all the other components.
void ViscousPass::CartesianGradient(const double* w,
                                    const BatchMetrics& metrics, int thread) {
  const ReferenceElement& element = space_.element();
  const Filters& filters = element.gradient_filters;
  const LineKernels& lines = space_.line_kernels();
  const AxisArrays gradient = OfThread(gradient_, thread);
  const int variables = element.scheme.variables();
  const int last = element.dimension - 1;
  const size_t size = space_.Size(element.face_nodes, variables);
  alignas(64) std::array<std::array<double, kMaxLanes>, 3> scales;
  std::array<const double*, 3> jumps = {};
  for (int axis = 0; axis <= last; ++axis) {
    const double* inverse_width =
        metrics.constants + space_.Size(1, BatchMetrics::kInverseWidth + axis);
    for (int i = 0; i < space_.lanes(); ++i) {
      scales[axis][i] = 2 * inverse_width[i];
    }
    jumps[axis] = jumps_.batch(thread) + 2 * axis * size;
  }
  const auto derive = [&](int axis, Lines along, const double* from,
                          size_t first) {
    lines.apply_with_ends(filtered_derivative_, along, from + first * element.n,
                          jumps[axis] + first, jumps[axis] + size + first,
                          scales[axis].data(),
                          gradient[axis] + first * element.n);
  };

  derive(last, space_.Along(last, variables), w, 0);
  if (filters.active && last > 0) {
    // The last component to be derived takes the filtered w's place.
    lines.rank_one(filters.inverse_twice, space_.Along(last, variables), w,
                   gradient[last - 1]);
    w = gradient[last - 1];
    for (int axis = 0; axis < last; ++axis) {
      double* filtered = face_gradient_[axis].batch(thread);
      lines.rank_one(filters.inverse_twice,
                     {2, element.face_nodes / element.n * variables},
                     jumps[axis], filtered);
      jumps[axis] = filtered;
    }
  }
  for (size_t first = 0; first < size; first += size / element.slabs) {
    for (int axis = 0; axis <= last; ++axis) {
      if (axis < last)
        derive(axis, space_.AlongSlab(axis, variables), w, first);
      double* slab = gradient[axis] + first * element.n;
      for (int other = 0; filters.active && other < last; ++other) {
        if (other == axis) continue;
        lines.rank_one(filters.inverse_twice,
                       space_.AlongSlab(other, variables), slab, slab);
      }
    }
  }
}

void ViscousPass::CurvedGradient(const double* w, const BatchMetrics& metrics,
                                 int thread) {
  const ReferenceElement& element = space_.element();
  const Filters& filters = element.gradient_filters;
  const AxisArrays gradient = OfThread(gradient_, thread);
  const int variables = element.scheme.variables();
  const size_t size = space_.Size(element.face_nodes, variables);
  const double* jumps = jumps_.batch(thread);
  for (int axis = 0; axis < element.dimension; ++axis, jumps += 2 * size) {
    space_.line_kernels().apply_with_ends(
        lifted_derivative_, space_.Along(axis, variables), w, jumps,
        jumps + size, nullptr, gradient[axis]);
  }
  kernels_.to_physical(element, metrics, /*divide=*/!filters.active, gradient);
  for (int axis = 0; filters.active && axis < element.dimension; ++axis) {
    space_.Filter(filters.inverse, variables, gradient[axis], gradient[axis]);
    space_.batch_kernels().divide_by_mass(
        element, metrics, variables, /*jacobian_only=*/true, gradient[axis]);
    space_.Filter(filters.inverse, variables, gradient[axis], gradient[axis]);
  }
}

// Summation by parts makes this weak form equal to the paper's strong one.
void ViscousPass::Divergence(AxisArrays fluxes, double* residual) const {
  const LineKernels& lines = space_.line_kernels();
  for (int axis = 0; axis < space_.element().dimension; ++axis) {
    (axis == 0 ? lines.apply : lines.add)(
        weak_divergence_, space_.Along(axis, space_.scheme().viscous_size()),
        fluxes[axis], residual);
  }
}

// `arrays` hold the gradient or, for entropy variables, the volume fluxes:
// their proof of stability needs the extrapolated flux, not the flux of the
// extrapolated gradient.
void ViscousPass::FaceFluxes(FaceValues traces, AxisArrays arrays, int batch,
                             int thread) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  const BatchMetrics metrics = space_.metrics()[batch];
  const auto to_ends = space_.line_kernels().to_ends;
  const size_t size = space_.Size(element.face_nodes, scheme.viscous_size());
  const size_t state_size = space_.Size(element.face_nodes, scheme.variables());
  double* out = face_fluxes_.batch(batch);
  for (int face = 0; face < element.faces; ++face) {
    const int axis = face / 2;
    const bool first_side = face % 2 == 0;
    double* flux = out + face * size;
    AxisArrays gradient = {};
    if (scheme.entropy_gradient && first_side) {
      to_ends(unweighted_ends_, space_.Along(axis, scheme.viscous_size()),
              arrays[axis], flux, flux + size);
    }
    for (int i = 0; !scheme.entropy_gradient && i < element.dimension; ++i) {
      double* ends = face_gradient_[i].batch(thread);
      if (element.on_gauss_nodes && first_side) {
        to_ends(element.basis.ends, space_.Along(axis, scheme.variables()),
                arrays[i], ends, ends + state_size);
      }
      gradient[i] = element.on_gauss_nodes ? ends : arrays[i];
    }
    kernels_.face_flux(element, metrics, face, traces.Inner(batch, face),
                       gradient,
                       element.on_gauss_nodes ? element.in_faces.Nodes(face % 2)
                                              : element.in_volume.Nodes(face),
                       jumps_.batch(thread) + face * state_size, flux);
  }
  for (const BoundaryPatch& patch : space_.batches().Patches(batch)) {
    boundaries_.kernels(patch).viscous_flux(
        element, metrics, boundaries_.Data(patch),
        traces.Inner(batch, patch.face), out + patch.face * size);
  }
}

}  // namespace nsfr
