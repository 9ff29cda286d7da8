// The flux kernels for one physics, two-point flux and kind of geometry.
#if defined(NSFR_OPERATORS_FLUX_DIFFERENCING_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_FLUX_DIFFERENCING_INL_H_
#undef NSFR_OPERATORS_FLUX_DIFFERENCING_INL_H_
#else
#define NSFR_OPERATORS_FLUX_DIFFERENCING_INL_H_
#endif

#include "flux/dissipation-inl.h"
#include "operators/kernel-inl.h"
#include "operators/prefetcher.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Physics, class Flux, bool kCurved>
struct FluxDifferencing {
  static constexpr int kDim = Physics::kDim;
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kNodeSize = Physics::kNodeSize;
  using State = typename Physics::State;
  using Node = typename Physics::Node;

  static HWY_INLINE State ReadState(const Real* from, const Axes<kDim>& axes) {
    State state;
    for (int v = 0; v < kVariables; ++v)
      state[v] = from[Physics::Slot(v, axes)];
    return state;
  }

  static HWY_INLINE void WriteState(const State& state, const Axes<kDim>& axes,
                                    Real* to) {
    for (int v = 0; v < kVariables; ++v) to[Physics::Slot(v, axes)] = state[v];
  }

  // The half normal between two nodes, from the mean of their cofactors. A
  // Cartesian element's cofactor is in the weight already.
  static HWY_INLINE auto HalfNormal(Real weight, const Vector<kDim>& a,
                                    const Vector<kDim>& b) {
    if constexpr (kCurved) {
      return GeneralNormal<kDim>{Scaled(weight, Sum(a, b))};
    } else {
      return AxisNormal<kDim>{weight};
    }
  }

  static HWY_INLINE Real AxisWeight(const Shape& shape, int axis) {
    return kCurved ? Splat(0.25)
                   : 0.5 * Reals(shape.constants)[Shape::kArea + axis];
  }

  static HWY_INLINE Vector<kDim> NodeCofactor(const Shape& shape, int node,
                                              int axis) {
    return kCurved ? Cofactor<kDim>(shape, node, axis) : Vector<kDim>{};
  }

  static HWY_INLINE Vector<kDim> EndCofactor(const Element& element,
                                             const Shape& shape, int face,
                                             int i) {
    return kCurved ? FaceCofactor<kDim>(element, shape, face, i)
                   : Vector<kDim>{};
  }

  static void Face(const Element& element, const Shape& shape, int face,
                   FaceView inner_nodes, const double* outer_nodes,
                   double* fluxes) {
    const Physics physics(element.scheme.fluid);
    const Dissipation dissipation = element.scheme.dissipation;
    const Axes<kDim> axes(kCurved ? 0 : face / 2);
    const Real axis_weight = OutwardSign(face) * AxisWeight(shape, face / 2);
    const int count = element.face_nodes;
    const double* weights = element.face_weights.data();
    for (int i = 0; i < count; ++i) {
      const Real* inside =
          Reals(inner_nodes.data) + inner_nodes.nodes[i] * kNodeSize;
      const Real* outside = Reals(outer_nodes) + i * kNodeSize;
      const Node inner = Physics::ReadNode(inside, axes);
      const Node outer = Physics::ReadNode(outside, axes);
      const Vector<kDim> cofactor = EndCofactor(element, shape, face, i);
      const auto normal =
          HalfNormal(weights[i] * axis_weight, cofactor, cofactor);
      State flux = Flux::Between(physics, inner, outer, normal);
      if (dissipation == Dissipation::kLaxFriedrichs ||
          dissipation == Dissipation::kFullSpeed) {
        flux = Difference(
            flux, LaxFriedrichs(physics, inner, outer, normal,
                                dissipation == Dissipation::kFullSpeed));
      }
      WriteState(flux, axes, Reals(fluxes) + i * kVariables);
    }
    for (int i = 0; dissipation == Dissipation::kRoe && i < count; ++i) {
      const Vector<kDim> cofactor = EndCofactor(element, shape, face, i);
      const Real* inside =
          Reals(inner_nodes.data) + inner_nodes.nodes[i] * kNodeSize;
      const State upwind =
          Roe(physics, Physics::ReadNode(inside, axes),
              Physics::ReadNode(Reals(outer_nodes) + i * kNodeSize, axes),
              HalfNormal(weights[i] * axis_weight, cofactor, cofactor));
      Real* flux = Reals(fluxes) + i * kVariables;
      WriteState(Difference(ReadState(flux, axes), upwind), axes, flux);
    }
  }

