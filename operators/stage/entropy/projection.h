// The entropy projection: from a batch's state to the states that fluxes see.
//
// With p + 1 quadrature points the projection is an interpolation. The paper's
// L2 form takes the entropy variables v = v(u) at the nodes, and the Sobolev
// form v = G^-1 v(G u), where G is the filter for which M + K = G^T M G. Fluxes
// then see u(v), at the nodes and at the faces.
//
// Where `blending` is above 0, G^-1 fades out and each face value moves towards
// that of its nearest node. At 1 the fluxes see the subcells' own states.
#ifndef NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_H_
#define NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_H_

#include "operators/simd/blend_kernels.h"
#include "operators/space/fault_log.h"
#include "operators/space/space.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

// The outputs of Projection::ToFaces(). An empty view is not written.
struct Projected {
  OnFaces<Primitives> faces;
  OnFaces<States> traces = {};    // The viscous trace of FaceStorage.
  Nodal<Primitives> volume = {};  // Cheaper than a separate ToVolume().
};

// Applies the entropy projection to one batch at a time. A returned view may be
// scratch memory, which lasts until that thread's next call. Unless `faults` is
// null, it records any state that is not physical.
class Projection {
 public:
  Projection(const Space& space, FaultLog* faults);

  const PointKernels& kernels() const { return kernels_; }

  // The state whose entropy the scheme controls: G u with the Sobolev
  // projection, and otherwise u.
  Nodal<const States> EntropyState(Nodal<const States> state, int thread);

  // The projected entropy variables v at the nodes.
  Nodal<const States> EntropyVariables(Nodal<const States> state, int batch,
                                       int thread, Lanes::Const blending = {});

  // Writes the projected state at the nodes.
  void ToVolume(Nodal<const States> state, int batch, int thread,
                Nodal<Primitives> out, Lanes::Const blending = {});

  // Writes the projected state on the faces, and whatever else `out` asks for.
  void ToFaces(Nodal<const States> state, int batch, int thread, Projected out,
               Lanes::Const blending = {});

 private:
  Nodal<const States> Faded(Nodal<const States> values, Lanes::Const blending,
                            int thread);
  void Report(int batch, Points<const Primitives> primitives,
              FaultLog::Where where);

  const Space& space_;
  FaultLog* faults_;
  PointKernels kernels_;
  BlendKernels blend_ = SelectKernels<BlendKernels>(space_.scheme());
  Scratch<Nodal<States>> filtered_{space_};
  Scratch<Nodal<States>> variables_{space_};
  Scratch<Nodal<Primitives>> faulty_{space_};
  Scratch<OnFaces<States>> traces_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_H_
