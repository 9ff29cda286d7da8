// The volume kernel for one equation, two-point flux and kind of geometry.
#if defined(NSFR_OPERATORS_STAGE_CONVECTION_FLUX_DIFFERENCING_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_STAGE_CONVECTION_FLUX_DIFFERENCING_INL_H_
#undef NSFR_OPERATORS_STAGE_CONVECTION_FLUX_DIFFERENCING_INL_H_
#else
#define NSFR_OPERATORS_STAGE_CONVECTION_FLUX_DIFFERENCING_INL_H_
#endif

#include <algorithm>

#include "operators/simd/kernel-inl.h"
#include "operators/simd/lookahead.h"
#include "operators/simd/physics-inl.h"
#include "operators/stage/convection/flux_frame-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The node sets that a kernel serves.
enum class Nodes { kLobatto, kGauss, kEither };

template <class Physics, class Flux, bool kCurved>
struct FluxDifferencing {
  static constexpr int kDim = Physics::kDim;
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kPrimitiveSize = Physics::kPrimitiveSize;
  using State = typename Physics::State;
  using Primitive = typename Physics::Primitive;
  using Frame = FluxFrame<Physics, kCurved>;

  // Calls work(i) for begin <= i < n. N is n, or 0 if only known at run time.
  template <int N, class Work>
  static HWY_INLINE void Loop(int begin, int n, Work work) {
    if constexpr (N > 0) {
      Unrolled<N>([&](int i) NSFR_INLINE {
        if (i >= begin) work(i);
      });
    } else {
#pragma GCC unroll 1
      for (int i = begin; i < n; ++i) work(i);
    }
  }

  // The data of the face at one end of a line of nodes.
  struct End {
    const Real* flux;
    const Real* node;  // This and the members below serve only Gauss nodes.
    Vector<kDim> cofactor;
    Real* remainder;  // Null if it is not wanted.
  };

  // One line of nodes, turned so that it runs along the first axis.
  template <int N>
  struct Line {
    static constexpr int kCapacity = N > 0 ? N : kMaxDegree + 1;

    HWY_INLINE Primitive PrimitiveAt(int i) const {
      return ReadPrimitive<Physics>(
          packing, primitives + i * stride * Stride<kPrimitiveSize>(packing),
          axes);
    }
    HWY_INLINE Vector<kDim> CofactorAt(int i) const {
      if constexpr (!kCurved) return {};
      return Read<kDim>(cofactors + i * stride * kDim * kDim);
    }
    HWY_INLINE State ResidualAt(int i) const {
      return Frame::ReadState(
          packing, residual + i * stride * Stride<kVariables>(packing), axes);
    }

    // Prefetches a node into the L1 cache, which a large batch does not fit.
    HWY_INLINE void FetchNode(ptrdiff_t node) const {
      Unrolled<kPrimitiveSize>([&](int i) NSFR_INLINE {
        __builtin_prefetch(primitives + node * Stride<kPrimitiveSize>(packing) +
                           i);
      });
      Unrolled<kVariables>([&](int i) NSFR_INLINE {
        __builtin_prefetch(residual + node * Stride<kVariables>(packing) + i);
      });
      Unrolled<kCurved ? kDim : 0>([&](int i) NSFR_INLINE {
        __builtin_prefetch(cofactors + node * kDim * kDim + i);
      });
    }

