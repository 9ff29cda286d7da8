// Kernels that work on each node of a batch by itself.
#ifndef NSFR_OPERATORS_STAGE_ENTROPY_POINT_KERNELS_H_
#define NSFR_OPERATORS_STAGE_ENTROPY_POINT_KERNELS_H_

#include <vector>

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// The extremes of an element's state. All are maxima, to share one reduction.
struct Extremes {
  enum {
    kWaveRate,       // The wave speed over the width, lambda / h.
    kDiffusionRate,  // The diffusivity times the sum of 1 / h^2 over the axes.
    kNotPhysical,    // 1 if so.
    kStiffness,      // The inverse of the longest stable step.
    kNegatedLeast,   // One for each quantity that must stay positive.
  };

  static int Size(const ReferenceElement& element) {
    return kNegatedLeast +
           static_cast<int>(element.scheme.traits().positives.size());
  }
};

// What one axis adds to the inverse of the longest stable step, for a unit of
// lambda / h and for a unit of the diffusivity over h^2. And what a unit of a
// source's rate of decay adds.
struct StiffnessWeights {
  double advection = 0;
  double diffusion = 0;
  double decay = 0;
};

// Those of each level of a multirate step, or of the only one.
using LevelWeights = std::vector<StiffnessWeights>;

// Those that return a bool say whether every state was physical.
struct PointKernels {
  // From `count` states to the Primitives that fluxes read.
  bool (*to_primitives)(const Scheme& scheme, Points<const States> states,
                        int count, Points<Primitives> primitives);
  // `out` may be `states`.
  bool (*to_entropy_variables)(const Scheme& scheme,
                               Points<const States> states, int count,
                               Points<States> out);
  bool (*from_entropy_variables)(const Scheme& scheme,
                                 Points<const States> variables, int count,
                                 Points<Primitives> primitives);

  // The sum of v . residual.
  void (*entropy_rate)(const ReferenceElement& element,
                       Nodal<const Primitives> primitives,
                       Nodal<const States> residual, Lanes rate);

  // That, and then the sum of v . slope, weighted by W J on a curved element.
  void (*entropy_rates)(const ReferenceElement& element,
                        const BatchMetrics& metrics,
                        Nodal<const Primitives> primitives,
                        Nodal<const States> residual, Nodal<const States> slope,
                        PerElement<Numbers<2>> rates);

  // An element's change, slope and scale of entropy at u + gamma d.
  void (*entropy_along)(const ReferenceElement& element,
                        const BatchMetrics& metrics, Nodal<const States> state,
                        Nodal<const States> direction, double gamma,
                        PerElement<Numbers<3>> sample);

  // The sum over the nodes of the squared relative error.
  void (*error_square)(const ReferenceElement& element,
                       Nodal<const States> error, Nodal<const States> state,
                       Lanes square);

  bool (*inspect)(const ReferenceElement& element, const BatchMetrics& metrics,
                  Nodal<const States> state, PerElement<Extremes> extremes);

  // Raises `rate` to the greatest lambda / h of those states that are physical.
  void (*include_waves)(const ReferenceElement& element,
                        const BatchMetrics& metrics,
                        Points<const States> states, int count, Lanes rate);
  // The greatest sum of those terms over the axes, at any node.
  void (*stiffness)(const ReferenceElement& element,
                    const BatchMetrics& metrics,
                    const StiffnessWeights& weights, Nodal<const States> state,
                    Lanes stiffness);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_ENTROPY_POINT_KERNELS_H_
