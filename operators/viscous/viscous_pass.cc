#include "operators/viscous/viscous_pass.h"

#include <cmath>

namespace nsfr {

namespace {

constexpr Declared<Nodal<Eddies>> kEddies("eddy_viscosity", Lifetime::kVisit);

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

Declaration ViscousPass::Declare(const ReferenceElement& element) {
  const bool stored = element.storage.viscous != Trace::kNone;
  const bool eddies = element.scheme.has_eddies();
  return {.name = "viscous terms",
          .phase = Phase::kGradient,
          .reads = {&kState, If(element.fades_correction(), kBlending)},
          .exchanges = {If(stored, kViscousTraces), If(!stored, kState)},
          .writes = {&kViscousResidual, &kViscousFaceFluxes,
                     If(eddies, kEddies), If(eddies, kMeasuredRates)}};
}

ViscousPass::ViscousPass(Binding& binding)
    : space_(binding.space()),
      boundaries_(binding.workspace().Shared<Boundaries>()),
      projection_(space_, &binding.workspace().faults),
      kernels_(SelectViscousKernels(space_.scheme())),
      state_(binding.Read(kState)),
      traces_(binding.Declares(kViscousTraces)
                  ? binding.Exchange(kViscousTraces)
                  : binding.Exchange(kState)),
      residual_(binding.Write(kViscousResidual)),
      face_fluxes_(binding.Write(kViscousFaceFluxes)),
      gradient_{Scratch<Nodal<States>>(space_), Scratch<Nodal<States>>(space_),
                Scratch<Nodal<States>>(space_)} {
  if (binding.Declares(kBlending)) blending_ = binding.Read(kBlending);
  if (binding.Declares(kEddies)) {
    eddies_ = binding.Write(kEddies);
    rates_ = binding.Write(kMeasuredRates);
    MeasureWidths();
  }
  const ReferenceElement& element = space_.element();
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
  // A reference element is 2 wide.
  for (double& entry : filtered_derivative_.entries) entry *= 2;
  for (Field& scratch : face_gradient_)
    scratch = space_.NewScratch(2 * element.face_nodes, element.variables);
}

// The width is the side of a cube of the element's volume, over p + 1.
void ViscousPass::MeasureWidths() {
  const ReferenceElement& element = space_.element();
  squared_widths_ = space_.NewField(1, 1);
  space_.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        double volume = 0;
        for (int node = 0; node < element.nodes; ++node)
          volume += space_.Mass(slot, node);
        squared_widths_.Set(slot, {std::pow(volume, 2.0 / element.dimension) /
                                   (element.n * element.n)});
      },
      /*padding=*/true);
}

Nodal<const States> ViscousPass::Variables(const Visit& visit) {
  if (!space_.scheme().entropy_gradient) return state_[visit];
  return projection_.EntropyVariables(state_[visit], visit.batch, visit.thread,
                                      blending_[visit]);
}

void ViscousPass::FindEddies(const Visit& visit, Nodal<const States> w) {
  eddy_kernels_.viscosity(
      space_.element(), Lanes(squared_widths_.batch(visit.batch)),
      state_[visit], w, GradientOf(visit.thread), eddies_[visit],
      visit.task.measures_rates
          ? space_.Component(rates_[visit], MeasuredRates::kEddyDiffusivity)
          : unwanted_[visit.thread]);
}

void ViscousPass::FindStresses(const Visit& visit, bool modelled,
                               Nodal<Stresses> out) {
  eddy_kernels_.stresses(space_.element(), Variables(visit),
                         GradientOf(visit.thread),
                         modelled ? eddies_[visit] : Nodal<Eddies>(), out);
}

Nodal<const Eddies> ViscousPass::KinematicEddies(const Visit& visit) {
  const ReferenceElement& element = space_.element();
  const Nodal<Eddies> eddies = eddies_[visit];
  for (int node = 0; !eddies.empty() && node < element.nodes; ++node) {
    ConstScalars density =
        state_[visit].data + space_.Size(node, element.variables);
    const Scalars viscosity = eddies.data + space_.Size(node, 1);
    for (int lane = 0; lane < space_.lanes(); ++lane)
      viscosity[lane] = viscosity[lane] / density[lane];
  }
  return eddies;
}

