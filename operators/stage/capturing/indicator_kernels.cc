#include "operators/stage/capturing/indicator_kernels.h"

#include <algorithm>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/capturing/indicator_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/elementary-inl.h"
#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// The blending factor rises from 0 to 1 over so many decades of the share.
constexpr double kDecades = 2.5;

template <class Physics>
void IndicatorValues(const ReferenceElement& element, Nodal<const States> state,
                     Nodal<Numbers<1>> values) {
  const auto physics = Of<Physics>(element.scheme);
  const int nodes = element.nodes;
  for (int i = 0; i < nodes; ++i)
    Reals(values)[i] =
        physics.IndicatorVariable(At<Physics::kVariables>(physics, state, i));
}

void Level(const ReferenceElement& element, Nodal<const States> state,
           Nodal<const Numbers<1>> potential, Nodal<Numbers<1>> values) {
  constexpr double kGreatestFall = 15;  // The squares must fit a float.
  Real pressures = Splat(0);
  Real densities = Splat(0);
  for (int i = 0; i < element.nodes; ++i) {
    const Real density = Reals(state)[i * element.variables];
    pressures += Reals(values)[i] / density;
    densities += density;
  }
  const Real rate = 2.0 * densities / pressures;
  for (int i = 0; i < element.nodes; ++i) {
    const Real fall =
        rate * (Reals(potential)[i] - Reals(potential)[element.nodes / 2]);
    Reals(values)[i] *= Exponential(
        Min(Max(fall, Splat(-kGreatestFall)), Splat(kGreatestFall)));
  }
}

void Span(const ReferenceElement& element, Nodal<const Numbers<1>> values,
          PerElement<Numbers<2>> extremes) {
  Real most = *Reals(values);
  Real least = most;
  for (int i = 1; i < element.nodes; ++i) {
    most = Max(most, Reals(values)[i]);
    least = Min(least, Reals(values)[i]);
  }
  Write(Vector<2>{most, -least}, Reals(extremes));
}

void Blending(const ReferenceElement& element, Nodal<const Numbers<1>> modes,
              double range, double onset, Lanes blending) {
  const int n = element.n;
  const int p = n - 1;
  // The energies of the modes whose greatest index is below p - 1, p - 1, or p.
  Real low = Splat(0);
  Real second = Splat(0);
  Real top = Splat(0);
  const Real* line = Reals(modes);
  for (int k = 0; k < (element.dimension > 2 ? n : 1); ++k) {
    for (int j = 0; j < (element.dimension > 1 ? n : 1); ++j, line += n) {
      const int across = std::max(j, k);
      const auto energy = [&](int i) NSFR_INLINE {
        return Square(i + across == 0 && range > 0 ? Splat(range) : line[i]);
      };
      Real sum = Splat(0);
      for (int i = 0; i < p - 1; ++i) sum += energy(i);
      if (across < p - 1) {
        low += sum;
        sum = Splat(0);
      }
      sum += energy(p - 1);
      if (across < p) {
        second += sum;
        sum = Splat(0);
      }
      top += sum + energy(p);
    }
  }
  Real share = top / (low + second + top);
  if (p > 1) share = Max(share, second / (low + second));
  const Mask troubled = share > Splat(onset);
  *Reals(blending) = Splat(0);
  if (!Any(troubled)) return;
  const Real alpha =
      Ln(share * (1 / onset)) * (std::numbers::log10e / kDecades);
  *Reals(blending) =
      IfThenElse(troubled, Min(Max(alpha, Splat(0)), Splat(1)), Splat(0));
}

IndicatorKernels SelectIndicatorKernels(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() -> IndicatorKernels {
    return {&IndicatorValues<Physics>, &Level, &Span, &Blending};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectIndicatorKernels);
#endif
