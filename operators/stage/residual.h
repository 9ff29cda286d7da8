// The residual r of the semidiscretization, where (M + K) du/dt = r.
#ifndef NSFR_OPERATORS_STAGE_RESIDUAL_H_
#define NSFR_OPERATORS_STAGE_RESIDUAL_H_

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "operators/boundary/boundaries.h"
#include "operators/convection/flux_kernels.h"
#include "operators/convection/recent_fluxes.h"
#include "operators/entropy/projection.h"
#include "operators/simd/lookahead.h"
#include "operators/space/fault_log.h"
#include "operators/space/sampled_function.h"
#include "operators/space/space.h"
#include "operators/viscous/viscous_pass.h"

namespace nsfr {

class Residual {
 public:
  // One batch's result, in the thread's scratch memory.
  struct Batch {
    int index;
    int thread;
    const double* nodes;  // The projected state.
    double* residual;
  };

  Residual(const Space& space, const Forcing& forcing, FaultLog& faults);

  Boundaries& boundaries() { return boundaries_; }

  // Evaluates the boundary values and the source.
  void UpdateForcing(double time);

  // Hands each batch to `finish` while it is still in the cache. `finish` must
  // not write to `state`. What else it `touches` is fetched ahead of it.
  void Evaluate(const Field& state, double time,
                absl::Span<const Field* const> touches,
                absl::FunctionRef<void(const Batch&)> finish);

  // The force of the fluid on each of these boundaries: [boundary][axis]. It is
  // the scheme's own flux of momentum, so it balances the momentum lost.
  std::vector<double> Forces(const Field& state, double time,
                             absl::Span<const int> boundaries);

  // What this rank sends for each evaluation.
  size_t halo_bytes() const;

 private:
  // Fills the face values of all batches, and starts their exchange.
  void StartTraces(const Field& state, double time);
  FaceValues ViscousTraces(const Field& state) const;
  // What a neighbour reads for the convective flux: Nodes or states.
  const Field& ConvectiveTraces(const Field& state) const;
  FaceView InnerNodes(int batch, int face, const double* volume_nodes) const;
  FaceFluxArrays FaceFluxes(const Field& state, const double* nodes, int batch,
                            int thread, Lookahead& ahead);
  void FaceFlux(const Field& state, const double* nodes, int batch, int face,
                int thread, Lookahead& ahead, double* flux);
  void BoundaryFlux(const double* nodes, const BoundaryPatch& patch,
                    double* flux) const;
  void PlanLookahead(const Field& state, absl::Span<const Field* const> touches,
                     int batch, Lookahead& ahead) const;

  const Space& space_;
  FaultLog& faults_;
  Projection projection_;
  Boundaries boundaries_;
  std::array<FluxKernels, 2> flux_kernels_;
  std::optional<ViscousPass> viscous_;
  SampledFunction source_function_;
  Field source_;

  Field face_nodes_;
  Field traces_;  // Of the variables that the viscous terms differentiate.
  Halo convective_halo_;
  std::optional<Halo> trace_halo_;
  std::optional<Halo> viscous_halo_;
  Transfers transfers_;
  RecentFluxes upper_fluxes_;

  // Scratch.
  Field outer_;
  Field outer_nodes_;
  Field lower_fluxes_;
  Field residual_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_RESIDUAL_H_