void ViscousPass::Run(Visit& visit) {
  const AxisArrays gradient = GradientOf(visit.thread);
  const bool entropic = space_.scheme().entropy_gradient;
  const Nodal<const States> w = Variables(visit);
  HalfJumps(visit);
  if (visit.metrics.curved) {
    CurvedGradient(w, visit.metrics, visit.thread);
  } else {
    CartesianGradient(w.data, visit.metrics, visit.thread);
  }
  if (!eddies_.empty()) FindEddies(visit, w);
  if (visit.task.gradient_only) return;
  // The fluxes take the gradient's place, which keeps a batch within the cache.
  if (!entropic) FaceFluxes(gradient, visit);
  kernels_.volume_fluxes(space_.element(), visit.metrics, w, eddies_[visit],
                         gradient);
  if (entropic) FaceFluxes(gradient, visit);
  Divergence(gradient, residual_[visit]);
}

void ViscousPass::HalfJumps(const Visit& visit) {
  const ReferenceElement& element = space_.element();
  const OnFaces<States> jumps = jumps_[visit.thread];
  for (int face = 0; face < element.faces; ++face) {
    const Facial<States> jump = space_.FaceOf(jumps, face);
    traces_.GatherOuter(visit, face, jump);
    kernels_.half_jump(element, traces_.Inner(visit, face), jump);
  }
  for (const BoundaryPatch& patch : space_.batches().Patches(visit.batch)) {
    boundaries_.kernels(patch).half_jump(
        element, visit.metrics, boundaries_.Data(patch),
        traces_.Inner(visit, patch.face), space_.FaceOf(jumps, patch.face));
  }
}

// Here the filter commutes with the metric. Along a component's own axis it is
// part of the matrix. Along the last axis it acts once, on w and the jumps, for
// all the other components.
void ViscousPass::CartesianGradient(ConstScalars w,
                                    const BatchMetrics& metrics, int thread) {
  const ReferenceElement& element = space_.element();
  const Filters& filters = element.gradient_filters;
  const LineKernels& lines = space_.lines().kernels();
  const AxisArrays gradient = GradientOf(thread);
  const int variables = element.variables;
  const int last = element.dimension - 1;
  const size_t size = space_.Size(element.face_nodes, variables);
  std::array<ConstScalars, 3> jumps = {};
  for (int axis = 0; axis <= last; ++axis) {
    jumps[axis] = space_.FaceOf(jumps_[thread], 2 * axis).data;
  }
  const auto derive = [&](int axis, Lines along, ConstScalars from,
                          size_t first) {
    lines.apply_with_ends(filtered_derivative_, along, from + first * element.n,
                          jumps[axis] + first, jumps[axis] + size + first,
                          metrics.constants + space_.Size(1, BatchMetrics::kInverseWidth + axis),
                          gradient[axis].data + first * element.n);
  };

  derive(last, space_.lines().Along(last, variables), w, 0);
  if (filters.active && last > 0) {
    // The last component to be derived takes the filtered w's place.
    lines.rank_one(filters.inverse_twice, space_.lines().Along(last, variables),
                   w, gradient[last - 1].data);
    w = gradient[last - 1].data;
    for (int axis = 0; axis < last; ++axis) {
      Scalars filtered = face_gradient_[axis].batch(thread);
      lines.rank_one(filters.inverse_twice,
                     {2, element.face_nodes / element.n * variables},
                     jumps[axis], filtered);
      jumps[axis] = filtered;
    }
  }
  for (size_t first = 0; first < size; first += size / element.slabs) {
    for (int axis = 0; axis <= last; ++axis) {
      if (axis < last)
        derive(axis, space_.lines().AlongSlab(axis, variables), w, first);
      Scalars slab = gradient[axis].data + first * element.n;
      for (int other = 0; filters.active && other < last; ++other) {
        if (other == axis) continue;
        lines.rank_one(filters.inverse_twice,
                       space_.lines().AlongSlab(other, variables), slab, slab);
      }
    }
  }
}

