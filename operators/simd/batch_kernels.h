// Kernels that move and combine a batch's values and know no physics.
#ifndef NSFR_OPERATORS_SIMD_BATCH_KERNELS_H_
#define NSFR_OPERATORS_SIMD_BATCH_KERNELS_H_

#include "absl/types/span.h"
#include "mesh/batches.h"
#include "mesh/face_numbering.h"
#include "mesh/field.h"
#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"

namespace nsfr {

struct WeightedArray {
  const double* data;
  double weight;
};

// The fields that face sources point into.
struct FaceOrigins {
  const Field& field;
  const FaceNumbering& numbering;  // Of `field`.
  const Field& ghosts;
};

struct BatchKernels {
  // Fetches what the neighbours hold on one face, in this face's node order.
  void (*gather)(const ReferenceElement& element,
                 absl::Span<const FaceSource> sources,
                 const FaceOrigins& origins, double* out);

  // out = sum(terms) + slope_weight slope. With `cartesian`, the slope is first
  // divided by that batch's mass matrix. `out` may be one of the terms.
  void (*combine)(const ReferenceElement& element,
                  absl::Span<const WeightedArray> terms, WeightedArray slope,
                  const BatchMetrics* cartesian, double* out);

  // Divides `components` values a node by W J, or by J alone.
  void (*divide_by_mass)(const ReferenceElement& element,
                         const BatchMetrics& metrics, int components,
                         bool jacobian_only, double* data);

  // The residual starts as W J source + viscous. Either may be null.
  void (*start_residual)(const ReferenceElement& element,
                         const BatchMetrics& metrics, const double* source,
                         const double* viscous, double* residual);

  // The integral of each of the first `count` variables, then the volume.
  void (*integrate)(const ReferenceElement& element,
                    const BatchMetrics& metrics, const double* state, int count,
                    double* integrals);
};

BatchKernels SelectBatchKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_BATCH_KERNELS_H_
