// The flux kernels for one physics, two-point flux and kind of geometry.
#if defined(NSFR_OPERATORS_CONVECTION_FLUX_DIFFERENCING_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_CONVECTION_FLUX_DIFFERENCING_INL_H_
#undef NSFR_OPERATORS_CONVECTION_FLUX_DIFFERENCING_INL_H_
#else
#define NSFR_OPERATORS_CONVECTION_FLUX_DIFFERENCING_INL_H_
#endif

#include "flux/dissipation-inl.h"
#include "operators/simd/kernel-inl.h"
#include "operators/simd/lookahead.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// Makes the compiler put `values` in memory here, rather than run out of
// registers by holding on to them.
HWY_INLINE void Spill(void* values) {
  asm volatile("" : : "r"(values) : "memory");
}

HWY_INLINE bool IsLaxFriedrichs(Dissipation dissipation) {
  switch (dissipation) {
    case Dissipation::kLaxFriedrichs:
    case Dissipation::kFullSpeed:
      return true;
    case Dissipation::kNone:
    case Dissipation::kRoe:
      break;
  }
  return false;
}

template <class Physics, class Flux, bool kCurved>
struct FluxDifferencing {
  static constexpr int kDim = Physics::kDim;
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kPrimitiveSize = Physics::kPrimitiveSize;
  using State = typename Physics::State;
  using Primitive = typename Physics::Primitive;
  using Means = typename Flux::Means;

  static HWY_INLINE State ReadState(const Real* from, const Axes<kDim>& axes) {
    return Generate<kVariables>(
        [&](int v) NSFR_INLINE { return from[Physics::StoredIndex(v, axes)]; });
  }

  static HWY_INLINE void WriteState(const State& state, const Axes<kDim>& axes,
                                    Real* to) {
    Unrolled<kVariables>([&](int v) NSFR_INLINE {
      to[Physics::StoredIndex(v, axes)] = state[v];
    });
  }

  // The half normal between two nodes, from the mean of their cofactors. A
  // Cartesian element's cofactor is in the weight already.
  static HWY_INLINE auto HalfNormal(const Axes<kDim>& axes, Real weight,
                                    const Vector<kDim>& a,
                                    const Vector<kDim>& b) {
    if constexpr (kCurved) {
      return GeneralNormal<kDim>{Scaled(weight, Sum(a, b))};
    } else {
      return AxisNormal<kDim>{weight, axes.stored[0]};
    }
  }

  static HWY_INLINE Real AxisWeight(const BatchMetrics& metrics, int axis) {
    return kCurved ? Splat(0.25)
                   : 0.5 * Reals(metrics.constants)[BatchMetrics::kArea + axis];
  }

  static HWY_INLINE Vector<kDim> EndCofactor(const ReferenceElement& element,
                                             const BatchMetrics& metrics,
                                             int face, int i) {
    return kCurved ? FaceCofactor<kDim>(element, metrics, face, i)
                   : Vector<kDim>{};
  }

  static void Face(const ReferenceElement& element, const BatchMetrics& metrics,
                   int face, FaceView<Primitives> below,
                   FaceView<Primitives> above, Facial<States> fluxes) {
    const auto physics = Of<Physics>(element.scheme);
    const Dissipation dissipation = element.scheme.dissipation;
    const Axes<kDim> axes(kCurved ? 0 : face / 2);
    const Real axis_weight = AxisWeight(metrics, face / 2);
    const int count = element.face_nodes;
    const double* weights = element.face_weights.data();
    const auto node = [&](FaceView<Primitives> side, int i) NSFR_INLINE {
      return Physics::ReadPrimitive(
          Reals(side.values) + side.nodes[i] * kPrimitiveSize, axes);
    };
    const auto normal = [&](int i) NSFR_INLINE {
      const Vector<kDim> cofactor = EndCofactor(element, metrics, face, i);
      return HalfNormal(axes, weights[i] * axis_weight, cofactor, cofactor);
    };
    const bool lax_friedrichs = IsLaxFriedrichs(dissipation);

    for (int i = 0; i < count; ++i) {
      const Primitive a = node(below, i);
      const Primitive b = node(above, i);
      State flux = Flux::Between(physics, a, b, Flux::Prepare(a, b), normal(i));
      if (lax_friedrichs) {
        flux = PlusScaled(
            flux,
            LaxFriedrichsSpeed(physics, a, b, normal(i),
                               dissipation == Dissipation::kFullSpeed),
            Difference(physics.ToState(a), physics.ToState(b)));
      }
      WriteState(flux, axes, Reals(fluxes) + i * kVariables);
    }
    for (int i = 0; dissipation == Dissipation::kRoe && i < count; ++i) {
      Real* flux = Reals(fluxes) + i * kVariables;
      WriteState(
          Difference(ReadState(flux, axes),
                     physics.Roe(node(below, i), node(above, i), normal(i))),
          axes, flux);
    }
  }

