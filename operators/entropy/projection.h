// The entropy projection: from a batch's state to the states that fluxes see.
//
// With p + 1 quadrature points it is interpolation. The paper's form takes
// v = v(u) at the nodes, and the Sobolev form v = G^-1 v(G u). Fluxes then see
// u(v), at the nodes and at the faces.
#ifndef NSFR_OPERATORS_ENTROPY_PROJECTION_H_
#define NSFR_OPERATORS_ENTROPY_PROJECTION_H_

#include "operators/entropy/point_kernels.h"
#include "operators/space/fault_log.h"
#include "operators/space/space.h"

namespace nsfr {

// Results in scratch memory last until the thread's next call. If `faults` is
// not null, it hears of any state that is not physical.
class Projection {
 public:
  Projection(const Space& space, FaultLog* faults);

  const PointKernels& kernels() const { return kernels_; }

  // G u where the entropy is that of G u, otherwise u.
  const double* EntropyState(const double* state, int thread);

  const double* EntropyVariables(const double* state, int batch, int thread);

  const double* VolumePrimitives(const double* state, int batch, int thread);

  // Writes the Nodes of all faces. If `traces` is not null, also the face
  // values of the variables that the viscous terms differentiate.
  void FacePrimitives(const double* state, int batch, int thread, double* nodes,
                      double* traces);

 private:
  void Report(int batch, const double* nodes, FaultLog::Where where);

  const Space& space_;
  FaultLog* faults_;
  PointKernels kernels_;
  Field filtered_;
  Field variables_;
  Field nodes_;
  Field traces_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ENTROPY_PROJECTION_H_
