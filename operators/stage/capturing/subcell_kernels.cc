#include "operators/stage/capturing/subcell_kernels.h"

// Flattened in one go, for the reason that flux_kernels.cc gives.
#if defined(__GNUC__) && !defined(__clang__)
#define always_inline unused
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/capturing/subcell_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/hll-inl.h"
#include "operators/simd/physics-inl.h"
#include "operators/stage/convection/flux_frame-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// Relative to the terms of v . u, a smaller sum of dv . du is round-off.
constexpr double kUniform = kSingle ? 1e-11 : 1e-24;

template <class First, class... Rest>
First FirstOf(List<First, Rest...> list);

// The spacings around an inner node.
struct Stencil {
  double to_lower_node;
  double to_upper_node;
  double over_lower_part;  // The inverse of the distance to the subcell's edge.
  double over_upper_part;
};

// Van Leer's harmonic mean of the two divided differences, but no more than
// keeps the edges between the neighbours.
HWY_INLINE Real LimitedSlope(const Stencil& at, Real lower, Real upper) {
  const Real product = lower * upper;
  const Real size = Min(
      2.0 * product *
          Reciprocal(at.to_upper_node * Abs(lower) +
                     at.to_lower_node * Abs(upper)),
      Min(at.over_lower_part * Abs(lower), at.over_upper_part * Abs(upper)));
  return IfThenElse(product > Splat(0),
                    Real{hn::CopySignToAbs(size.lanes, lower.lanes)}, Splat(0));
}

template <class Physics, bool kCurved>
class SubcellLine {
 public:
  static constexpr int kDim = Physics::kDim;
  static constexpr int kVariables = Physics::kVariables;
  using State = typename Physics::State;
  using Primitive = typename Physics::Primitive;
  using Frame = FluxFrame<Physics, kCurved>;
  // The reconstructed states below and above the edge between two subcells.
  using Edge = std::array<Primitive, 2>;
  using Conserving = decltype(FirstOf(typename Physics::Fluxes()));

  HWY_INLINE SubcellLine(const ReferenceElement& element,
                         const BatchMetrics& metrics, int axis, int index,
                         Nodal<const Primitives> primitives,
                         Nodal<States> residual)
      : physics_(Of<Physics>(element.scheme)),
        element_(element),
        metrics_(metrics),
        n_(element.n),
        axis_(axis),
        index_(index),
        axes_(kCurved ? 0 : axis),
        first_(element.in_volume.Nodes(2 * axis)[index]),
        stride_(element.stride(axis)),
        weight_(element.face_weights[index] * Frame::AxisWeight(metrics, axis)),
        primitives_(Reals(primitives)),
        residual_(Reals(residual)) {}

  // The fluxes between the subcells are HLL's, of the reconstructed states. If
  // together they would make entropy, one diffusion along the line cancels it.
  // Returns the rate at which they then change it.
  HWY_INLINE Real AddFluxes(const Stencil* stencils, const Real* lower_flux,
                            const Real* upper_flux) const {
    std::array<State, kMaxDegree> fluxes;
    std::array<Edge, kTransportedOf<Physics> == 0 ? 0 : kMaxDegree> edges;
    Reconstruct(stencils, fluxes.data(), edges.data());
    std::array<State, kMaxDegree> jumps;
    State v = physics_.EntropyVariablesAt(PrimitiveAt(0));
    State u = physics_.ToState(PrimitiveAt(0));
    Real floor = Splat(0);
    Unrolled<kVariables>([&](int k) NSFR_INLINE { floor += Abs(v[k] * u[k]); });
    floor *= HalfNormal(0).Length();
    Real made = Splat(0);
    Real spread = Splat(0);
#pragma GCC unroll 1
    for (int i = 0; i + 1 < n_; ++i) {
      const Primitive next = PrimitiveAt(i + 1);
      const State next_v = physics_.EntropyVariablesAt(next);
      const State next_u = physics_.ToState(next);
      const State dv = Difference(next_v, v);
      const auto half = HalfNormal(i);
      const State jump = Scaled(half.Length(), Difference(next_u, u));
      Write(jump, jumps[i].data());
      made +=
          Dot(dv, Difference(fluxes[i], Between(PrimitiveAt(i), next, half)));
      spread += Dot(dv, jump);
      v = next_v;
      u = next_u;
    }
    const Real diffusion =
        Max(made, Splat(0)) / Max(spread, kUniform * floor + kTiny);

    State below = Frame::ReadState(physics_, lower_flux, axes_);
#pragma GCC unroll 1
    for (int i = 0; i < n_; ++i) {
      State above = i + 1 < n_ ? PlusScaled(fluxes[i], -diffusion, jumps[i])
                               : Frame::ReadState(physics_, upper_flux, axes_);
      if constexpr (kTransportedOf<Physics> != 0) {
        if (i + 1 < n_)
          above = Physics::Upwinded(above, edges[i][0], edges[i][1]);
      }
      Add(i, Difference(below, above));
      below = above;
    }
    return Min(made, Splat(0));
  }

