// Operators on a whole batch that are products of one along each axis.
#ifndef NSFR_OPERATORS_SIMD_SUM_FACTORIZATION_H_
#define NSFR_OPERATORS_SIMD_SUM_FACTORIZATION_H_

#include "operators/element/views.h"
#include "operators/simd/line_kernels.h"

namespace nsfr {

class SumFactorization {
 public:
  SumFactorization(const ReferenceElement& element, int lanes)
      : element_(element),
        lanes_(lanes),
        kernels_(SelectKernels<LineKernels>(element.scheme)) {}

  const LineKernels& kernels() const { return kernels_; }

  Lines Along(int axis, int components) const;
  // The same within one slab, for any axis but the last.
  Lines AlongSlab(int axis, int components) const;

  // Calls work(axis, lines, first) for all lines, those within a slab together.
  // Their ends start at scalar `first` of a face, and they at n times that.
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
