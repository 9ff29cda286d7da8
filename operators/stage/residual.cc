#include "operators/stage/residual.h"

#include <algorithm>

namespace nsfr {

Residual::Residual(const Space& space, const Forcing& forcing, FaultLog& faults)
    : space_(space),
      faults_(faults),
      projection_(space, &faults),
      boundaries_(space, forcing.boundaries),
      flux_kernels_(SelectFluxKernels(space.scheme())),
      source_function_(forcing.source, space.threads()),
      convective_halo_(
          space.batches(),
          space.element().stores_face_nodes ? space.element().in_faces
                                            : space.element().in_volume,
          space.element().stores_face_nodes ? space.scheme().primitive_size()
                                            : space.scheme().variables(),
          /*tag=*/0),
      upper_fluxes_(space) {
  const ReferenceElement& element = space.element();
  const Scheme& scheme = space.scheme();
  const int variables = scheme.variables();
  if (element.stores_face_nodes) {
    face_nodes_ = space.NewField(element.trace_nodes, scheme.primitive_size());
  }
  if (element.stores_traces)
    traces_ = space.NewField(element.trace_nodes, variables);
  if (scheme.is_viscous()) {
    viscous_.emplace(space, boundaries_, projection_);
    viscous_halo_.emplace(space.batches(), element.in_faces,
                          scheme.viscous_size(), /*tag=*/1);
    if (element.stores_face_nodes) {
      trace_halo_.emplace(
          space.batches(),
          element.stores_traces ? element.in_faces : element.in_volume,
          variables, /*tag=*/2);
    }
  }
  if (forcing.source.evaluate) {
    source_ = space.NewState();
    for (int batch = 0; batch < space.batches().count(); ++batch) {
      for (int lane = 0; lane < space.lanes(); ++lane) {
        source_function_.Add({batch, lane}, space.NodePoints({batch, lane}));
      }
    }
  }
  outer_ = space.NewScratch(element.face_nodes, variables);
  outer_nodes_ = space.NewScratch(element.face_nodes, scheme.primitive_size());
  lower_fluxes_ = space.NewScratch(element.trace_nodes / 2, variables);
  residual_ = space.NewScratch(element.nodes, variables);
}

void Residual::UpdateForcing(double time) {
  boundaries_.Update(time);
  source_function_.Update(time, space_.lanes(), source_);
}

void Residual::Evaluate(const Field& state, double time,
                        absl::Span<const Field* const> touches,
                        absl::FunctionRef<void(const Batch&)> finish) {
  const ReferenceElement& element = space_.element();
  StartTraces(state, time);
  if (viscous_) {
    space_.ForEachBatch(transfers_, [&](int batch, int thread) {
      viscous_->Run(state, ViscousTraces(state), batch, thread);
    });
    viscous_halo_->Start(viscous_->face_fluxes(), space_.threads(), transfers_);
  }
  faults_.BeginPass("a stage");
  upper_fluxes_.Forget();
  space_.ForEachBatch(transfers_, [&](int batch, int thread) {
    const BatchMetrics metrics = space_.metrics()[batch];
    double* residual = residual_.batch(thread);
    Lookahead ahead;
    PlanLookahead(state, touches, batch, ahead);
    ahead.Fetch();
    const double* nodes =
        projection_.VolumePrimitives(state.batch(batch), batch, thread);
    const FaceFluxArrays fluxes =
        FaceFluxes(state, nodes, batch, thread, ahead);
    const bool started = viscous_ || !source_.empty();
    if (started) {
      space_.batch_kernels().start_residual(
          element, metrics, source_.batch(batch),
          viscous_ ? viscous_->residual().batch(batch) : nullptr, residual);
    }
    flux_kernels_[metrics.curved ? 1 : 0].volume(
        element, metrics, nodes, face_nodes_.batch(batch), fluxes, residual,
        started, ahead);
    finish({batch, thread, nodes, residual});
  });
}

void Residual::StartTraces(const Field& state, double time) {
  UpdateForcing(time);
  faults_.BeginPass("a stage");
  if (space_.element().stores_face_nodes) {
    space_.ForEachBatch([&](int batch, int thread) {
      projection_.FacePrimitives(state.batch(batch), batch, thread,
                                 face_nodes_.batch(batch),
                                 traces_.batch(batch));
    });
  }
  if (trace_halo_) {
    trace_halo_->Start(ViscousTraces(state).field, space_.threads(),
                       transfers_);
  }
  convective_halo_.Start(ConvectiveTraces(state), space_.threads(), transfers_);
  boundaries_.MeasureOutlets(state);
}

FaceValues Residual::ViscousTraces(const Field& state) const {
  return {space_.element().stores_traces ? traces_ : state,
          trace_halo_ ? *trace_halo_ : convective_halo_};
}

const Field& Residual::ConvectiveTraces(const Field& state) const {
  return space_.element().stores_face_nodes ? face_nodes_ : state;
}

FaceView Residual::InnerNodes(int batch, int face,
                              const double* volume_nodes) const {
  return {space_.element().stores_face_nodes ? face_nodes_.batch(batch)
                                             : volume_nodes,
          convective_halo_.numbering().Nodes(face)};
}

FaceFluxArrays Residual::FaceFluxes(const Field& state, const double* nodes,
                                    int batch, int thread, Lookahead& ahead) {
  const ReferenceElement& element = space_.element();
  const size_t size =
      space_.Size(element.face_nodes, element.scheme.variables());
  const FaceFluxArrays fluxes = {lower_fluxes_.batch(thread),
                                 upper_fluxes_.Claim(batch, thread)};
  for (int axis = 0; axis < element.dimension; ++axis) {
    FaceFlux(state, nodes, batch, 2 * axis + 1, thread, ahead,
             fluxes[1] + axis * size);
    if (!upper_fluxes_.Recall(batch, axis, thread, fluxes[0] + axis * size)) {
      FaceFlux(state, nodes, batch, 2 * axis, thread, ahead,
               fluxes[0] + axis * size);
    }
  }
  for (const BoundaryPatch& patch : space_.batches().Patches(batch)) {
    BoundaryFlux(nodes, patch, fluxes[patch.face % 2] + patch.face / 2 * size);
  }
  return fluxes;
}

void Residual::FaceFlux(const Field& state, const double* nodes, int batch,
                        int face, int thread, Lookahead& ahead, double* flux) {
  const ReferenceElement& element = space_.element();
  const BatchMetrics metrics = space_.metrics()[batch];
  const bool upper = face % 2 == 1;
  double* outer = outer_.batch(thread);
  double* outer_nodes = outer_nodes_.batch(thread);
  if (element.stores_face_nodes) {
    space_.Gather(batch, face, face_nodes_, convective_halo_, outer_nodes);
  } else {
    space_.Gather(batch, face, state, convective_halo_, outer);
    ahead.Fetch();
    projection_.kernels().to_primitives(element.scheme, outer,
                                        element.face_nodes, outer_nodes);
  }
  ahead.Fetch();
  const FaceView own = InnerNodes(batch, face, nodes);
  const FaceView other = {outer_nodes, element.in_faces.Nodes(0)};
  flux_kernels_[metrics.curved ? 1 : 0].face(
      element, metrics, face, upper ? own : other, upper ? other : own, flux);
  if (!viscous_) return;
  const double* inner = viscous_->FaceFlux(batch, face);
  space_.Gather(batch, face, viscous_->face_fluxes(), *viscous_halo_, outer);
  viscous_->kernels().subtract_mean(element, upper ? inner : outer,
                                    upper ? outer : inner, flux);
}

void Residual::BoundaryFlux(const double* nodes, const BoundaryPatch& patch,
                            double* flux) const {
  boundaries_.kernels(patch).flux(
      space_.element(), space_.metrics()[patch.batch], boundaries_.Data(patch),
      InnerNodes(patch.batch, patch.face, nodes), nodes,
      viscous_ ? viscous_->FaceFlux(patch.batch, patch.face) : nullptr, flux);
}

void Residual::PlanLookahead(const Field& state,
                             absl::Span<const Field* const> touches, int batch,
                             Lookahead& ahead) const {
  const ReferenceElement& element = space_.element();
  const Batches& batches = space_.batches();
  const auto add = [&](const Field& field, int index) {
    ahead.Add(field.batch(index), field.batch_size());
  };
  if (!space_.outgrows_cache()) return;
  for (const Field* field : touches) add(*field, batch);
  ahead.Add(space_.metrics()[batch].mass, space_.Size(element.nodes, 1));
  const int next = batch + 1;
  if (next == batches.count()) return;
  ahead.Add(space_.metrics()[next].cofactors,
            space_.Size(element.nodes, element.dimension * element.dimension));
  if (element.on_gauss_nodes) {
    ahead.Add(space_.metrics()[next].face_cofactors,
              space_.Size(element.trace_nodes, element.dimension));
  }
  // More of a large batch would push this one out of the second-level cache.
  if (element.slabs > 1) return;
  add(state, next);
  add(face_nodes_, next);
  if (viscous_) {
    add(viscous_->residual(), next);
    add(viscous_->face_fluxes(), next);
  }
  if (next + 1 < batches.count()) {
    for (int face = 0; face < element.faces; ++face) {
      __builtin_prefetch(batches.Sources(next + 1, face).data());
    }
  }
  // The faces that it reads of batches yet to come.
  const Field& traces = ConvectiveTraces(state);
  for (int face = 1; face < element.faces; face += 2) {
    const FaceSource& source = batches.Sources(next, face).back();
    if (source.ghost || source.batch <= next) continue;
    const int* nodes = convective_halo_.numbering().Nodes(source.face);
    const int run = element.stores_face_nodes ? element.face_nodes
                                              : element.stride(source.face / 2);
    for (int i = 0; i < element.face_nodes; i += run) {
      ahead.Add(traces.batch(source.batch) +
                    space_.Size(nodes[i], traces.components()),
                space_.Size(run, traces.components()));
    }
  }
}

std::vector<double> Residual::Forces(const Field& state, double time,
                                     absl::Span<const int> boundaries) {
  const ReferenceElement& element = space_.element();
  const int dimension = element.dimension;
  const int count = static_cast<int>(boundaries.size()) * dimension;
  const auto column = [&](const BoundaryPatch& patch) {
    return std::find(boundaries.begin(), boundaries.end(), patch.boundary) -
           boundaries.begin();
  };
  const auto wanted = [&](const BoundaryPatch& patch) {
    return column(patch) < std::ssize(boundaries);
  };
  Field parts = space_.NewField(1, count);
  StartTraces(state, time);
  space_.ForEachBatch(transfers_, [&](int batch, int thread) {
    const auto patches = space_.batches().Patches(batch);
    if (std::none_of(patches.begin(), patches.end(), wanted)) return;
    if (viscous_) viscous_->Run(state, ViscousTraces(state), batch, thread);
    const double* nodes =
        projection_.VolumePrimitives(state.batch(batch), batch, thread);
    double* flux = lower_fluxes_.batch(thread);
    for (const BoundaryPatch& patch : patches) {
      if (!wanted(patch)) continue;
      BoundaryFlux(nodes, patch, flux);
      double* force = parts.batch(batch) +
                      space_.Size(static_cast<int>(column(patch)), dimension);
      for (int i = 0; i < element.face_nodes; ++i) {
        const double* momentum =
            flux + space_.lanes() + space_.Size(i, element.scheme.variables());
        for (int at = 0; at < dimension * space_.lanes(); ++at) {
          if ((patch.lanes >> at % space_.lanes() & 1) != 0) {
            force[at] += OutwardSign(patch.face) * momentum[at];
          }
        }
      }
    }
  });
  std::vector<double> forces(count);
  space_.Sum(parts, absl::MakeSpan(forces));
  return forces;
}

size_t Residual::halo_bytes() const {
  return convective_halo_.bytes() + (trace_halo_ ? trace_halo_->bytes() : 0) +
         (viscous_halo_ ? viscous_halo_->bytes() : 0);
}

}  // namespace nsfr
