#include "operators/diagnostics/integral_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/diagnostics/integral_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics>
void EntropyAndMass(const ReferenceElement& element,
                    const BatchMetrics& metrics,
                    Nodal<const States> entropy_state,
                    Nodal<const States> mass_state,
                    PerElement<ElementIntegrals> integrals) {
  const auto physics = Of<Physics>(element.scheme);
  Real entropy = Splat(0);
  Real mass = Splat(0);
  for (int i = 0; i < element.nodes; ++i) {
    const Real weight = Mass(element, metrics, i);
    entropy += weight * physics.Entropy(
                            At<Physics::kVariables>(physics, entropy_state, i));
    mass +=
        weight * Reals(mass_state)[i * Stride<Physics::kVariables>(physics)];
  }
  Reals(integrals)[ElementIntegrals::kEntropy] = entropy;
  Reals(integrals)[ElementIntegrals::kMass] = mass;
}

template <class Physics>
struct Integration {
  using Integrands = typename Physics::Integrands;
  static constexpr int kDim = Integrands::kDim;
  static constexpr int kVariables = Integrands::kVariables;
  static constexpr int kDifferentiated = Integrands::kDifferentiated;
  static constexpr int kPolynomials = Integrands::kPolynomials;

  struct Sums {
    HWY_INLINE Sums() { densities.fill(Splat(0)); }

    HWY_INLINE void Add(Real weight, const Vector<kPolynomials>& polynomials) {
      volume += weight;
      densities =
          PlusScaled(densities, weight, Integrands::Densities(polynomials));
    }

    HWY_INLINE void WriteTo(Real* integrals) const {
      integrals[ElementIntegrals::kVolume] = volume;
      Write(densities, integrals + ElementIntegrals::kFirstDensity);
    }

    Real volume = Splat(0);
    Vector<Integrands::kMeans> densities;
  };

  // Of the first variables at one node, as [axis][variable].
  template <bool kCurved>
  static HWY_INLINE auto Gradient(const ReferenceElement& element,
                                  const BatchMetrics& metrics,
                                  Nodal<const States> state, int node,
                                  const std::array<int, 3>& index,
                                  Real jacobian) {
    const int n = element.n;
    const int variables =
        Stride<Physics::kVariables>(PackingOf<Physics>(element));
    std::array<Vector<kDifferentiated>, kDim> derivatives;
    for (int axis = 0, stride = 1; axis < kDim; ++axis, stride *= n) {
      const double* row = &element.basis.derivative.entries[index[axis] * n];
      const Real* line =
          Reals(state) + (node - index[axis] * stride) * variables;
      Vector<kDifferentiated> sum =
          Scaled(Splat(row[0]), Read<kDifferentiated>(line));
      for (int j = 1; j < n; ++j) {
        sum = PlusScaled(sum, Splat(row[j]),
                         Read<kDifferentiated>(line + j * stride * variables));
      }
      Write(sum, derivatives[axis].data());
    }
    std::array<Vector<kDifferentiated>, kDim> gradient;
    for (int axis = 0; axis < kDim; ++axis) {
      if constexpr (kCurved) {
        Vector<kDim> metric;
        for (int r = 0; r < kDim; ++r) {
          metric[r] = Cofactor<kDim>(metrics, node, r)[axis];
        }
        gradient[axis] =
            WeightedSum(derivatives, Scaled(1.0 / jacobian, metric));
      } else {
        gradient[axis] = Scaled(
            2.0 * Reals(metrics.constants)[BatchMetrics::kInverseWidth + axis],
            derivatives[axis]);
      }
    }
    return gradient;
  }

  template <bool kCurved>
  static void AtNodes(const ReferenceElement& element,
                      const BatchMetrics& metrics, Nodal<const States> state,
                      Points<Polynomials> polynomials,
                      PerElement<ElementIntegrals> integrals) {
    Sums sums;
    std::array<int, 3> index = {};
    for (int node = 0; node < element.nodes; ++node) {
      const Real mass = Mass(element, metrics, node);
      const Real jacobian = mass * element.inverse_weights[node];
      const auto values = Integrands::Polynomials(
          Read<kVariables>(Address<Physics::kVariables>(
              PackingOf<Physics>(element), state, node)),
          Gradient<kCurved>(element, metrics, state, node, index, jacobian));
      if (!polynomials.empty()) {
        Real* to = Reals(polynomials) + node * (1 + kPolynomials);
        *to = jacobian;
        Write(values, to + 1);
      }
      sums.Add(mass, values);
      for (int axis = 0; axis < kDim && ++index[axis] == element.n; ++axis) {
        index[axis] = 0;
      }
    }
    sums.WriteTo(Reals(integrals));
  }

  static void AtAnyNodes(const ReferenceElement& element,
                         const BatchMetrics& metrics, Nodal<const States> state,
                         Points<Polynomials> polynomials,
                         PerElement<ElementIntegrals> integrals) {
    (metrics.curved ? AtNodes<true> : AtNodes<false>)(element, metrics, state,
                                                      polynomials, integrals);
  }

  static void AtPoints(Points<const Polynomials> polynomials,
                       const double* weights, int count,
                       PerElement<ElementIntegrals> integrals) {
    Sums sums;
    for (int i = 0; i < count; ++i) {
      const Real* from = Reals(polynomials) + i * (1 + kPolynomials);
      sums.Add(weights[i] * *from, Read<kPolynomials>(from + 1));
    }
    sums.WriteTo(Reals(integrals));
  }
};

void OfScalar(const ReferenceElement& element, const BatchMetrics& metrics,
              Nodal<const States> state, Nodal<const States> conserved,
              int variable, PerElement<ScalarIntegrals> integrals) {
  Vector<ScalarIntegrals::kCount> found = {Splat(0), Splat(0), Splat(-kVast),
                                           Splat(-kVast)};
  auto& [total, square, negated_least, most] = found;
  for (int node = 0; node < element.nodes; ++node) {
    const Real* u = Reals(state) + node * element.variables;
    const Real weight = Mass(element, metrics, node);
    const Real value = u[variable] / u[0];
    total += weight * Reals(conserved)[node * element.variables + variable];
    square += weight * u[variable] * value;
    negated_least = Max(negated_least, -value);
    most = Max(most, value);
  }
  Write(found, Reals(integrals));
}

IntegralKernels SelectIntegralKernels(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() -> IntegralKernels {
    using K = Integration<Physics>;
    return {&EntropyAndMass<Physics>, &K::AtAnyNodes, &K::AtPoints, &OfScalar};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectIntegralKernels);
#endif
