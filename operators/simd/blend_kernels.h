// The parts of shock capturing that know no physics. Each leaves the bits of an
// element whose blending factor alpha is 0.
#ifndef NSFR_OPERATORS_SIMD_BLEND_KERNELS_H_
#define NSFR_OPERATORS_SIMD_BLEND_KERNELS_H_

#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

struct BlendKernels {
  // Applies I + beta (update - I) along every axis, where beta is 4 alpha, up
  // to 1. `out` may be `in`.
  void (*fade)(const ReferenceElement& element, const RankOneUpdate& update,
               Lanes::Const blending, Nodal<const States> in,
               Nodal<States> out);

  // Moves each value on a face that part of the way to the nearest node's.
  void (*toward_nodes)(const ReferenceElement& element, Lanes::Const blending,
                       Nodal<const States> nodes, OnFaces<States> faces);

  // smooth = (1 - alpha) smooth + alpha troubled.
  void (*mix)(const ReferenceElement& element, Lanes::Const blending,
              Nodal<const States> subcells, Nodal<States> high_order);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_BLEND_KERNELS_H_