    // Subtracts the line's flux differences and lifted face fluxes from its
    // residual. Gauss nodes also exchange two-point fluxes with each end.
    template <Nodes kNodes>
    HWY_INLINE void AddDifferences(const Physics& physics,
                                   const LineBasis& basis, bool gauss,
                                   const std::array<End, 2>& ends,
                                   Fetcher& ahead) const {
      std::array<State, kCapacity> sums;
      if (fresh) {
        Loop<N>(0, n,
                [&](int i) NSFR_INLINE { Write(State{}, sums[i].data()); });
      } else {
        Loop<N>(0, n, [&](int i) NSFR_INLINE {
          Write(ResidualAt(i), sums[i].data());
        });
      }
      Loop<kNodes == Nodes::kEither ? 0 : 2>(0, 2, [&](int side) NSFR_INLINE {
        State outflow = Frame::ReadState(packing, ends[side].flux, axes);
        if (side == 0) outflow = Scaled(Splat(-1), outflow);
        if (kNodes == Nodes::kLobatto || !gauss) {
          State& sum = sums[side * (n - 1)];
          Write(Difference(sum, outflow), sum.data());
          return;
        }
        // This row extrapolates to the end; its transpose lifts what is left
        // there.
        const double* row = &basis.ends.entries[side * n];
        const Primitive b =
            ReadPrimitive<Physics>(packing, ends[side].node, axes);
        const Real outward = side == 0 ? -weight : weight;
        Loop<N>(0, n, [&](int i) NSFR_INLINE {
          const State flux = Flux::Between(
              physics, PrimitiveAt(i), b,
              Frame::HalfNormal(axes, row[i] * outward, CofactorAt(i),
                                ends[side].cofactor));
          Write(Difference(sums[i], flux), sums[i].data());
          outflow = Difference(outflow, flux);
          ahead.Fetch();
        });
        if (HWY_UNLIKELY(ends[side].remainder != nullptr))
          Frame::WriteState(packing, outflow, axes, ends[side].remainder);
        if constexpr (kTransportedOf<Physics> != 0) {
          Vector<kTransportedOf<Physics>> at_face = {};
          Loop<N>(0, n, [&](int i) NSFR_INLINE {
            at_face =
                PlusScaled(at_face, Splat(row[i]), PrimitiveAt(i).scalars);
          });
          Loop<N>(0, n, [&](int i) NSFR_INLINE {
            Write(PlusScaled(sums[i], Splat(-row[i]),
                             Physics::Lifted(outflow, PrimitiveAt(i), at_face)),
                  sums[i].data());
          });
        } else {
          Loop<N>(0, n, [&](int i) NSFR_INLINE {
            Write(PlusScaled(sums[i], Splat(-row[i]), outflow), sums[i].data());
          });
        }
      });

      // The flux is symmetric and the operator skew: one visit to each pair.
      const double* skew = basis.skew.entries.data();
      Loop<N>(0, n, [&](int i) NSFR_INLINE {
        if (N == 0 && !gauss) FetchNode(i * stride + to_next);
        const Primitive a = PrimitiveAt(i);
        const Vector<kDim> cofactor = CofactorAt(i);
        State sum = Read<kVariables>(sums[i].data());
        Loop<N>(i + 1, n, [&](int j) NSFR_INLINE {
          const State flux =
              Flux::Between(physics, a, PrimitiveAt(j),
                            Frame::HalfNormal(axes, skew[i * n + j] * weight,
                                              cofactor, CofactorAt(j)));
          ahead.Fetch();
          sum = Difference(sum, flux);
          Write(Sum(sums[j], flux), sums[j].data());
        });
        Frame::WriteState(packing, sum, axes,
                          residual + i * stride * Stride<kVariables>(packing));
      });
    }

    PackingOf<Physics> packing;
    int n;
    ptrdiff_t stride;
    Axes<kDim> axes;
    Real weight;
    const Real* primitives;
    const Real* cofactors;
    Real* residual;
    bool fresh;         // True if the residual is to be overwritten.
    ptrdiff_t to_next;  // The offset of the next line, in nodes.
  };

  // The VolumeKernel of flux_kernels.h. N is the number of nodes along a line,
  // or 0 if that is known only at run time.
  template <int N, Nodes kNodes>
  static HWY_FLATTEN void Volume(
      const ReferenceElement& element, const BatchMetrics& metrics,
      Nodal<const Primitives> primitives,
      OnFaces<const Primitives> face_primitives,
      std::array<OnSides<const States>, 2> face_fluxes, Nodal<States> residual,
      bool accumulate, OnFaces<States> remainders) {
    const auto physics = Of<Physics>(element.scheme);
    const PackingOf<Physics> packing(element);
    const int n = N > 0 ? N : element.n;
    const int lines = element.face_nodes;
    const bool gauss = kNodes == Nodes::kEither ? element.on_gauss_nodes()
                                                : kNodes == Nodes::kGauss;
    Fetcher ahead;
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
        const int first = first_nodes[index];
        const Line<N> line = {
            packing,
            n,
            stride,
            axes,
            element.face_weights[index] * Frame::AxisWeight(metrics, axis),
            Reals(primitives) + first * Stride<kPrimitiveSize>(packing),
            kCurved ? Reals(metrics.cofactors) + (first * kDim + axis) * kDim
                    : nullptr,
            Reals(residual) + first * Stride<kVariables>(packing),
            axis == 0 && !accumulate,
            first_nodes[std::min(index + 1, lines - 1)] - first};
        std::array<End, 2> ends;
        Unrolled<2>([&](int side) NSFR_INLINE {
          const int face = 2 * axis + side;
          ends[side].flux =
              Reals(face_fluxes[side]) +
              (axis * lines + index) * Stride<kVariables>(packing);
          if (kNodes == Nodes::kLobatto || !gauss) return;
          ends[side].node =
              Reals(face_primitives) +
              (face * lines + index) * Stride<kPrimitiveSize>(packing);
          ends[side].cofactor =
              Frame::EndCofactor(element, metrics, face, index);
          ends[side].remainder =
              remainders.empty()
                  ? nullptr
                  : Reals(remainders) +
                        (face * lines + index) * Stride<kVariables>(packing);
        });
        line.template AddDifferences<kNodes>(physics, element.basis, gauss,
                                             ends, ahead);
      }
    }
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_FLUX_DIFFERENCING_INL_H_
