#include "operators/diagnostics/statistics/moment_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/diagnostics/statistics/moment_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

constexpr int kAhead = 192;  // The vectors between a prefetch and its use.

// The updates are West's (Commun. ACM 22, 1979). They work on differences from
// the mean, so a faint sound is not lost in the square of the pressure.
template <class Physics>
void AddMoments(const ReferenceElement& element, int lanes,
                Nodal<const States> state, double given_share,
                Nodal<Moments> moments) {
  constexpr int kDim = Physics::kDim;
  constexpr int kVariables = Physics::kVariables;
  constexpr int kLast = kVariables - 1;
  constexpr int kStresses = Physics::kHasMomentum ? kDim * (kDim + 1) / 2 : 0;
  const auto physics = Of<Physics>(element.scheme);
  const Real share = Splat(given_share);
  const int nodes = element.nodes;
  constexpr int kSize = kVariables + 1 + kStresses;
  const int parts = lanes / kLanes;
  for (int at = 0; at < nodes * parts; ++at) {
    const int part = at & (parts - 1);
    Real* stored = Reals(moments) + (at - part) * kSize + part;
    const Real* u = Reals(state) + (at - part) * kVariables + part;
    Vector<kSize> own;
    Unrolled<kSize>([&](int i) NSFR_INLINE {
      // The loop is bound by memory. The next batch follows this one.
      __builtin_prefetch(stored + kAhead + i * parts, 1);
      own[i] = stored[i * parts];
    });
    const auto inputs = Physics::ToInputs(
        physics.ToPrimitive(Generate<kVariables>([&](int i) NSFR_INLINE {
          __builtin_prefetch(u + kAhead / 2 + i * parts);
          return u[i * parts];
        })));
    const auto change = Difference(inputs, Read<kVariables>(own.data()));
    own[kLast] += share * change[kLast];
    own[kVariables] =
        (1.0 - share) * (own[kVariables] + share * Square(change[kLast]));
    if constexpr (Physics::kHasMomentum) {
      own[0] += share * change[0];
      const Real by_mass =
          Min(share * inputs[0] * Reciprocal(own[0]), Splat(1));
      Unrolled<kDim>(
          [&](int i) NSFR_INLINE { own[1 + i] += by_mass * change[1 + i]; });
      Real* stresses = &own[kVariables + 1];
      const Real kept = given_share == 1 ? Splat(0) : 1.0 - by_mass;
      Unrolled<kStresses>([&](int i) NSFR_INLINE {
        const std::array<int, 2> axes = StressAxes(kDim, i);
        stresses[i] = kept * (stresses[i] + by_mass * change[1 + axes[0]] *
                                                change[1 + axes[1]]);
      });
    }
    Unrolled<kSize>([&](int i) NSFR_INLINE { stored[i * parts] = own[i]; });
  }
}

MomentKernels SelectMomentKernels(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() {
    return MomentKernels{&AddMoments<Physics>};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectMomentKernels);
#endif
