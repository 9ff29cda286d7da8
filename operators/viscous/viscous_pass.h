// The auxiliary equation and the viscous terms, up to the one face flux that
// needs the neighbour's gradient.
#ifndef NSFR_OPERATORS_VISCOUS_VISCOUS_PASS_H_
#define NSFR_OPERATORS_VISCOUS_VISCOUS_PASS_H_

#include "operators/boundary/boundaries.h"
#include "operators/entropy/projection.h"
#include "operators/space/space.h"
#include "operators/viscous/viscous_kernels.h"

namespace nsfr {

// A field's values on the faces of every batch, on both sides.
struct FaceValues {
  FaceView Inner(int batch, int face) const {
    return {field.batch(batch), halo.numbering().Nodes(face)};
  }

  const Field& field;
  const Halo& halo;
};

// The gradient is never stored. What remains of it is the volume residual and
// each side's own flux on each face, whose mean is the interior-penalty flux.
class ViscousPass {
 public:
  ViscousPass(const Space& space, const Boundaries& boundaries,
              Projection& projection);

  const ViscousKernels& kernels() const { return kernels_; }
  const Field& residual() const { return residual_; }
  const Field& face_fluxes() const { return face_fluxes_; }
  const double* FaceFlux(int batch, int face) const {
    return face_fluxes_.batch(batch) +
           space_.Size(face * space_.element().face_nodes,
                       face_fluxes_.components());
  }

  // `traces` are those of the variables that are differentiated.
  void Run(const Field& state, FaceValues traces, int batch, int thread);

 private:
  void HalfJumps(FaceValues traces, int batch, double* jumps) const;
  void CartesianGradient(const double* w, const BatchMetrics& metrics,
                         int thread);
  void CurvedGradient(const double* w, const BatchMetrics& metrics, int thread);
  void Divergence(AxisArrays fluxes, double* residual) const;
  void FaceFluxes(FaceValues traces, AxisArrays arrays, int batch, int thread);

  const Space& space_;
  const Boundaries& boundaries_;
  Projection& projection_;
  ViscousKernels kernels_;
  Matrix lifted_derivative_;  // D, then the lift of each end's jump.
  Matrix filtered_derivative_;
  Matrix weak_divergence_;  // -D^T
  Matrix unweighted_ends_;  // Extrapolates values that hold the weights.
  Field residual_;
  Field face_fluxes_;
  // Scratch.
  Field jumps_;
  std::array<Field, 3> gradient_;
  std::array<Field, 3> face_gradient_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_VISCOUS_VISCOUS_PASS_H_
