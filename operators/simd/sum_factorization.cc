#include "operators/simd/sum_factorization.h"

namespace nsfr {

Lines SumFactorization::Along(int axis, int components) const {
  const int stride = element_.stride(axis);
  return {element_.face_nodes / stride, stride * components};
}

Lines SumFactorization::AlongSlab(int axis, int components) const {
  const Lines all = Along(axis, components);
  return {all.outer / element_.slabs, all.inner};
}

void SumFactorization::FilterValues(const RankOneUpdate& update, int components,
                                    ConstScalars in, Scalars out) const {
  const int last = element_.dimension - 1;
  const size_t size = Size(element_.nodes, components) / element_.slabs;
  kernels_.rank_one(update, Along(last, components), in, out);
  for (int slab = 0; slab < element_.slabs; ++slab, out += size) {
    for (int axis = 0; axis < last; ++axis) {
      kernels_.rank_one(update, AlongSlab(axis, components), out, out);
    }
  }
}

void SumFactorization::ExtrapolateValues(int components, ConstScalars volume,
                                         Scalars faces) const {
  const int last = element_.dimension - 1;
  const size_t size = Size(element_.face_nodes, components);
  const auto to_ends = [&](int axis, Lines lines, size_t first) {
    Scalars lower = faces + 2 * axis * size + first;
    kernels_.to_ends(element_.basis.ends, lines, volume + first * element_.n,
                     lower, lower + size);
  };
  for (size_t first = 0; first < size; first += size / element_.slabs) {
    for (int axis = 0; axis < last; ++axis) {
      to_ends(axis, AlongSlab(axis, components), first);
    }
  }
  to_ends(last, Along(last, components), 0);
}

}  // namespace nsfr
