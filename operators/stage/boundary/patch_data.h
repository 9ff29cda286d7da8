// What the kernels know of the condition on one patch of a boundary.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_PATCH_DATA_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_PATCH_DATA_H_

#include <bitset>
#include <cstdint>

#include "mesh/mesh.h"
#include "mesh/storage/batches.h"
#include "operators/element/views.h"

namespace nsfr {

// A model of the mean flow through a boundary: `velocity` + `spreading` n,
// where n is the outward unit normal. `velocity` is the mass-weighted mean in
// the elements beside the boundary. `spreading` makes up the rest of the mean
// outflow, as around a source or a sink.
struct MeanFlow {
  Point velocity = {};
  double spreading = 0;
};

// The condition on one patch: the boundary faces of a batch that have the same
// face index and lie on the same boundary.
struct PatchData {
  std::bitset<16> given;  // Which of the condition's inputs the case gives.
  int face;
  LaneSet lanes;
  ConstScalars values;  // The condition's inputs at each face node.
  const MeanFlow& mean;
  double area = 0;  // That of the whole boundary, if the condition has a rate.
};

// What a condition's viscous flux may follow from, beside the element's own.
struct ViscousTraces {
  FaceView<States> w;
  FaceView<States> far_side = {};  // w on the element's opposite face.
  // The dynamic eddy viscosity. It has no values in a case without one.
  FaceView<Numbers<1>> eddies = {};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_PATCH_DATA_H_
