// The sources that are formed from the state in each stage.
#ifndef NSFR_OPERATORS_STAGE_SOURCE_SOURCE_KERNELS_H_
#define NSFR_OPERATORS_STAGE_SOURCE_SOURCE_KERNELS_H_

#include "mesh/mesh.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// A sponge's rate, then the inputs of the state that it draws towards.
struct SpongeValues {
  static int Size(const ReferenceElement& element) {
    return 1 + element.variables;
  }
};

// The derivatives of a source, as [row][column], with each variable in units of
// its size.
struct SourceJacobian {
  static int Size(const ReferenceElement& element) {
    return element.variables * element.variables;
  }
};

struct SourceKernels {
  // Adds W J times its source to `residual`, or to zero unless that has been
  // `started`. `strongest` gets the greatest rate.
  void (*add_sponge)(const ReferenceElement& element,
                     const BatchMetrics& metrics,
                     Nodal<const SpongeValues> sponge,
                     Nodal<const States> state, Nodal<States> residual,
                     bool started, Lanes strongest);
  // A uniform force, and its work. Null for an equation with no momentum.
  void (*add_force)(const ReferenceElement& element,
                    const BatchMetrics& metrics, const Point& force,
                    Nodal<const Primitives> primitives, Nodal<States> residual);
  // Moves one variable a little, by `sign` times a share of its own size or of
  // a `typical` one.
  void (*move)(const ReferenceElement& element, Nodal<const States> state,
               PerElement<const States> typical, int variable, double sign,
               Nodal<States> moved);
  // Writes that variable's column of the Jacobian, from the source's values
  // before the moves and after one in each direction.
  void (*differentiate)(const ReferenceElement& element,
                        Nodal<const States> state,
                        PerElement<const States> typical, int variable,
                        std::array<Nodal<const States>, 3> sources,
                        Nodal<SourceJacobian> jacobian);
  // The greatest rate at the nodes, as it counts towards the step limit.
  void (*response_rate)(const ReferenceElement& element,
                        Nodal<const SourceJacobian> jacobian, Lanes rate);
  // The integral of each variable.
  void (*integrate)(const ReferenceElement& element,
                    const BatchMetrics& metrics, Nodal<const States> state,
                    PerElement<States> integrals);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_SOURCE_SOURCE_KERNELS_H_
