// The kernels of shock capturing that do not depend on the equation. `blending`
// holds each element's blending factor alpha. An element whose alpha is 0 keeps
// its values bit for bit.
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

  // Moves each value on a face the fraction alpha of the way to the value at
  // the nearest volume node.
  void (*toward_nodes)(const ReferenceElement& element, Lanes::Const blending,
                       Nodal<const States> nodes, OnFaces<States> faces);

  // high_order = (1 - alpha) high_order + alpha subcells.
  void (*mix)(const ReferenceElement& element, Lanes::Const blending,
              Nodal<const States> subcells, Nodal<States> high_order);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_BLEND_KERNELS_H_
