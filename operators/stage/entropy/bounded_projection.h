// The entropy projection to the faces, with shock capturing. The entropy
// variables of a troubled element can project to states that are not physical,
// or far beyond those at its nodes. Such an element gets a blending factor of
// 1, so it is pure finite volumes, whose faces see the nearest nodes' states.
#ifndef NSFR_OPERATORS_STAGE_ENTROPY_BOUNDED_PROJECTION_H_
#define NSFR_OPERATORS_STAGE_ENTROPY_BOUNDED_PROJECTION_H_

#include <optional>

#include "operators/stage/entropy/projection.h"
#include "operators/stage/limiter/limiter_kernels.h"

namespace nsfr {

class BoundedProjection {
 public:
  BoundedProjection(const Space& space, FaultLog* faults)
      : space_(space), projection_(space, faults) {
    const ReferenceElement& element = space.element();
    if (element.scheme.shock_capturing &&
        !element.scheme.traits().positives.empty() &&
        (element.on_gauss_nodes() || element.filtered_entropy()))
      kernels_ = SelectKernels<LimiterKernels>(element.scheme);
  }

  // Whether ToFaces() can ever raise a blending factor in this scheme.
  bool raises() const { return kernels_.has_value(); }

  // Does the work of Projection::ToFaces(), but first sets `blending` to 1 in
  // each element whose projection overshoots.
  void ToFaces(Nodal<const States> state, int batch, int thread, Projected out,
               Lanes blending) {
    if (raises()) {
      const ReferenceElement& element = space_.element();
      Projected tried = out;
      if (element.filtered_entropy() && out.volume.empty())
        tried.volume = volume_[thread];
      trial_.ToFaces(state, batch, thread, tried, blending);
      const Nodal<const States> own = trial_.EntropyState(state, thread);
      const auto raise = [&](Points<const Primitives> projected, int count) {
        return kernels_->guard(element, own, projected, count, 1, blending);
      };
      // On Lobatto nodes the faces are among the nodes.
      bool overshoots =
          element.on_gauss_nodes() && raise(out.faces, element.trace_nodes);
      overshoots |= !tried.volume.empty() && raise(tried.volume, element.nodes);
      if (!overshoots) return;
    }
    projection_.ToFaces(state, batch, thread, out, blending);
  }

 private:
  const Space& space_;
  Projection trial_{space_, nullptr};
  Projection projection_;
  std::optional<LimiterKernels> kernels_;
  Scratch<Nodal<Primitives>> volume_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_ENTROPY_BOUNDED_PROJECTION_H_