  // N is the line's length, or 0 to take it at run time.
  template <int N>
  static void Volume(const Element& element, const Shape& given_shape,
                     const double* node_data, const double* face_nodes,
                     const double* face_fluxes, double* residual_data,
                     Prefetcher& ahead) {
    const Physics physics(element.scheme.fluid);
    const Shape shape = given_shape;
    const int n = N > 0 ? N : element.n;
    const int lines = element.face_nodes;
    const bool hybrid = element.hybrid;
    const double* skew = element.basis.skew.entries.data();
    const double* ends = element.basis.ends.entries.data();

    for (int axis = 0; axis < kDim; ++axis) {
      const Axes<kDim> axes(kCurved ? 0 : axis);
      const int stride = element.stride(axis);
      const int* first_nodes = element.in_volume.Nodes(2 * axis);
      for (int line = 0; line < lines; ++line) {
        ahead.Step();
        const int first = first_nodes[line];
        const Real weight =
            element.face_weights[line] * AxisWeight(shape, axis);
        const Real* nodes = Reals(node_data) + first * kNodeSize;
        Real* residual = Reals(residual_data) + first * kVariables;
        const int node_step = stride * kNodeSize;
        const int step = stride * kVariables;

        // Each end of the line gives up its face flux. On Gauss nodes it first
        // trades a two-point flux with every node.
        for (int side = 0; side < 2; ++side) {
          const int face = 2 * axis + side;
          const int end = face * lines + line;
          State outflow =
              ReadState(Reals(face_fluxes) + end * kVariables, axes);
          if (!hybrid) {
            Real* at = residual + side * (n - 1) * step;
            WriteState(Difference(ReadState(at, axes), outflow), axes, at);
            continue;
          }
          const Node b =
              Physics::ReadNode(Reals(face_nodes) + end * kNodeSize, axes);
          const Vector<kDim> cofactor = EndCofactor(element, shape, face, line);
          const Real outward = OutwardSign(face) * weight;
          std::array<State, (N > 0 ? N : kMaxDegree + 1)> traded;
          for (int i = 0; i < n; ++i) {
            traded[i] = Flux::Between(
                physics, Physics::ReadNode(nodes + i * node_step, axes), b,
                HalfNormal(ends[side * n + i] * outward, cofactor,
                           NodeCofactor(shape, first + i * stride, axis)));
            outflow = Difference(outflow, traded[i]);
          }
          for (int i = 0; i < n; ++i) {
            const State lost =
                PlusScaled(traded[i], Splat(ends[side * n + i]), outflow);
            Real* at = residual + i * step;
            WriteState(Difference(ReadState(at, axes), lost), axes, at);
          }
        }

        // The flux is symmetric and the operator skew: one visit to each pair.
        for (int i = 0; i + 1 < n; ++i) {
          const Node a = Physics::ReadNode(nodes + i * node_step, axes);
          const Vector<kDim> cofactor =
              NodeCofactor(shape, first + i * stride, axis);
          State sum = ReadState(residual + i * step, axes);
          for (int j = i + 1; j < n; ++j) {
            const State flux = Flux::Between(
                physics, a, Physics::ReadNode(nodes + j * node_step, axes),
                HalfNormal(skew[i * n + j] * weight, cofactor,
                           NodeCofactor(shape, first + j * stride, axis)));
            sum = Difference(sum, flux);
            Real* at = residual + j * step;
            WriteState(Sum(ReadState(at, axes), flux), axes, at);
          }
          WriteState(sum, axes, residual + i * step);
        }
      }
    }
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_FLUX_DIFFERENCING_INL_H_
