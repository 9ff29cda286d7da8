// The sources that are formed from the state in each stage.
#ifndef NSFR_OPERATORS_SOURCE_SOURCE_KERNELS_H_
#define NSFR_OPERATORS_SOURCE_SOURCE_KERNELS_H_

#include "mesh/mesh.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"

namespace nsfr {

// A sponge's rate, then the inputs of the state that it draws towards.
struct SpongeValues {
  static int Size(const ReferenceElement& element) {
    return 1 + element.variables;
  }
};

struct SourceKernels {
  // Adds W J times its source to `residual`, or to zero unless that has been
  // `started`. Unless `strongest` is empty, it gets the greatest rate.
  void (*add_sponge)(const ReferenceElement& element,
                     const BatchMetrics& metrics,
                     Nodal<const SpongeValues> sponge,
                     Nodal<const States> state, Nodal<States> residual,
                     bool started, Lanes strongest);
  // A uniform force, and its work. Null for an equation with no momentum.
  void (*add_force)(const ReferenceElement& element,
                    const BatchMetrics& metrics, const Point& force,
                    Nodal<const Primitives> primitives, Nodal<States> residual);
  // Moves each variable a little, by `sign` times a share of its own size or of
  // a `typical` one. The shares differ, so that no ratio stays as it was.
  void (*move)(const ReferenceElement& element, Nodal<const States> state,
               PerElement<const States> typical, double sign,
               Nodal<States> moved);
  // How fast a source responds to such moves, from its values before them and
  // after one in each direction.
  void (*response_rate)(const ReferenceElement& element,
                        Nodal<const States> state,
                        PerElement<const States> typical,
                        std::array<Nodal<const States>, 3> sources, Lanes rate);
  // The integral of each variable.
  void (*integrate)(const ReferenceElement& element,
                    const BatchMetrics& metrics, Nodal<const States> state,
                    PerElement<States> integrals);
};

SourceKernels SelectSourceKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOURCE_SOURCE_KERNELS_H_
