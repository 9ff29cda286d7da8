// The sources that are formed from the state in each stage.
#ifndef NSFR_OPERATORS_STAGE_SOURCE_SOURCE_KERNELS_H_
#define NSFR_OPERATORS_STAGE_SOURCE_SOURCE_KERNELS_H_

#include "mesh/mesh.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// The layout of a sponge's values at a node: its damping rate, then the inputs
// of its target state.
struct SpongeValues {
  static int Size(const ReferenceElement& element) {
    return 1 + element.variables;
  }
};

// The Jacobian ds/du of a source s at a node, as [row][column], with each
// variable scaled by its own size.
struct SourceJacobian {
  static int Size(const ReferenceElement& element) {
    return element.variables * element.variables;
  }
};

struct SourceKernels {
  // Adds W J rate (target - state) to `residual`, which is taken as zero if
  // `accumulate` is false. `strongest` receives each element's greatest rate.
  void (*add_sponge)(const ReferenceElement& element,
                     const BatchMetrics& metrics,
                     Nodal<const SpongeValues> sponge,
                     Nodal<const States> state, Nodal<States> residual,
                     bool accumulate, Lanes strongest);
  // Adds W J times a uniform force and its work to `residual`. Null for an
  // equation with no momentum.
  void (*add_force)(const ReferenceElement& element,
                    const BatchMetrics& metrics, const Point& force,
                    Nodal<const Primitives> primitives, Nodal<States> residual);
  // Copies `state` to `moved`, and perturbs one variable for a finite
  // difference. The perturbation is `sign` times a small fraction of the
  // variable's magnitude, or of its `typical` size if that is greater.
  void (*move)(const ReferenceElement& element, Nodal<const States> state,
               PerElement<const States> typical, int variable, double sign,
               Nodal<States> moved);
  // Writes one variable's column of the Jacobian. `sources` holds the source at
  // `state`, then after move() with the sign +1, then with the sign -1.
  void (*differentiate)(const ReferenceElement& element,
                        Nodal<const States> state,
                        PerElement<const States> typical, int variable,
                        std::array<Nodal<const States>, 3> sources,
                        Nodal<SourceJacobian> jacobian);
  // Writes each element's MeasuredRates::kResponse: a bound on the Jacobian's
  // eigenvalues at its nodes, times a safety factor for accuracy.
  void (*response_rate)(const ReferenceElement& element,
                        Nodal<const SourceJacobian> jacobian, Lanes rate);
  // Integrates each variable over each element.
  void (*integrate)(const ReferenceElement& element,
                    const BatchMetrics& metrics, Nodal<const States> state,
                    PerElement<States> integrals);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_SOURCE_SOURCE_KERNELS_H_
