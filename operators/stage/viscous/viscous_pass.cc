#include "operators/stage/viscous/viscous_pass.h"

#include <cmath>

#include "operators/stage/viscous/filter_widths.h"
#include "operators/stage/viscous/wall_distances.h"
#include "operators/stage/viscous/wall_layer.h"

namespace nsfr {

namespace {

constexpr Declared<Nodal<Eddies>> kEddies("eddy_viscosity", Lifetime::kVisit);

}  // namespace

Declaration ViscousPass::Declare(const ReferenceElement& element) {
  const bool stored = element.storage.viscous != Trace::kNone;
  const bool eddies = element.scheme.has_eddy_viscosity();
  return {.name = "viscous terms",
          .phase = Phase::kGradient,
          .reads = {&kState, &kBoundaryValues,
                    If(element.scheme.has_les(), kSquaredFilterWidths),
                    If(element.scheme.has_rans(), kWallDistances),
                    If(element.scheme.hanging_faces, kHangingJumps),
                    If(element.fades_correction(), kBlending)},
          .exchanges = {If(stored, kViscousTraces), If(!stored, kState)},
          .writes = {&kViscousResidual, &kViscousFaceFluxes,
                     If(eddies, kEddies), If(eddies, kMeasuredRates)}};
}

ViscousPass::Rans::Rans(const Binding& binding)
    : kernels(SelectKernels<RansKernels>(binding.space().scheme())),
      wall_distances(binding.Read(kWallDistances)),
      source(binding.space()),
      response(binding.space()),
      rate(binding, MeasuredRates::kDamping) {}

ViscousPass::ViscousPass(Binding& binding)
    : space_(binding.space()),
      boundaries_(binding.workspace().Get<Boundaries>()),
      projection_(space_, &binding.workspace().faults),
      kernels_(SelectKernels<ViscousKernels>(space_.scheme())),
      state_(binding.Read(kState)),
      traces_(binding.Declares(kViscousTraces)
                  ? binding.Exchange(kViscousTraces)
                  : binding.Exchange(kState)),
      residual_(binding.Write(kViscousResidual)),
      face_fluxes_(binding.Write(kViscousFaceFluxes)),
      gradient_{Scratch<Nodal<States>>(space_), Scratch<Nodal<States>>(space_),
                Scratch<Nodal<States>>(space_)} {
  if (binding.Declares(kBlending)) blending_ = binding.Read(kBlending);
  if (binding.Declares(kHangingJumps))
    hanging_jumps_ = binding.Read(kHangingJumps);
  if (space_.scheme().axisymmetric) hoop_force_.emplace(space_);
  if (binding.Declares(kEddies)) {
    eddies_ = binding.Write(kEddies);
    rate_.emplace(binding, MeasuredRates::kDiffusivity);
  }
  if (binding.Declares(kSquaredFilterWidths))
    squared_widths_ = binding.Read(kSquaredFilterWidths);
  if (binding.Declares(kWallDistances)) rans_.emplace(binding);
  const ReferenceElement& element = space_.element();
  const LineBasis& basis = element.basis;
  wall_shares_ = WallLayerViscosities(basis);
  const int n = element.n;
  Matrix lifted(n, n + 2);
  Matrix weak(n, n + 2);
  unweighted_ends_ = Matrix(2, n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      lifted(i, j) = basis.derivative(i, j);
      weak(j, i) = -basis.derivative(i, j);
    }
    for (int side = 0; side < 2; ++side) {
      unweighted_ends_(side, i) = basis.ends(side, i) / basis.rule.weights[i];
      lifted(i, n + side) = (2 * side - 1) * unweighted_ends_(side, i);
    }
  }
  lifted_derivative_ = EvenOddMatrix(lifted);
  weak_divergence_ = EvenOddMatrix(weak);
  Matrix filtered = element.gradient_filters.inverse_twice.Times(lifted);
  for (double& entry : filtered.entries) entry *= 2;  // The reference width.
  filtered_derivative_ = EvenOddMatrix(filtered);
  for (Field& scratch : face_gradient_)
    scratch = space_.NewScratch(2 * element.face_nodes, element.variables);
}

Nodal<const States> ViscousPass::Variables(const Visit& visit) {
  if (!space_.scheme().entropy_gradient) return state_[visit];
  return projection_.EntropyVariables(state_[visit], visit.batch, visit.thread,
                                      blending_[visit]);
}

void ViscousPass::FindEddies(const Visit& visit, Nodal<const States> w) {
  const ReferenceElement& element = space_.element();
  const Nodal<Eddies> eddies = eddies_[visit];
  if (element.scheme.has_les()) {
    eddy_kernels_.viscosity(element, squared_widths_[visit], state_[visit], w,
                            GradientOf(visit.thread), eddies);
  } else {
    Zero(eddies.data, space_.Size(element.nodes, 1));
  }
  for (const BoundaryPatch& patch : space_.batches().Patches(visit.batch)) {
    if (const auto kernel = boundaries_.kernels(patch).wall_eddies)
      kernel(element, visit.metrics, boundaries_.Data(patch),
             {traces_.Inner(visit, patch.face),
              traces_.Inner(visit, patch.face ^ 1)},
             wall_shares_.data(), eddies);
  }
  if (!visit.task.measures_rates) return;
  eddy_kernels_.diffusivity(element, state_[visit], eddies,
                            diffusivity_[visit.thread]);
  rate_->Report(visit, diffusivity_[visit.thread]);
}

