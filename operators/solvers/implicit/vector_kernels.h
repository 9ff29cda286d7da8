// Kernels on a batch of a vector that has the size of the state.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_VECTOR_KERNELS_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_VECTOR_KERNELS_H_

#include "operators/simd/batch_kernels.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

struct VectorKernels {
  // out = sum(terms), each times its weight. `out` may be one of the terms.
  void (*sum)(const ReferenceElement& element,
              absl::Span<const WeightedStates> terms, Nodal<States> out);

  // Each element's sum of a b / size^2, over its nodes and the variables.
  void (*dot)(const ReferenceElement& element, Nodal<const States> a,
              Nodal<const States> b, PerElement<const States> inverse_sizes,
              Lanes product);

  // out = factor in + offset, with a factor for each element and an offset for
  // each variable. Null `offsets` count as zero.
  void (*scale)(const ReferenceElement& element, Lanes::Const factor,
                const double* offsets, Nodal<const States> in,
                Nodal<States> out);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_VECTOR_KERNELS_H_
