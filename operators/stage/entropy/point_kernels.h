// Pointwise kernels, which work on each node of a batch by itself.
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
    kNotPhysical,    // 1 if the state at any node is not physical.
    kStiffness,      // The inverse of the longest stable step.
    kNegatedLeast,   // Minus the minimum of each positive quantity, in turn.
  };

  static int Size(const ReferenceElement& element) {
    return kNegatedLeast +
           static_cast<int>(element.scheme.traits().positives.size());
  }
};

// The weights of the stiffness, which is the inverse of the longest stable
// step:
//
//   sum over the axes of (advection lambda / h + diffusion nu / h^2)
//   + decay s.
//
// Here lambda is the wave speed, h the element's width, nu the diffusivity, and
// s a source's rate of decay.
struct StiffnessWeights {
  double advection = 0;
  double diffusion = 0;
  double decay = 0;
};

// The weights of each level of a multirate step. A single-rate step has one.
using LevelWeights = std::vector<StiffnessWeights>;

// A kernel that returns a bool returns whether every state was physical.
struct PointKernels {
  // Converts `count` conservative states to the Primitives that fluxes read.
  bool (*to_primitives)(const Scheme& scheme, Points<const States> states,
                        int count, Points<Primitives> primitives);
  // Converts conservative states to entropy variables. `out` may be `states`.
  bool (*to_entropy_variables)(const Scheme& scheme,
                               Points<const States> states, int count,
                               Points<States> out);
  bool (*from_entropy_variables)(const Scheme& scheme,
                                 Points<const States> variables, int count,
                                 Points<Primitives> primitives);

  // Sums v . residual over each element's nodes, where v is the entropy
  // variables.
  void (*entropy_rate)(const ReferenceElement& element,
                       Nodal<const Primitives> primitives,
                       Nodal<const States> residual, Lanes rate);

  // Writes two sums over each element's nodes: v . residual, then v^T M du/dt.
  // `slope` is the field kRhs, which is du/dt on a curved element and W J du/dt
  // on a Cartesian one.
  void (*entropy_rates)(const ReferenceElement& element,
                        const BatchMetrics& metrics,
                        Nodal<const Primitives> primitives,
                        Nodal<const States> residual, Nodal<const States> slope,
                        PerElement<Numbers<2>> rates);

  // Writes each element's part of EntropySample's change, slope and scale, at
  // `state` + gamma `direction`.
  void (*entropy_along)(const ReferenceElement& element,
                        const BatchMetrics& metrics, Nodal<const States> state,
                        Nodal<const States> direction, double gamma,
                        PerElement<Numbers<3>> sample);

  // Sums the square of `error`, relative to `state`, over each element's nodes.
  void (*error_square)(const ReferenceElement& element,
                       Nodal<const States> error, Nodal<const States> state,
                       Lanes square);

  // Writes each element's Extremes, except for kStiffness.
  bool (*inspect)(const ReferenceElement& element, const BatchMetrics& metrics,
                  Nodal<const States> state, PerElement<Extremes> extremes);

  // Raises `rate` to the greatest lambda / h among the physical `states`.
  void (*include_waves)(const ReferenceElement& element,
                        const BatchMetrics& metrics,
                        Points<const States> states, int count, Lanes rate);
  // Writes each element's greatest stiffness at any node, by the formula at
  // StiffnessWeights without its decay term.
  void (*stiffness)(const ReferenceElement& element,
                    const BatchMetrics& metrics,
                    const StiffnessWeights& weights, Nodal<const States> state,
                    Lanes stiffness);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_ENTROPY_POINT_KERNELS_H_