  // The face's state and the lift of its flux each lie between those of the two
  // schemes, so their product has a term that is in neither. It keeps the
  // entropy's balance. The viscous flux keeps the polynomial's lift.
  HWY_INLINE void AddCrossTerm(int side, const GaussFaces& gauss,
                               const Real* flux) const {
    const int face = 2 * axis_ + side;
    const int at = face * element_.face_nodes + index_;
    const int nearest = side * (n_ - 1);
    const Real outward = Splat(OutwardSign(face));
    const Vector<kDim> cofactor =
        Frame::EndCofactor(element_, metrics_, face, index_);
    const State exchanged =
        Between(PrimitiveAt(nearest),
                PrimitiveOf<Physics>(physics_, gauss.primitives, at, axes_),
                Frame::HalfNormal(axes_, weight_, cofactor, cofactor));
    const auto read = [&](OnFaces<const States> faces) NSFR_INLINE {
      return Frame::ReadState(
          physics_, Reals(faces) + at * Stride<kVariables>(physics_), axes_);
    };
    State term = Scaled(
        *Reals(gauss.blending) - 1.0,
        PlusScaled(
            read(gauss.remainders), outward,
            Difference(exchanged, Frame::ReadState(physics_, flux, axes_))));
    if (!gauss.viscous.empty())
      term = PlusScaled(term, outward, read(gauss.viscous));
#pragma GCC unroll 1
    for (int i = 0; i < n_; ++i) {
      const double row = element_.basis.ends(side, i);
      Add(i, Scaled(Splat(i == nearest ? 1 - row : -row), term));
    }
  }

 private:
  HWY_INLINE Primitive PrimitiveAt(int i) const {
    return ReadPrimitive<Physics>(
        physics_,
        primitives_ +
            (first_ + i * stride_) * Stride<Physics::kPrimitiveSize>(physics_),
        axes_);
  }

  HWY_INLINE State InputsAt(int i) const {
    return Physics::ToInputs(PrimitiveAt(i));
  }

  HWY_INLINE void Add(int i, const State& term) const {
    Real* to =
        residual_ + (first_ + i * stride_) * Stride<kVariables>(physics_);
    Frame::WriteState(
        physics_, Sum(Frame::ReadState(physics_, to, axes_), term), axes_, to);
  }

  // Of the edge above node i.
  HWY_INLINE auto HalfNormal(int i) const {
    Vector<kDim> normal = {};
    const int count = kCurved ? n_ : 0;
#pragma GCC unroll 1
    for (int j = 0; j < count; ++j) {
      normal =
          PlusScaled(normal, Splat(element_.subcells.normals(i, j)),
                     Cofactor<kDim>(metrics_, first_ + j * stride_, axis_));
    }
    return Frame::HalfNormal(axes_, weight_, normal, normal);
  }

  template <class Normal>
  HWY_INLINE State Between(const Primitive& a, const Primitive& b,
                           const Normal& half_normal) const {
    return Conserving::Between(physics_, a, b, half_normal);
  }

  // Orthonormal vectors at node i, which turn with the element.
  HWY_INLINE std::array<Vector<kDim>, kDim> OwnAxes(int i) const {
    std::array<Vector<kDim>, kDim> own;
    Unrolled<kDim>([&](int k) NSFR_INLINE {
      Vector<kDim> rest =
          Cofactor<kDim>(metrics_, first_ + i * stride_, (axis_ + k) % kDim);
      for (int j = 0; j < k; ++j)
        rest = PlusScaled(rest, -Dot(rest, own[j]), own[j]);
      own[k] = Unit(rest);
    });
    return own;
  }

