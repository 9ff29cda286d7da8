// The entropy projection: from a batch's state to the states that fluxes see.
//
// With p + 1 quadrature points it is interpolation. The paper's form takes
// v = v(u) at the nodes, and the Sobolev form v = G^-1 v(G u). Fluxes then see
// u(v), at the nodes and at the faces.
//
// Where `blending` is above 0, G^-1 fades out and the faces lean towards their
// nearest nodes. At 1 the fluxes see the subcells' own states.
#ifndef NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_H_
#define NSFR_OPERATORS_STAGE_ENTROPY_PROJECTION_H_

#include "operators/simd/blend_kernels.h"
#include "operators/space/fault_log.h"
#include "operators/space/space.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

// Any of these may be empty.
struct Projected {
  OnFaces<Primitives> faces;
  OnFaces<States> traces = {};    // The viscous trace of FaceStorage.
  Nodal<Primitives> volume = {};  // It costs less than from ToVolume().
};

// Results in scratch memory last until the thread's next call. If `faults` is
// not null, it hears of any state that is not physical.
class Projection {
 public:
  Projection(const Space& space, FaultLog* faults);

  const PointKernels& kernels() const { return kernels_; }

  // G u where the entropy is that of G u, otherwise u.
  Nodal<const States> EntropyState(Nodal<const States> state, int thread);

  Nodal<const States> EntropyVariables(Nodal<const States> state, int batch,
                                       int thread, Lanes::Const blending = {});

  void ToVolume(Nodal<const States> state, int batch, int thread,
                Nodal<Primitives> out, Lanes::Const blending = {});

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
