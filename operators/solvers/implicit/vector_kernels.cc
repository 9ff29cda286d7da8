#include "operators/solvers/implicit/vector_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/solvers/implicit/vector_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <int kCount>
HWY_INLINE void SumSome(absl::Span<const WeightedStates> terms, int first,
                        Nodal<States> out) {
  Vector<kCount> sums = {};
  for (const WeightedStates& term : terms) {
    sums = PlusScaled(sums, Splat(term.weight),
                      Read<kCount>(Reals(term.values) + first));
  }
  Write(sums, Reals(out) + first);
}

void SumTerms(const ReferenceElement& element,
              absl::Span<const WeightedStates> terms, Nodal<States> out) {
  constexpr int kChunk = 8;
  const int size = element.nodes * element.variables;
  int first = 0;
  for (; first + kChunk <= size; first += kChunk)
    SumSome<kChunk>(terms, first, out);
  for (; first < size; ++first) SumSome<1>(terms, first, out);
}

void ScaledDot(const ReferenceElement& element, Nodal<const States> a,
               Nodal<const States> b, PerElement<const States> inverse_sizes,
               Lanes product) {
  const int variables = element.variables;
  const int size = element.nodes * variables;
  Real total = Splat(0);
  for (int v = 0; v < variables; ++v) {
    Real sum = Splat(0);
    for (int at = v; at < size; at += variables)
      sum += Reals(a)[at] * Reals(b)[at];
    total += Square(Reals(inverse_sizes)[v]) * sum;
  }
  *Reals(product) = total;
}

void ScaleAndShift(const ReferenceElement& element, Lanes::Const factor,
                   const double* offsets, Nodal<const States> in,
                   Nodal<States> out) {
  const int variables = element.variables;
  const int size = element.nodes * variables;
  const Real scale = *Reals(factor);
  for (int v = 0; v < variables; ++v) {
    const Real offset = Splat(offsets == nullptr ? 0 : offsets[v]);
    for (int at = v; at < size; at += variables)
      Reals(out)[at] = scale * Reals(in)[at] + offset;
  }
}

VectorKernels SelectVectorKernels(const Scheme& /*scheme*/) {
  return {&SumTerms, &ScaledDot, &ScaleAndShift};
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectVectorKernels);
#endif
