#include "operators/residual.h"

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
          space.element().stores_face_nodes ? space.scheme().node_size()
                                            : space.scheme().variables(),
          /*tag=*/0) {
  const Element& element = space.element();
  const Scheme& scheme = space.scheme();
  const int variables = scheme.variables();
  if (element.stores_face_nodes) {
    face_nodes_ = space.NewField(element.trace_nodes, scheme.node_size());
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
  outer_nodes_ = space.NewScratch(element.face_nodes, scheme.node_size());
  face_fluxes_ = space.NewScratch(element.trace_nodes, variables);
  residual_ = space.NewScratch(element.nodes, variables);
}

void Residual::UpdateForcing(double time) {
  boundaries_.Update(time);
  source_function_.Update(time, space_.lanes(), source_);
}

void Residual::Evaluate(const Field& state, double time,

                        absl::FunctionRef<void(const Batch&)> finish) {
  const Element& element = space_.element();
  StartTraces(state, time);
  if (viscous_) {
    space_.ForEachBatch(transfers_, [&](int batch, int thread) {
      viscous_->Run(state, ViscousTraces(state), batch, thread);
    });
    viscous_halo_->Start(viscous_->face_fluxes(), space_.threads(), transfers_);
  }
  faults_.BeginPass("a stage");
  space_.ForEachBatch(transfers_, [&](int batch, int thread) {
    const Shape shape = space_.shapes()[batch];
    double* residual = residual_.batch(thread);
    const double* nodes =
        projection_.VolumeNodes(state.batch(batch), batch, thread);
    FaceFluxes(state, nodes, batch, thread);
    const bool started = viscous_ || !source_.empty();
    if (started) {
      space_.batch_kernels().start_residual(
          element, shape, source_.batch(batch),
          viscous_ ? viscous_->residual().batch(batch) : nullptr, residual);
    }
    flux_kernels_[shape.curved ? 1 : 0].volume(
        element, shape, nodes, face_nodes_.batch(batch),
        face_fluxes_.batch(thread), residual, started,
        space_.shapes()[std::min(batch + 1, space_.batches().count() - 1)]
            .cofactors);
    finish({batch, thread, nodes, residual});
  });
}

void Residual::StartTraces(const Field& state, double time) {
  UpdateForcing(time);
  faults_.BeginPass("a stage");
  if (space_.element().stores_face_nodes) {
    space_.ForEachBatch([&](int batch, int thread) {
      projection_.FaceNodes(state.batch(batch), batch, thread,
                            face_nodes_.batch(batch), traces_.batch(batch));
    });
  }
  if (trace_halo_) {
    trace_halo_->Start(ViscousTraces(state).field, space_.threads(),
                       transfers_);
  }
  convective_halo_.Start(
      space_.element().stores_face_nodes ? face_nodes_ : state,
      space_.threads(), transfers_);
}

FaceValues Residual::ViscousTraces(const Field& state) const {
  return {space_.element().stores_traces ? traces_ : state,
          trace_halo_ ? *trace_halo_ : convective_halo_};
}

FaceView Residual::InnerNodes(int batch, int face,
                              const double* volume_nodes) const {
  return {space_.element().stores_face_nodes ? face_nodes_.batch(batch)
                                             : volume_nodes,
          convective_halo_.numbering().Nodes(face)};
}

// Both elements of a face compute its flux, each as the inner side. That costs
// less than a pass to share it, and no result depends on the partition.
void Residual::FaceFluxes(const Field& state, const double* nodes, int batch,
                          int thread) {
  const Element& element = space_.element();
  const Scheme& scheme = element.scheme;
  const Shape shape = space_.shapes()[batch];
  double* outer = outer_.batch(thread);
  double* outer_nodes = outer_nodes_.batch(thread);
  for (int face = 0; face < element.faces; ++face) {
    const int first = face * element.face_nodes;
    double* flux =
        face_fluxes_.batch(thread) + space_.Size(first, scheme.variables());
    if (element.stores_face_nodes) {
      space_.Gather(batch, face, face_nodes_, convective_halo_, outer_nodes);
    } else {
      space_.Gather(batch, face, state, convective_halo_, outer);
      projection_.kernels().to_nodes(scheme, outer, element.face_nodes,
                                     outer_nodes);
    }
    flux_kernels_[shape.curved ? 1 : 0].face(element, shape, face,
                                             InnerNodes(batch, face, nodes),
                                             outer_nodes, flux);
    if (!viscous_) continue;
    const Field& viscous = viscous_->face_fluxes();
    space_.Gather(batch, face, viscous, *viscous_halo_, outer);
    viscous_->kernels().subtract_mean(
        element,
        viscous.batch(batch) + space_.Size(first, viscous.components()), outer,
        flux);
  }
  BoundaryFluxes(nodes, batch, face_fluxes_.batch(thread));
}

void Residual::BoundaryFluxes(const double* nodes, int batch,
                              double* fluxes) const {
  const Element& element = space_.element();
  for (const BoundaryPatch& patch : space_.batches().Patches(batch)) {
    const int first = patch.face * element.face_nodes;
    const double* viscous =
        viscous_ ? viscous_->face_fluxes().batch(batch) +
                       space_.Size(first, element.scheme.viscous_size())
                 : nullptr;
    boundaries_.kernels().flux(
        element, space_.shapes()[batch], boundaries_.Data(patch),
        InnerNodes(batch, patch.face, nodes), viscous,
        fluxes + space_.Size(first, element.scheme.variables()));
  }
}

std::vector<double> Residual::Forces(const Field& state, double time,
                                     absl::Span<const int> boundaries) {
  const Element& element = space_.element();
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
    double* fluxes = face_fluxes_.batch(thread);
    BoundaryFluxes(projection_.VolumeNodes(state.batch(batch), batch, thread),
                   batch, fluxes);
    for (const BoundaryPatch& patch : patches) {
      if (!wanted(patch)) continue;
      double* force = parts.batch(batch) +
                      space_.Size(static_cast<int>(column(patch)), dimension);
      for (int i = 0; i < element.face_nodes; ++i) {
        const double* momentum =
            fluxes + space_.lanes() +
            space_.Size(patch.face * element.face_nodes + i, dimension + 2);
        for (int at = 0; at < dimension * space_.lanes(); ++at) {
          if ((patch.lanes >> at % space_.lanes() & 1) != 0) {
            force[at] += momentum[at];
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