  // Calls work(i) for begin <= i < n. N is n, or 0 if only known at run time.
  template <int N, class Work>
  static void Loop(int begin, int n, Work work) {
    if constexpr (N > 0) {
      Unrolled<N>([&](int i) {
        if (i >= begin) work(i);
      });
    } else {
#pragma GCC unroll 1
      for (int i = begin; i < n; ++i) work(i);
    }
  }

  struct End {
    const Real* flux;
    const Real* node;  // Only on Gauss nodes, as is the cofactor.
    Vector<kDim> cofactor;
  };

  // One line of nodes, turned so that it runs along the first axis. All its
  // means come first, and then its fluxes while the sums are in registers.
  template <int N>
  struct Line {
    static constexpr int kCapacity = N > 0 ? N : kMaxDegree + 1;

    HWY_INLINE Primitive PrimitiveAt(int i) const {
      return Physics::ReadPrimitive(primitives + i * stride * kPrimitiveSize,
                                    axes);
    }
    HWY_INLINE Vector<kDim> CofactorAt(int i) const {
      if constexpr (!kCurved) return {};
      return Read<kDim>(cofactors + i * stride * kDim * kDim);
    }
    HWY_INLINE State ResidualAt(int i) const {
      return ReadState(residual + i * stride * kVariables, axes);
    }

    // Gauss nodes exchange fluxes with each end of the line too.
    template <bool kGauss>
    void AddDifferences(const Physics& physics, const LineBasis& basis,
                        const std::array<End, 2>& ends) const {
      std::array<std::array<Means, kCapacity + 2>, kCapacity> means;
      Loop<N>(0, n, [&](int i) {
        const Primitive a = PrimitiveAt(i);
        Loop<N>(i + 1, n,
                [&](int j) { means[i][j] = Flux::Prepare(a, PrimitiveAt(j)); });
        Unrolled<kGauss ? 2 : 0>([&](int side) {
          means[i][kCapacity + side] =
              Flux::Prepare(a, Physics::ReadPrimitive(ends[side].node));
        });
      });
      Spill(&means);

      std::array<State, kCapacity> sums;
      if (fresh) {
        Loop<N>(0, n, [&](int i) { Write(State{}, sums[i].data()); });
      } else {
        Loop<N>(0, n, [&](int i) { Write(ResidualAt(i), sums[i].data()); });
      }
      Unrolled<2>([&](int side) {
        State outflow = ReadState(ends[side].flux, axes);
        if (side == 0) outflow = Scaled(Splat(-1), outflow);
        if constexpr (!kGauss) {
          State& sum = sums[side * (n - 1)];
          Write(Difference(sum, outflow), sum.data());
          return;
        }
        // This row extrapolates to the end; its transpose lifts what is left
        // there.
        const double* row = &basis.ends.entries[side * n];
        const Primitive b = Physics::ReadPrimitive(ends[side].node, axes);
        const Real outward = side == 0 ? -weight : weight;
        Loop<N>(0, n, [&](int i) {
          const State flux = Flux::Between(
              physics, PrimitiveAt(i), b, means[i][kCapacity + side],
              HalfNormal(axes, row[i] * outward, CofactorAt(i),
                         ends[side].cofactor));
          Write(Difference(sums[i], flux), sums[i].data());
          outflow = Difference(outflow, flux);
        });
        Loop<N>(0, n, [&](int i) {
          Write(PlusScaled(sums[i], Splat(-row[i]), outflow), sums[i].data());
        });
      });

      // The flux is symmetric and the operator skew: one visit to each pair.
      const double* skew = basis.skew.entries.data();
      Loop<N>(0, n, [&](int i) {
        const Primitive a = PrimitiveAt(i);
        State sum = Read<kVariables>(sums[i].data());
        Loop<N>(i + 1, n, [&](int j) {
          const State flux =
              Flux::Between(physics, a, PrimitiveAt(j), means[i][j],
                            HalfNormal(axes, skew[i * n + j] * weight,
                                       CofactorAt(i), CofactorAt(j)));
          sum = Difference(sum, flux);
          Write(Sum(sums[j], flux), sums[j].data());
        });
        WriteState(sum, axes, residual + i * stride * kVariables);
      });
    }