void ViscousPass::FindRansTerms(const Visit& visit, Nodal<const States> w) {
  const int thread = visit.thread;
  const RansInputs inputs = {state_[visit], w, GradientOf(thread),
                             rans_->wall_distances[visit]};
  rans_->kernels.terms(space_.element(), visit.metrics, inputs, eddies_[visit],
                       rans_->source[thread]);
  if (!visit.task.measures_rates) return;
  rans_->kernels.rates(space_.element(), inputs, diffusivity_[thread],
                       rans_->response[thread]);
  rate_->Report(visit, diffusivity_[thread]);
  rans_->rate.Report(visit, rans_->response[thread]);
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

void ViscousPass::Run(const Visit& visit) {
  const AxisArrays gradient = GradientOf(visit.thread);
  const ReferenceElement& element = space_.element();
  const Nodal<const States> w = Variables(visit);
  // The proof of stability for entropy variables needs the extrapolated flux,
  // not the flux of the extrapolated gradient. On Lobatto nodes they are one.
  const bool extrapolates_gradient =
      element.on_gauss_nodes() && !element.scheme.entropy_gradient;
  // Where only the volume fluxes want it, they find it from the derivatives.
  const bool along_reference_axes = visit.metrics.curved &&
                                    !extrapolates_gradient && eddies_.empty() &&
                                    !element.gradient_filters.active &&
                                    !hoop_force_ && !visit.task.gradient_only;
  HalfJumps(visit);
  if (visit.metrics.curved) {
    ReferenceDerivatives(w, visit.thread);
    if (!along_reference_axes) ToGradient(visit.metrics, visit.thread);
  } else {
    CartesianGradient(w.data, visit.metrics, visit.thread);
  }
  if (rans_) {
    FindRansTerms(visit, w);
  } else if (!eddies_.empty()) {
    FindEddies(visit, w);
  }
  if (hoop_force_)
    kernels_.hoop_strain(element, visit.metrics, w, eddies_[visit], gradient,
                         (*hoop_force_)[visit.thread]);
  if (visit.task.gradient_only) return;

  // The fluxes take the gradient's place, which keeps a batch within the cache.
  if (extrapolates_gradient) FaceFluxesOfGradient(gradient, visit);
  kernels_.volume_fluxes(element, visit.metrics, w, eddies_[visit],
                         along_reference_axes, gradient);
  if (!extrapolates_gradient) FaceFluxesOfFluxes(gradient, visit);
  if (element.scheme.limiter && !element.scheme.entropy_gradient)
    LimitFaceFluxes(visit, kernels_.limit_flux);
  if (element.scheme.bounds_scalars)
    LimitFaceFluxes(visit, kernels_.limit_scalar_fluxes);
  for (const BoundaryPatch& patch : space_.batches().Patches(visit.batch)) {
    const ViscousFace face = FaceValues(visit, patch.face);
    boundaries_.kernels(patch).viscous_flux(
        element, visit.metrics, boundaries_.Data(patch),
        {face.w, traces_.Inner(visit, patch.face ^ 1), face.eddies},
        space_.FaceOf(face_fluxes_[visit], patch.face));
  }
  Divergence(gradient, residual_[visit]);
  if (hoop_force_)
    kernels_.add_source(element, (*hoop_force_)[visit.thread],
                        /*component=*/1, residual_[visit]);
  if (rans_)  // Its variable follows the momentum and the energy.
    kernels_.add_source(element, rans_->source[visit.thread],
                        element.dimension + 1, residual_[visit]);
}

void ViscousPass::HalfJumps(const Visit& visit) {
  const ReferenceElement& element = space_.element();
  const OnFaces<States> jumps = jumps_[visit.thread];
  for (int face = 0; face < element.faces; ++face) {
    const Facial<States> jump = space_.FaceOf(jumps, face);
    traces_.GatherOuter(visit, face, jump);
    kernels_.half_jump(element, traces_.Inner(visit, face), jump);
    hanging_jumps_.CopyToFace(visit, face, jump);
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
void ViscousPass::CartesianGradient(ConstScalars w, const BatchMetrics& metrics,
                                    int thread) {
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
  const auto differentiate = [&](int axis, Lines along, ConstScalars from,
                                 size_t first) {
    lines.differentiate(
        filtered_derivative_, along, from + first * element.n,
        jumps[axis] + first, jumps[axis] + size + first,
        metrics.constants + space_.Size(1, BatchMetrics::kInverseWidth + axis),
        gradient[axis].data + first * element.n);
  };

  differentiate(last, space_.lines().Along(last, variables), w, 0);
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
        differentiate(axis, space_.lines().AlongSlab(axis, variables), w,
                      first);
      Scalars slab = gradient[axis].data + first * element.n;
      for (int other = 0; filters.active && other < last; ++other) {
        if (other == axis) continue;
        lines.rank_one(filters.inverse_twice,
                       space_.lines().AlongSlab(other, variables), slab, slab);
      }
    }
  }
}

void ViscousPass::ReferenceDerivatives(Nodal<const States> w, int thread) {
  const int n = space_.element().n;
  const OnFaces<States> jumps = jumps_[thread];
  space_.lines().BySlabs(space_.element().variables,
                         [&](int axis, Lines lines, size_t first) {
                           space_.lines().kernels().differentiate(
                               lifted_derivative_, lines, w.data + first * n,
                               space_.FaceOf(jumps, 2 * axis).data + first,
                               space_.FaceOf(jumps, 2 * axis + 1).data + first,
                               {}, gradient_[axis][thread].data + first * n);
                         });
}

void ViscousPass::ToGradient(const BatchMetrics& metrics, int thread) {
  const ReferenceElement& element = space_.element();
  const Filters& filters = element.gradient_filters;
  const SumFactorization& lines = space_.lines();
  const AxisArrays gradient = GradientOf(thread);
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
  lines.BySlabs(element.viscous_size, [&](int axis, Lines along, size_t first) {
    lines.kernels().divergence(
        weak_divergence_, along, fluxes[axis].data + first * element.n,
        /*adds=*/axis > 0, residual.data + first * element.n);
  });
}

// The faces must come in order.
ViscousFace ViscousPass::FaceValues(const Visit& visit, int face) {
  const ReferenceElement& element = space_.element();
  FaceView<Eddies> eddies = {eddies_[visit], element.in_volume.Nodes(face)};
  if (!eddies_.empty() && element.on_gauss_nodes()) {
    const OnFaces<Eddies> ends = face_eddies_[visit.thread];
    if (face == 0) space_.lines().Extrapolate(eddies_[visit], ends);
    eddies = {ends, element.in_faces.Nodes(face)};
  }
  return {face, traces_.Inner(visit, face),
          space_.FaceOf(jumps_[visit.thread], face), eddies};
}

// A boundary's flux is its condition's to decide.
void ViscousPass::LimitFaceFluxes(const Visit& visit,
                                  decltype(ViscousKernels::limit_flux) kernel) {
  std::array<LaneSet, 6> on_boundary = {};
  for (const BoundaryPatch& patch : space_.batches().Patches(visit.batch))
    on_boundary[patch.face] |= patch.lanes;
  for (int face = 0; face < space_.element().faces; ++face) {
    kernel(space_.element(), visit.metrics, FaceValues(visit, face),
           on_boundary[face], space_.FaceOf(face_fluxes_[visit], face));
  }
}

void ViscousPass::FaceFluxesOfGradient(const AxisArrays& gradient,
                                       const Visit& visit) {
  const ReferenceElement& element = space_.element();
  const size_t face_size = space_.Size(element.face_nodes, element.variables);
  for (int axis = 0; axis < element.dimension; ++axis) {
    std::array<FaceGradient, 2> ends = {};
    for (int i = 0; i < element.dimension; ++i) {
      const Scalars lower = face_gradient_[i].batch(visit.thread);
      space_.lines().kernels().to_ends(
          element.basis.ends, space_.lines().Along(axis, element.variables),
          gradient[i].data, lower, lower + face_size);
      for (int side = 0; side < 2; ++side)
        ends[side][i] = Facial<const States>(lower + side * face_size);
    }
    for (int face = 2 * axis; face < 2 * axis + 2; ++face) {
      kernels_.flux_of_gradient(element, visit.metrics, FaceValues(visit, face),
                                ends[face % 2],
                                space_.FaceOf(face_fluxes_[visit], face));
    }
  }
}

void ViscousPass::FaceFluxesOfFluxes(const AxisArrays& fluxes,
                                     const Visit& visit) {
  const ReferenceElement& element = space_.element();
  const OnFaces<ViscousFluxes> out = face_fluxes_[visit];
  for (int face = 0; face < element.faces; ++face) {
    FaceView<ViscousFluxes> own = {
        Points<const ViscousFluxes>(fluxes[face / 2].data),
        element.in_volume.Nodes(face)};
    double factor = unweighted_ends_(0, 0);
    if (element.on_gauss_nodes()) {
      if (face % 2 == 0) {
        space_.lines().kernels().to_ends(
            unweighted_ends_,
            space_.lines().Along(face / 2, element.viscous_size),
            own.values.data, space_.FaceOf(out, face).data,
            space_.FaceOf(out, face + 1).data);
      }
      own = {out, element.in_faces.Nodes(face)};
      factor = 1;
    }
    kernels_.add_penalty(element, visit.metrics, FaceValues(visit, face), own,
                         factor, space_.FaceOf(out, face));
  }
}

}  // namespace nsfr
