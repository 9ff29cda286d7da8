#include "operators/stage/limiter/range_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/limiter/range_kernels.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"
#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

HWY_INLINE void Widen(SeenRange seen, Real value) {
  Reals(seen)[0] = Min(Reals(seen)[0], value);
  Reals(seen)[1] = Max(Reals(seen)[1], value);
}

void IncludeStates(const ReferenceElement& element, Nodal<const States> state,
                   int variable, SeenRange seen) {
  for (int node = 0; node < element.nodes; ++node) {
    const Real* u = Reals(state) + node * element.variables;
    Widen(seen, u[variable] / u[0]);
  }
}

void IncludePrimitives(const ReferenceElement& element,
                       Points<const Primitives> primitives, int count,
                       int variable, SeenRange seen) {
  const Real* first = Reals(primitives) + element.PrimitiveOfInput(variable);
  for (int i = 0; i < count; ++i)
    Widen(seen, first[i * element.primitive_size]);
}

// At a fixed density each phi that was seen is linear in rho phi, so it moves
// towards the mean by the same fraction.
void ContractScalar(const ReferenceElement& element, const Range& range,
                    SeenRange::Const seen, PerElement<const States> mean,
                    int variable, Nodal<States> state) {
  const Real centre = Reals(mean)[variable] / Reals(mean)[0];
  const auto fraction = [](Real room, Real reach) NSFR_INLINE {
    return IfThenElse(room > Splat(0),
                      IfThenElse(reach > room, room / reach, Splat(1)),
                      Splat(0));
  };
  const Real theta =
      Min(fraction(centre - range.least, centre - Reals(seen)[0]),
          fraction(range.most - centre, Reals(seen)[1] - centre));
  const Mask acts =
      Or(Reals(seen)[0]<Splat(range.least), Reals(seen)[1]> Splat(range.most));
  if (!Any(acts)) return;
  for (int node = 0; node < element.nodes; ++node) {
    Real* u = Reals(state) + node * element.variables;
    const Real level = centre * u[0];
    u[variable] =
        IfThenElse(acts, level + theta * (u[variable] - level), u[variable]);
  }
}

RangeKernels SelectRangeKernels(const Scheme& /*scheme*/) {
  return {&IncludeStates, &IncludePrimitives, &ContractScalar};
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectRangeKernels);
#endif
