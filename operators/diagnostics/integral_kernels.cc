#include "operators/diagnostics/integral_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/diagnostics/integral_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics>
struct Kernels {
  static constexpr int kDim = Physics::kDim;
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kSize = MotionSize(kDim);
  static constexpr int kMomentum = 2;
  static constexpr int kGradient = kMomentum + kDim;
  static constexpr int kCurl = kGradient + kDim;
  using Motion = Vector<kSize>;

  static void EntropyAndMass(const ReferenceElement& element,
                             const BatchMetrics& metrics,
                             const double* entropy_state,
                             const double* mass_state, double* integrals) {
    const Physics physics(element.scheme.fluid);
    Real entropy = Splat(0);
    Real mass = Splat(0);
    for (int i = 0; i < element.nodes; ++i) {
      const Real weight = Mass(element, metrics, i);
      entropy += weight * physics.Entropy(At<kVariables>(entropy_state, i));
      mass += weight * Reals(mass_state)[i * kVariables];
    }
    Reals(integrals)[kEntropy] = entropy;
    Reals(integrals)[kMass] = mass;
  }

  // Twice the kinetic energy, twice the enstrophy, and 1.
  static HWY_INLINE Vector<3> Densities(const Motion& motion) {
    if constexpr (!Physics::kIsGas) {
      return {Square(motion[1]), Splat(0), Splat(1)};
    }
    const Real inverse = 1.0 / motion[1];
    const Vector<kDim> momentum = Read<kDim>(&motion[kMomentum]);
    const Vector<kDim> velocity = Scaled(inverse, momentum);
    Real swirl = Splat(0);
    for (int c = 0; c < kSize - kCurl; ++c) {
      const int i = c;
      const int j = (c + 1) % kDim;
      swirl += Square(motion[kCurl + c] - motion[kGradient + i] * velocity[j] +
                      motion[kGradient + j] * velocity[i]);
    }
    return {Dot(momentum, velocity), swirl * inverse, Splat(1)};
  }

  static HWY_INLINE void WriteSums(const Vector<3>& sums, double* integrals) {
    Write(Vector<3>{0.5 * sums[0], 0.5 * sums[1], sums[2]},
          Reals(integrals) + kKineticEnergy);
  }

  // The gradients of density and momentum at one node: [axis][variable].
  template <bool kCurved>
  static HWY_INLINE auto Gradient(const ReferenceElement& element,
                                  const BatchMetrics& metrics,
                                  const double* state, int node,
                                  const std::array<int, 3>& index,
                                  Real jacobian) {
    const int n = element.n;
    std::array<Vector<kDim + 1>, kDim> slopes;
    for (int axis = 0, stride = 1; axis < kDim; ++axis, stride *= n) {
      const double* row = &element.basis.derivative.entries[index[axis] * n];
      const Real* line =
          Reals(state) + (node - index[axis] * stride) * kVariables;
      Vector<kDim + 1> sum = Scaled(Splat(row[0]), Read<kDim + 1>(line));
      for (int j = 1; j < n; ++j) {
        sum = PlusScaled(sum, Splat(row[j]),
                         Read<kDim + 1>(line + j * stride * kVariables));
      }
      Write(sum, slopes[axis].data());
    }
    std::array<Vector<kDim + 1>, kDim> gradient;
    for (int axis = 0; axis < kDim; ++axis) {
      if constexpr (kCurved) {
        Vector<kDim> metric;
        for (int r = 0; r < kDim; ++r) {
          metric[r] = Cofactor<kDim>(metrics, node, r)[axis];
        }
        gradient[axis] = WeightedSum(slopes, Scaled(1.0 / jacobian, metric));
      } else {
        gradient[axis] = Scaled(
            2.0 * Reals(metrics.constants)[BatchMetrics::kInverseWidth + axis],
            slopes[axis]);
      }
    }
    return gradient;
  }

  template <bool kCurved>
  static void NodeMotion(const ReferenceElement& element,
                         const BatchMetrics& metrics, const double* state,
                         double* motions, double* integrals) {
    Vector<3> sums = {Splat(0), Splat(0), Splat(0)};
    std::array<int, 3> index = {};
    for (int node = 0; node < element.nodes; ++node) {
      const Real mass = Mass(element, metrics, node);
      Motion motion;
      for (Real& value : motion) value = Splat(0);
      motion[0] = mass * element.inverse_weights[node];
      motion[1] = Reals(state)[node * kVariables];
      if constexpr (Physics::kIsGas) {
        const auto gradient =
            Gradient<kCurved>(element, metrics, state, node, index, motion[0]);
        for (int i = 0; i < kDim; ++i) {
          const int j = (i + 1) % kDim;
          motion[kMomentum + i] = Reals(state)[node * kVariables + 1 + i];
          motion[kGradient + i] = gradient[i][0];
          if (kCurl + i < kSize) {
            motion[kCurl + i] = gradient[i][1 + j] - gradient[j][1 + i];
          }
        }
      }
      if (motions != nullptr) Write(motion, Reals(motions) + node * kSize);
      sums = PlusScaled(sums, mass, Densities(motion));
      for (int axis = 0; axis < kDim && ++index[axis] == element.n; ++axis) {
        index[axis] = 0;
      }
    }
    WriteSums(sums, integrals);
  }

  static void AnyMotion(const ReferenceElement& element,
                        const BatchMetrics& metrics, const double* state,
                        double* motions, double* integrals) {
    (metrics.curved ? NodeMotion<true> : NodeMotion<false>)(element, metrics,
                                                            state, motions,
                                                            integrals);
  }

  static void FinerMotion(const double* motions, const double* weights,
                          int count, double* integrals) {
    Vector<3> sums = {Splat(0), Splat(0), Splat(0)};
    for (int i = 0; i < count; ++i) {
      const Motion motion = At<kSize>(motions, i);
      sums = PlusScaled(sums, weights[i] * motion[0], Densities(motion));
    }
    WriteSums(sums, integrals);
  }
};

IntegralKernels Select(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() -> IntegralKernels {
    using K = Kernels<Physics>;
    return {&K::EntropyAndMass, &K::AnyMotion, &K::FinerMotion};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(Select);

IntegralKernels SelectIntegralKernels(const Scheme& scheme) {
  return HWY_DYNAMIC_DISPATCH(Select)(scheme);
}

}  // namespace nsfr
#endif  // HWY_ONCE
