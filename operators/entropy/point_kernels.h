// Kernels that work on each node of a batch by itself.
#ifndef NSFR_OPERATORS_ENTROPY_POINT_KERNELS_H_
#define NSFR_OPERATORS_ENTROPY_POINT_KERNELS_H_

#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"
#include "operators/simd/lookahead.h"

namespace nsfr {

// The extremes of an element's state. All are maxima, to share one reduction.
enum Extreme {

  kWaveRate,       // lambda / h
  kDiffusionRate,  // The diffusivity times the sum of 1 / h^2 over the axes.
  kNotPhysical,    // 1 if so.
  kStiffness,      // The inverse of the longest stable step.
  kNegatedLeast,   // One for each quantity that must stay positive.
};

inline int ExtremeCount(const Scheme& scheme) {
  return kNegatedLeast + static_cast<int>(scheme.traits().positives.size());
}

// What one axis adds to the inverse of the longest stable step, for a unit of
// lambda / h and for a unit of the diffusivity over h^2.
struct StiffnessWeights {
  double advection = 0;
  double diffusion = 0;
};

// Those that return a bool say whether every state was physical.
struct PointKernels {
  // From `count` states to the Nodes that fluxes read.
  bool (*to_primitives)(const Scheme& scheme, const double* states, int count,
                        double* nodes);
  // `out` may be `states`.
  bool (*to_entropy_variables)(const Scheme& scheme, const double* states,
                               int count, double* out);
  bool (*from_entropy_variables)(const Scheme& scheme, const double* variables,
                                 int count, double* nodes);

  // The sum of v . residual.
  void (*entropy_rate)(const ReferenceElement& element, const double* nodes,
                       const double* residual, double* rate);

  // That, and then the sum of v . slope, weighted by W J on a curved element.
  void (*entropy_rates)(const ReferenceElement& element,
                        const BatchMetrics& metrics, const double* nodes,
                        const double* residual, const double* slope,
                        double* rates);

  // An element's change, slope and scale of entropy at u + gamma d.
  void (*entropy_along)(const ReferenceElement& element,
                        const BatchMetrics& metrics, const double* state,
                        const double* direction, double gamma, double* sample,
                        Lookahead& ahead);

  // The sum over the nodes of the squared relative error.
  void (*error_square)(const ReferenceElement& element, const double* error,
                       const double* state, double* square);

  bool (*inspect)(const ReferenceElement& element, const BatchMetrics& metrics,
                  const double* state, double* extremes);

  // The greatest sum of those terms over the axes, at any node.
  void (*stiffness)(const ReferenceElement& element,
                    const BatchMetrics& metrics,
                    const StiffnessWeights& weights, const double* state,
                    double* stiffness);
};

PointKernels SelectPointKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ENTROPY_POINT_KERNELS_H_
