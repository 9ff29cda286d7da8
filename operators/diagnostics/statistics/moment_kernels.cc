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
  // The transported variables come last, and have a loop of their own.
  constexpr int kVariables = Physics::kVariables - kTransportedOf<Physics>;
  // The place of the one other input that has a variance.
  constexpr int kVarying =
      Physics::kHasMomentum
          ? PlaceOf(Role::kEnergy, Physics::Model::kState, kDim)
          : 0;
  constexpr int kStresses = Physics::kHasMomentum ? kDim * (kDim + 1) / 2 : 0;
  const auto physics = Of<Physics>(element.scheme);
  const Real share = Splat(given_share);
  const int nodes = element.nodes;
  const int variables = Stride<Physics::kVariables>(physics);
  const int scalars = variables - kVariables;
  // `own` holds all but the moments of those, and `place` says where each is
  // stored.
  constexpr int kSize = kVariables + 1 + kStresses;
  const int parts = lanes / kLanes;
  const auto place = [&](int i) NSFR_INLINE {
    return (i + (i < kVariables    ? 0
                 : i == kVariables ? scalars
                                   : 2 * scalars)) *
           parts;
  };
  for (int at = 0; at < nodes * parts; ++at) {
    const int part = at & (parts - 1);
    Real* stored = Reals(moments) + (at - part) * (kSize + 2 * scalars) + part;
    const Real* u = Reals(state) + (at - part) * variables + part;
    Vector<kSize> own;
    Unrolled<kSize>([&](int i) NSFR_INLINE {
      // The loop is bound by memory. The next batch follows this one.
      __builtin_prefetch(stored + kAhead + i * parts, 1);
      own[i] = stored[place(i)];
    });
    const auto inputs = Physics::ToInputs(physics.ToPrimitive(
        Generate<Physics::kVariables>([&](int i) NSFR_INLINE {
          __builtin_prefetch(u + kAhead / 2 + i * parts);
          return u[PlaceInMemory<Physics::kVariables>(physics, i) * parts];
        })));
    const auto change = Difference(Read<kVariables>(inputs.data()),
                                   Read<kVariables>(own.data()));
    own[kVarying] += share * change[kVarying];
    own[kVariables] =
        (1.0 - share) * (own[kVariables] + share * Square(change[kVarying]));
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
      Unrolled<kTransportedOf<Physics>>([&](int k) NSFR_INLINE {
        if (k >= scalars) return;
        Real& mean = stored[(kVariables + k) * parts];
        Real& variance = stored[(variables + 1 + k) * parts];
        const Real away = inputs[kVariables + k] - mean;
        mean += by_mass * away;
        variance = kept * (variance + by_mass * Square(away));
      });
    }
    Unrolled<kSize>([&](int i) NSFR_INLINE { stored[place(i)] = own[i]; });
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
