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
  if (kernels_.rank_one_in_planes != nullptr && element_.dimension > 1) {
    kernels_.rank_one_in_planes(update, element_.face_nodes / element_.n,
                                components, in, out);
    if (element_.dimension == 3)
      kernels_.rank_one(update, Along(2, components), out, out);
    return;
  }
  BySlabs(components, [&](int axis, Lines lines, size_t first) {
    first *= element_.n;
    kernels_.rank_one(update, lines, (axis == 0 ? in : out) + first,
                      out + first);
  });
}

void SumFactorization::ExtrapolateValues(int components, ConstScalars volume,
                                         Scalars faces) const {
  const size_t size = Size(element_.face_nodes, components);
  BySlabs(components, [&](int axis, Lines lines, size_t first) {
    const Scalars lower = faces + 2 * axis * size + first;
    kernels_.to_ends(element_.basis.ends, lines, volume + first * element_.n,
                     lower, lower + size);
  });
}

}  // namespace nsfr
