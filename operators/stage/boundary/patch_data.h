// What the kernels know of the condition on one patch of a boundary.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_PATCH_DATA_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_PATCH_DATA_H_

#include <bitset>
#include <cstdint>

#include "mesh/mesh.h"
#include "mesh/storage/batches.h"

namespace nsfr {

// The flow `velocity` + `spreading` n stands for that through a boundary. The
// first is the mean velocity of the elements beside it. The second makes up the
// rest of the mean outflow, as around a source or a sink.
struct MeanFlow {
  Point velocity = {};
  double spreading = 0;
};

struct PatchData {
  std::bitset<16> given;  // Which of its inputs the case gives.
  int face;
  LaneSet lanes;
  ConstScalars values;  // The condition's, at each face node.
  const MeanFlow& mean;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_PATCH_DATA_H_
