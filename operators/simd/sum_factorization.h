// Tensor-product operators on a whole batch, applied one axis at a time.
#ifndef NSFR_OPERATORS_SIMD_SUM_FACTORIZATION_H_
#define NSFR_OPERATORS_SIMD_SUM_FACTORIZATION_H_

#include "operators/element/views.h"
#include "operators/simd/line_kernels.h"

namespace nsfr {

// Runs the LineKernels over the axes of a batch. Space::lines() holds one.
// `element` must outlive it.
class SumFactorization {
 public:
  SumFactorization(const ReferenceElement& element, int lanes)
      : element_(element),
        lanes_(lanes),
        kernels_(SelectKernels<LineKernels>(element.scheme)) {}

  const LineKernels& kernels() const { return kernels_; }

  // The lines along one axis of a nodal array with this many components.
  Lines Along(int axis, int components) const;
  // The lines along any axis but the last, within one slab; see
  // ReferenceElement::slabs.
  Lines AlongSlab(int axis, int components) const;

  // Calls work(axis, lines, first) to cover the lines of every axis, one slab
  // after another and then the last axis. The lines start at scalar n * first
  // of a nodal array, and their ends at scalar `first` of a face.
  template <class Work>
  void BySlabs(int components, Work work) const {
    const int last = element_.dimension - 1;
    const size_t size = Size(element_.face_nodes, components);
    for (size_t first = 0; first < size; first += size / element_.slabs) {
      for (int axis = 0; axis < last; ++axis)
        work(axis, AlongSlab(axis, components), first);
    }
    work(last, Along(last, components), size_t{0});
  }

  // Applies `update` along every axis. `out` may be `in`.
  template <class Content>
  void Filter(const RankOneUpdate& update, typename Nodal<Content>::Const in,
              Nodal<Content> out) const {
    FilterValues(update, Content::Size(element_), in.data, out.data);
  }

  // Evaluates the nodal polynomial at the nodes of all faces.
  template <class Content>
  void Extrapolate(typename Nodal<Content>::Const volume,
                   OnFaces<Content> faces) const {
    ExtrapolateValues(Content::Size(element_), volume.data, faces.data);
  }

 private:
  size_t Size(int points, int components) const {
    return static_cast<size_t>(points) * components * lanes_;
  }
  void FilterValues(const RankOneUpdate& update, int components,
                    ConstScalars in, Scalars out) const;
  void ExtrapolateValues(int components, ConstScalars volume,
                         Scalars faces) const;

  const ReferenceElement& element_;
  int lanes_;
  LineKernels kernels_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_SUM_FACTORIZATION_H_
