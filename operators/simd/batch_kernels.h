// Kernels that move and combine a batch's values and know no physics.
#ifndef NSFR_OPERATORS_SIMD_BATCH_KERNELS_H_
#define NSFR_OPERATORS_SIMD_BATCH_KERNELS_H_

#include "absl/types/span.h"
#include "mesh/face_numbering.h"
#include "mesh/storage/batches.h"
#include "mesh/storage/field.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// One term of a linear combination: weight times values.
struct WeightedStates {
  Nodal<const States> values;
  double weight;
};

// The fields that a FaceSource points into: this rank's, and the halo.
struct FaceOrigins {
  const Field& field;
  const FaceNumbering& numbering;  // The face nodes within `field`.
  const Field& ghosts;
};

// The images of the three unit vectors under a rotation.
using Turn = std::array<Point, 3>;

// Each kernel works on one batch. Space::batch_kernels() holds the table. W J
// is the quadrature weight times the Jacobian determinant.
struct BatchKernels {
  // Fetches what the neighbours hold on one face, in this face's node order.
  void (*gather)(const ReferenceElement& element,
                 absl::Span<const FaceSource> sources,
                 const FaceOrigins& origins, Scalars out);

  // Turns one vector at each node of a face, in some lanes. The vectors lie
  // `components` values apart.
  void (*turn)(const ReferenceElement& element, const Turn& turn, LaneSet lanes,
               int components, Scalars vectors);

  // out = sum(terms) + rhs, each times its weight. Unless `mass` is null, `rhs`
  // is first divided by that batch's W J. `out` may be one of the terms.
  void (*combine)(const ReferenceElement& element,
                  absl::Span<const WeightedStates> terms, WeightedStates rhs,
                  const BatchMetrics* mass, Nodal<States> out);

  // out = state + step, where step = gamma direction + remainder. The rounding
  // error of that sum then overwrites `direction` (Kahan summation).
  void (*advance)(const ReferenceElement& element, Nodal<const States> state,
                  Nodal<const States> remainder, double gamma,
                  Nodal<States> direction, Nodal<States> out);

  // Divides each node's values by W J, or by J alone.
  void (*divide_by_mass)(const ReferenceElement& element,
                         const BatchMetrics& metrics, bool jacobian_only,
                         Nodal<States> data);

  // residual += W J source if `accumulate`, and otherwise residual = W J
  // source.
  void (*add_source)(const ReferenceElement& element,
                     const BatchMetrics& metrics, Nodal<const States> source,
                     Nodal<States> residual, bool accumulate);

  // The mean of each variable, weighted by W J.
  void (*average)(const ReferenceElement& element, const BatchMetrics& metrics,
                  Nodal<const States> state, PerElement<States> mean);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_BATCH_KERNELS_H_