    int n;
    ptrdiff_t stride;
    Axes<kDim> axes;
    Real weight;
    const Real* primitives;
    const Real* cofactors;
    Real* residual;
    bool fresh;  // The residual holds nothing yet.
  };

  // The loops above are inlined all at once, here. Forcing each level in turn
  // would have GCC optimise the same code ten times over.
  template <int N, bool kGauss>
  static HWY_FLATTEN void Volume(
      const ReferenceElement& element, const BatchMetrics& metrics,
      Nodal<const Primitives> primitives,
      OnFaces<const Primitives> face_primitives,
      std::array<OnSides<const States>, 2> face_fluxes, Nodal<States> residual,
      bool started, Lookahead& lookahead) {
    const auto physics = Of<Physics>(element.scheme);
    const int n = N > 0 ? N : element.n;
    const int lines = element.face_nodes;
    const int share = lookahead.lines() / (lines * kDim) + 1;
    // In 3D, a plane's lines along both its axes come while it is in the cache.
    const int planes = kDim == 3 ? n : 1;
    const int visits = (element.dimension - 1) * planes + 1;
#pragma GCC unroll 1
    for (int visit = 0; visit < visits; ++visit) {
      const bool last = visit + 1 == visits;
      const int axis = last ? element.dimension - 1 : visit % 2;
      const int begin = last ? 0 : visit / 2 * n;
      const int end = last ? lines : begin + n;
      const Axes<kDim> axes(kCurved ? 0 : axis);
      const ptrdiff_t stride = element.stride(axis);
      const int* first_nodes = element.in_volume.Nodes(2 * axis);
      for (int index = begin; index < end; ++index) {
        lookahead.Fetch(share);
        const int first = first_nodes[index];
        const Line<N> line = {
            n,
            stride,
            axes,
            element.face_weights[index] * AxisWeight(metrics, axis),
            Reals(primitives) + first * kPrimitiveSize,
            kCurved ? Reals(metrics.cofactors) + (first * kDim + axis) * kDim
                    : nullptr,
            Reals(residual) + first * kVariables,
            axis == 0 && !started};
        std::array<End, 2> ends;
        Unrolled<2>([&](int side) {
          const int face = 2 * axis + side;
          ends[side].flux =
              Reals(face_fluxes[side]) + (axis * lines + index) * kVariables;
          if constexpr (!kGauss) return;
          ends[side].node =
              Reals(face_primitives) + (face * lines + index) * kPrimitiveSize;
          ends[side].cofactor = EndCofactor(element, metrics, face, index);
        });
        line.template AddDifferences<kGauss>(physics, element.basis, ends);
      }
    }
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_CONVECTION_FLUX_DIFFERENCING_INL_H_