  // A curved element limits the velocity along its own axes, so that a rotated
  // mesh gives the rotated flow.
  HWY_INLINE State SlopeAt(int i, const Stencil& stencil) const {
    const State lower = Difference(InputsAt(i), InputsAt(i - 1));
    const State upper = Difference(InputsAt(i + 1), InputsAt(i));
    State slope = Generate<kVariables>([&](int k) NSFR_INLINE {
      return LimitedSlope(stencil, lower[k], upper[k]);
    });
    if constexpr (kCurved && kDim > 1 && Physics::kHasMomentum) {
      const auto own = OwnAxes(i);
      Vector<kDim> velocity = {};
      Unrolled<kDim>([&](int k) NSFR_INLINE {
        velocity =
            PlusScaled(velocity,
                       LimitedSlope(stencil, Dot(own[k], Read<kDim>(&lower[1])),
                                    Dot(own[k], Read<kDim>(&upper[1]))),
                       own[k]);
      });
      Write(velocity, &slope[1]);
    }
    return slope;
  }

  // The end nodes have no slope, so the neighbours need not be read.
  HWY_INLINE void Reconstruct(const Stencil* stencils, State* fluxes,
                              [[maybe_unused]] Edge* edges) const {
    std::array<State, kMaxDegree + 1> slopes;
    Write(State{}, slopes[0].data());
    Write(State{}, slopes[n_ - 1].data());
#pragma GCC unroll 1
    for (int i = 1; i + 1 < n_; ++i)
      Write(SlopeAt(i, stencils[i]), slopes[i].data());
#pragma GCC unroll 1
    for (int i = 0; i + 1 < n_; ++i) {
      const auto at_edge = [&](int node) NSFR_INLINE {
        const double reach =
            element_.subcells.edges[i + 1] - element_.basis.rule.points[node];
        return Physics::FromInputs(
            PlusScaled(InputsAt(node), Splat(reach), slopes[node]));
      };
      if constexpr (kTransportedOf<Physics> != 0)
        edges[i] = {at_edge(i), at_edge(i + 1)};
      Write(HllFlux(physics_, at_edge(i), at_edge(i + 1),
                    HalfNormal(i).Times(Splat(2))),
            fluxes[i].data());
    }
  }

  Physics physics_;
  const ReferenceElement& element_;
  const BatchMetrics& metrics_;
  int n_;
  int axis_;
  int index_;
  Axes<kDim> axes_;
  int first_;
  int stride_;
  Real weight_;
  const Real* primitives_;
  Real* residual_;
};

template <class Physics, bool kCurved>
HWY_FLATTEN void AddSubcellTerms(
    const ReferenceElement& element, const BatchMetrics& metrics,
    Nodal<const Primitives> primitives,
    std::array<OnSides<const States>, 2> face_fluxes, const GaussFaces& gauss,
    Nodal<States> residual, Lanes entropy_rate) {
  const std::vector<double>& x = element.basis.rule.points;
  const std::vector<double>& edges = element.subcells.edges;
  std::array<Stencil, kMaxDegree> stencils;
#pragma GCC unroll 1
  for (int i = 1; i + 1 < element.n; ++i) {
    stencils[i] = {x[i] - x[i - 1], x[i + 1] - x[i], 1 / (x[i] - edges[i]),
                   1 / (edges[i + 1] - x[i])};
  }
  Real rate = Splat(0);
  for (int axis = 0; axis < element.dimension; ++axis) {
    for (int index = 0; index < element.face_nodes; ++index) {
      const SubcellLine<Physics, kCurved> line(element, metrics, axis, index,
                                               primitives, residual);
      const auto flux = [&](int side) NSFR_INLINE {
        return Reals(face_fluxes[side]) +
               (axis * element.face_nodes + index) *
                   Stride<Physics::kVariables>(PackingOf<Physics>(element));
      };
      rate += line.AddFluxes(stencils.data(), flux(0), flux(1));
      if (!element.on_gauss_nodes()) continue;
#pragma GCC unroll 1
      for (int side = 0; side < 2; ++side)
        line.AddCrossTerm(side, gauss, flux(side));
    }
  }
  *Reals(entropy_rate) = rate;
}

SubcellKernels SelectSubcellKernels(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() -> SubcellKernels {
    return {&AddSubcellTerms<Physics, false>, &AddSubcellTerms<Physics, true>};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectSubcellKernels);
#endif