void ViscousPass::CurvedGradient(Nodal<const States> w,
                                 const BatchMetrics& metrics, int thread) {
  const ReferenceElement& element = space_.element();
  const Filters& filters = element.gradient_filters;
  const SumFactorization& lines = space_.lines();
  const AxisArrays gradient = GradientOf(thread);
  const OnFaces<States> jumps = jumps_[thread];
  for (int axis = 0; axis < element.dimension; ++axis) {
    lines.kernels().apply_with_ends(
        lifted_derivative_, lines.Along(axis, element.variables), w.data,
        space_.FaceOf(jumps, 2 * axis).data,
        space_.FaceOf(jumps, 2 * axis + 1).data, {}, gradient[axis].data);
  }
  kernels_.to_physical(element, metrics, /*divide=*/!filters.active, gradient);
  for (int axis = 0; filters.active && axis < element.dimension; ++axis) {
    lines.Filter(filters.inverse, gradient[axis], gradient[axis]);
    space_.batch_kernels().divide_by_mass(
        element, metrics, /*jacobian_only=*/true, gradient[axis]);
    lines.Filter(filters.inverse, gradient[axis], gradient[axis]);
  }
}

// Summation by parts makes this weak form equal to the paper's strong one.
void ViscousPass::Divergence(const AxisArrays& fluxes,
                             Nodal<ViscousFluxes> residual) const {
  const ReferenceElement& element = space_.element();
  const SumFactorization& lines = space_.lines();
  for (int axis = 0; axis < element.dimension; ++axis) {
    (axis == 0 ? lines.kernels().apply : lines.kernels().add)(
        weak_divergence_, lines.Along(axis, element.viscous_size),
        fluxes[axis].data, residual.data);
  }
}

// `arrays` hold the gradient or, for entropy variables, the volume fluxes:
// their proof of stability needs the extrapolated flux, not the flux of the
// extrapolated gradient.
void ViscousPass::FaceFluxes(const AxisArrays& arrays, const Visit& visit) {
  const ReferenceElement& element = space_.element();
  const bool entropic = element.scheme.entropy_gradient;
  const bool gauss = element.on_gauss_nodes();
  const SumFactorization& lines = space_.lines();
  const OnFaces<ViscousFluxes> out = face_fluxes_[visit];
  const OnFaces<States> jumps = jumps_[visit.thread];
  const size_t face_size = space_.Size(element.face_nodes, element.variables);
  for (int axis = 0; axis < element.dimension; ++axis) {
    FaceGradient gradient = {arrays[0], arrays[1], arrays[2]};
    if (entropic) {
      lines.kernels().to_ends(
          unweighted_ends_, lines.Along(axis, element.viscous_size),
          arrays[axis].data, space_.FaceOf(out, 2 * axis).data,
          space_.FaceOf(out, 2 * axis + 1).data);
    }
    for (int i = 0; !entropic && gauss && i < element.dimension; ++i) {
      Scalars ends = face_gradient_[i].batch(visit.thread);
      lines.kernels().to_ends(element.basis.ends,
                              lines.Along(axis, element.variables),
                              arrays[i].data, ends, ends + face_size);
      gradient[i] = Points<const States>(ends);
    }
    Points<const Eddies> eddies = eddies_[visit];
    if (gauss && !eddies.empty()) {
      const OnFaces<Eddies> ends = face_eddies_[visit.thread];
      lines.kernels().to_ends(element.basis.ends, lines.Along(axis, 1),
                              eddies.data, ends.data,
                              space_.FaceOf(ends, 1).data);
      eddies = ends;
    }
    for (int face = 2 * axis; face < 2 * axis + 2; ++face) {
      kernels_.face_flux(element, visit.metrics, face,
                         traces_.Inner(visit, face), gradient, eddies,
                         gauss ? element.in_faces.Nodes(face % 2)
                               : element.in_volume.Nodes(face),
                         space_.FaceOf(jumps, face), space_.FaceOf(out, face));
    }
  }
  for (const BoundaryPatch& patch : space_.batches().Patches(visit.batch)) {
    boundaries_.kernels(patch).viscous_flux(
        element, visit.metrics, boundaries_.Data(patch),
        traces_.Inner(visit, patch.face), space_.FaceOf(out, patch.face));
  }
}

}  // namespace nsfr
