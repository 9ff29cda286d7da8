#include "operators/stage/hanging/mortar_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/hanging/mortar_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"
#include "operators/stage/limiter/overshoots-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// Applies the maps of a mortar along the axes of a face that are split.
class PartMapper {
 public:
  PartMapper(const ReferenceElement& element, const Mortar& mortar,
             int components)
      : n_(element.n),
        components_(components),
        size_(element.face_nodes * components),
        split_(mortar.split),
        between_(Reals(mortar.between)) {}

  int size() const { return size_; }  // Of one side.
  int parts_size() const { return PartCount(split_) * size_; }

  // From the large side to all the small ones.
  void ToParts(const HalfMatrices& maps, const Real* large, Real* parts) const {
    for (int b = 0; b <= split_ / 2; ++b) {
      const Real* row = large;
      if (split_ == 3) {
        Along(1, maps[b], false, large, between_, false);
        row = between_;
      }
      for (int a = 0; a <= split_ % 2; ++a, parts += size_)
        split_ == 2 ? Along(1, maps[b], false, row, parts, false)
                    : Along(0, maps[a], false, row, parts, false);
    }
  }

  // The transpose of ToParts().
  void FromParts(const HalfMatrices& maps, const Real* parts,
                 Real* large) const {
    for (int b = 0; b <= split_ / 2; ++b) {
      const Real* row = split_ == 2 ? parts + b * size_ : between_;
      for (int a = 0; split_ != 2 && a < 2; ++a)
        Along(0, maps[a], true, parts + (2 * b + a) * size_,
              split_ == 1 ? large : between_, a > 0);
      if (split_ > 1) Along(1, maps[b], true, row, large, b > 0);
    }
  }

 private:
  // N is the number of nodes along a line, or 0 to take it at run time.
  template <int N>
  HWY_INLINE void AlongLines(int inner, const Matrix& matrix, bool transposed,
                             const Real* in, Real* out, bool adds) const {
    const int n = N > 0 ? N : n_;
    std::array<Real, (N > 0 ? N : kMaxDegree + 1)> row;
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j)
        row[j] = Splat(transposed ? matrix(j, i) : matrix(i, j));
      for (int first = 0; first < size_; first += n * inner) {
        const Real* from = in + first;
        Real* to = out + first + i * inner;
        for (int k = 0; k < inner; ++k) {
          Real sum = adds ? to[k] : Splat(0);
          for (int j = 0; j < n; ++j) sum += row[j] * from[j * inner + k];
          to[k] = sum;
        }
      }
    }
  }

  HWY_NOINLINE void Along(int axis, const Matrix& matrix, bool transposed,
                          const Real* in, Real* out, bool adds) const {
    const int inner = axis == 0 ? components_ : n_ * components_;
    n_ == 4 ? AlongLines<4>(inner, matrix, transposed, in, out, adds)
            : AlongLines<0>(inner, matrix, transposed, in, out, adds);
  }

  int n_;
  int components_;
  int size_;
  int split_;
  Real* between_;
};

void HangingHalfJumps(const ReferenceElement& element, const Mortar& mortar,
                      OnHanging<States> values) {
  const PartMapper mapper(element, mortar, element.variables);
  Real* large = Reals(values);
  Real* parts = large + mapper.size();
  Real* across = Reals(mortar.spare);
  mapper.ToParts(mortar.maps.interpolation, large, across);
  for (int i = 0; i < mapper.parts_size(); ++i)
    parts[i] = 0.5 * (across[i] - parts[i]);
  mapper.FromParts(mortar.maps.weighted, parts, large);
  for (int i = 0; i < mapper.size(); ++i) large[i] = -large[i];
}

void AddHangingViscous(const ReferenceElement& element, const Mortar& mortar,
                       OnHanging<ViscousFluxes> own, OnHanging<States> part,
                       OnHanging<States> fluxes) {
  const int size = element.viscous_size;
  const PartMapper mapper(element, mortar, size);
  Real* large = Reals(own);
  Real* parts = large + mapper.size();
  Real* across = Reals(mortar.spare);
  mapper.ToParts(mortar.maps.weighted, large, across);
  for (int i = 0; i < mapper.parts_size(); ++i)
    parts[i] = 0.5 * (parts[i] - across[i]);
  mapper.FromParts(mortar.maps.interpolation, parts, large);
  const int nodes = (1 + PartCount(mortar.split)) * element.face_nodes;
  for (int node = 0; node < nodes; ++node) {
    const int first = (node + 1) * element.variables - size;
    for (int v = 0; v < size; ++v) {
      Reals(part)[first + v] = large[node * size + v];
      Reals(fluxes)[first + v] += large[node * size + v];
    }
  }
}

// The greatest size of the diffusion that cancels the entropy of the top mode's
// correction, as a share of that of Lax and Friedrichs.
constexpr double kCancellingShare = 0.25;

// A correction fades out where the entropy of the variation along a face is
// below this share of the terms of v . u. So it is differentiable at a uniform
// flow, and round-off does not reach it.
constexpr double kFaintVariation = kSingle ? 1e-6 : 1e-10;

template <class Physics>
struct MortarFluxes {
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kTransported = kTransportedOf<Physics>;
  // The variables on which the entropy depends, of which the energy is last.
  static constexpr int kEntropic = kVariables - kTransported;
  using State = typename Physics::State;
  using Primitive = typename Physics::Primitive;

  // The variables of the entropy projection, which end with any scalars.
  static HWY_INLINE State VariablesAt(const Physics& physics,
                                      const Primitive& node) {
    State v = physics.EntropyVariablesAt(node);
    if constexpr (kTransported > 0) Write(node.scalars, v.data() + kEntropic);
    return v;
  }

  // Adds `sign` times the potential at a node, times x[from], to x[to]. This
  // turns entropy variables or fluxes into those of the energy with its
  // potential part, or back.
  static HWY_INLINE State Shifted(State x, const MortarStates& in, int node,
                                  double sign, int from, int to) {
    if (Physics::kHasMomentum && !in.potential.empty())
      x[to] += sign * Reals(in.potential)[node] * x[from];
    return x;
  }

  // The share of the face that a node stands for.
  static HWY_INLINE Real ShareOf(const ReferenceElement& element, int node) {
    return Splat(element.face_weights[node] / (1 << (Physics::kDim - 1)));
  }

  static HWY_INLINE Real EntropicDot(const State& v, const State& u) {
    return Dot(Read<kEntropic>(v.data()), Read<kEntropic>(u.data()));
  }

  // Interpolation may take a scalar out of the range that bounds it.
  static HWY_INLINE State WithinRanges(const Scheme& scheme, State v) {
    if (kTransported == 0 || !scheme.bounds_scalars) return v;
    const int first = scheme.has_rans() ? 1 : 0;
    Unrolled<kTransported>([&](int k) NSFR_INLINE {
      if (k < first) return;
      const auto [least, most] =
          scheme.scalars[std::min<size_t>(k - first, scheme.scalars.size() - 1)]
              .range;
      v[kEntropic + k] = Min(Max(v[kEntropic + k], Splat(least)), Splat(most));
    });
    return v;
  }

  // Writes the variables of the large side's nodes to in.deviations, and
  // returns their mean.
  static HWY_NOINLINE State WriteVariables(const ReferenceElement& element,
                                           const MortarStates& in) {
    const auto physics = Of<Physics>(element.scheme);
    State mean = {};
    for (int i = 0; i < element.face_nodes; ++i) {
      const State v = Shifted(
          VariablesAt(physics, PrimitiveOf<Physics>(physics, in.traces, i)), in,
          i, -1, kEntropic - 1, 0);
      Put(physics, v, in.deviations, i);
      mean = PlusScaled(mean, ShareOf(element, i), v);
    }
    return mean;
  }

  static HWY_INLINE void AddToEach(const Physics& physics, const State& term,
                                   int count, Points<States> values) {
    for (int i = 0; i < count; ++i)
      Put(physics, Sum(At<kVariables>(physics, values, i), term), values, i);
  }

  // Writes the states of these variables, at the `count` nodes of the small
  // sides.
  static HWY_NOINLINE void WriteStates(const ReferenceElement& element,
                                       const MortarStates& in, int count,
                                       Points<const States> variables) {
    const auto physics = Of<Physics>(element.scheme);
    const int first = element.face_nodes;
    Real* states = Reals(in.states) + first * element.primitive_size;
    for (int i = 0; i < count; ++i) {
      const State v = Shifted(At<kVariables>(physics, variables, i), in,
                              first + i, 1, kEntropic - 1, 0);
      physics.BeginFromEntropyVariables(WithinRanges(element.scheme, v),
                                        states + i * element.primitive_size);
    }
    for (int i = 0; i < count; ++i)
      Physics::FinishFromEntropyVariables(states + i * element.primitive_size);
  }

  // The diffusion along the large face, by which a term's entropy is cancelled.
  // With the coefficient 1 its flux is omega_j (u_j - mean).
  struct Diffusion {
    HWY_INLINE Diffusion(const ReferenceElement& element, const Physics& law,
                         const MortarStates& states)
        : physics(law), in(states) {
      for (int i = 0; i < element.face_nodes; ++i)
        mean = PlusScaled(mean, ShareOf(element, i), StateAt(i));
      for (int i = 0; i < element.face_nodes; ++i)
        room += ShareOf(element, i) *
                EntropicDot(At<kVariables>(physics, in.deviations, i),
                            Difference(StateAt(i), mean));
      const State at_hub = physics.EntropyVariablesAt(
          PrimitiveOf<Physics>(physics, in.states, 0));
      Real scale = Abs(room) + kTiny;
      Unrolled<kEntropic>(
          [&](int v) NSFR_INLINE { scale += Abs(at_hub[v] * mean[v]); });
      unit = Splat(1) / scale;
      room *= unit;
    }

    HWY_INLINE State StateAt(int i) const {
      return physics.ToState(PrimitiveOf<Physics>(physics, in.traces, i));
    }

    // The fraction of a term that is kept, over `room`. It fades as the room
    // falls below `need`.
    HWY_INLINE Real Factor(Real need) const {
      return room / (Square(room) + Square(Min(need, Splat(1e6))) +
                     kFaintVariation * kFaintVariation);
    }

    const Physics& physics;
    const MortarStates& in;
    State mean = {};
    Real unit;  // Of entropy: one over the size of the terms of v . u.
    Real room = Splat(0);  // What the diffusion takes of it, in that unit.
  };

  // Shifts the first of the interpolated `variables`, whose states have been
  // written, so that ln P at each node is the interpolated one. Otherwise a
  // temperature that varies along the face would disturb the pressure, by more
  // than a slow flow can bear.
  static HWY_INLINE void KeepPressure(const ReferenceElement& element,
                                      const Mortar& mortar,
                                      const MortarStates& in, Real* variables) {
    const auto physics = Of<Physics>(element.scheme);
    const int nodes = element.face_nodes;
    const auto log_pressure = [&](OnHanging<const Primitives> of,
                                  int i) NSFR_INLINE {
      const Primitive node = PrimitiveOf<Physics>(physics, of, i);
      const Real own = node.log_density + node.log_theta;
      return in.potential.empty() ? own
                                  : own + Reals(in.potential)[i] / node.theta;
    };
    const PartMapper mapper(element, mortar, 1);
    Real* large = Reals(in.shifts);
    Real* shifts = large + nodes;
    for (int i = 0; i < nodes; ++i) large[i] = log_pressure(in.traces, i);
    mapper.ToParts(mortar.maps.interpolation, large, shifts);
    const auto gamma_less_one = [&] {
      if constexpr (kTransported > 0) {
        return physics.gas.gamma_less_one;
      } else {
        return physics.gamma_less_one;
      }
    }();
    Real size = Splat(0);
    for (int i = 0; i < mapper.parts_size(); ++i) {
      shifts[i] =
          gamma_less_one * (shifts[i] - log_pressure(in.states, nodes + i));
      size = Max(size, Abs(shifts[i]));
    }
    const Diffusion diffusion(element, physics, in);
    // A small shift is at most some times the room over the density, and is
    // kept whole. A large one belongs to a jump, and fades.
    const Real factor = diffusion.Factor(diffusion.unit * diffusion.mean[0] *
                                         size * (0.01 + 10.0 * size));
    for (int i = 0; i < mapper.parts_size(); ++i) {
      variables[i * element.variables] += factor * diffusion.room * shifts[i];
      shifts[i] *= factor * diffusion.unit;
    }
  }

  static void FindStates(const ReferenceElement& element, const Mortar& mortar,
                         const MortarStates& in) {
    const auto physics = Of<Physics>(element.scheme);
    const int nodes = element.face_nodes;
    const State hub = WriteVariables(element, in);
    const State minus_hub = Difference(State{}, hub);
    AddToEach(physics, minus_hub, nodes, in.deviations);
    physics.BeginFromEntropyVariables(hub, Reals(in.states));
    Physics::FinishFromEntropyVariables(Reals(in.states));

    const PartMapper mapper(element, mortar, element.variables);
    const int count = PartCount(mortar.split) * nodes;
    Real* interpolated = Reals(mortar.spare);
    mapper.ToParts(mortar.maps.interpolation, Reals(in.deviations),
                   interpolated);
    AddToEach(physics, hub, count, mortar.spare);
    WriteStates(element, in, count, mortar.spare);
    if constexpr (Physics::kHasMomentum) {
      KeepPressure(element, mortar, in, interpolated);
      WriteStates(element, in, count, mortar.spare);
    }
    *Reals(in.first_order) = Splat(0);
    if constexpr (Physics::kPositives > 0) {
      const Scalars small_sides =
          in.states.data + nodes * element.primitive_size * kLanes;
      const Mask overshoots = Overshoots(
          physics, nodes,
          [&](int i) NSFR_INLINE {
            return PrimitiveOf<Physics>(physics, in.traces, i);
          },
          Points<const Primitives>(small_sides), count);
      if (!Any(overshoots)) return;
      *Reals(in.first_order) = IfThenElse(overshoots, Splat(1), Splat(0));
      // The states are to be written anew, so their memory is free. A deviation
      // would lose a hot node's variables in the round-off of a cold one's.
      Real* bounded = Reals(small_sides);
      WriteVariables(element, in);
      mapper.ToParts(mortar.maps.overlap, Reals(in.deviations), bounded);
      AddToEach(physics, minus_hub, nodes, in.deviations);
      for (int i = 0; i < mapper.parts_size(); ++i)
        interpolated[i] = IfThenElse(overshoots, bounded[i], interpolated[i]);
      WriteStates(element, in, count, mortar.spare);
    }
  }

  // Adds to `large` the correction k of its top mode, and returns the
  // coefficient of the diffusion that cancels the entropy of k. `projected`
  // holds large + k.
  static HWY_INLINE Real CorrectTopMode(const ReferenceElement& element,
                                        const Diffusion& diffusion, Real area,
                                        Points<const States> projected,
                                        Points<States> large) {
    const Physics& physics = diffusion.physics;
    const MortarStates& in = diffusion.in;
    const auto correction = [&](int i) NSFR_INLINE {
      return Difference(At<kVariables>(physics, projected, i),
                        At<kVariables>(physics, large, i));
    };
    Real made = Splat(0);
    for (int i = 0; i < element.face_nodes; ++i)
      made -=
          EntropicDot(At<kVariables>(physics, in.deviations, i), correction(i));
    made *= diffusion.unit;
    const Real speed =
        physics.WaveSpeed(PrimitiveOf<Physics>(physics, in.states, 0));
    const Real factor = diffusion.Factor(
        Abs(made) / (2 * kCancellingShare * area * speed + kTiny));
    for (int i = 0; i < element.face_nodes; ++i)
      Put(physics,
          PlusScaled(At<kVariables>(physics, large, i), factor * diffusion.room,
                     correction(i)),
          large, i);
    return factor * made;
  }

  // Adds the terms beyond I^T r to `fluxes`, given the remainders r.
  static HWY_INLINE void AddCorrections(const ReferenceElement& element,
                                        const Mortar& mortar,
                                        const MortarStates& in, Real area,
                                        const Real* remainders,
                                        OnHanging<States> fluxes) {
    const auto physics = Of<Physics>(element.scheme);
    const int nodes = element.face_nodes;
    const Diffusion diffusion(element, physics, in);
    Real coefficient = Splat(0);
    for (int i = 0;
         Physics::kHasMomentum && i < PartCount(mortar.split) * nodes; ++i)
      coefficient +=
          Reals(in.shifts)[nodes + i] * remainders[i * element.variables];
    if (!element.on_gauss_nodes() &&
        element.scheme.dissipation != Dissipation::kNone) {
      PartMapper(element, mortar, element.variables)
          .FromParts(mortar.maps.projecting, remainders, Reals(mortar.spare));
      coefficient +=
          CorrectTopMode(element, diffusion, area, mortar.spare, fluxes);
    }
    for (int i = 0; i < nodes; ++i)
      Put(physics,
          PlusScaled(At<kVariables>(physics, fluxes, i),
                     coefficient * ShareOf(element, i),
                     Difference(diffusion.StateAt(i), diffusion.mean)),
          fluxes, i);
  }

  static void LargeFlux(const ReferenceElement& element, const Mortar& mortar,
                        const MortarStates& in, const HubFluxes& hub,
                        OnHanging<States> fluxes) {
    const auto physics = Of<Physics>(element.scheme);
    const int nodes = element.face_nodes;
    const auto to_hub = [&](int i) NSFR_INLINE {
      return At<kVariables>(physics, hub.of_nodes, i);
    };
    State at_hub = At<kVariables>(physics, hub.excess, 0);
    for (int i = 0; i < nodes; ++i) at_hub = Difference(at_hub, to_hub(i));
    for (int i = nodes; i < (1 + PartCount(mortar.split)) * nodes; ++i) {
      at_hub = Sum(at_hub, to_hub(i));
      Put(physics,
          Difference(Shifted(At<kVariables>(physics, fluxes, i), in, i, 1, 0,
                             kEntropic - 1),
                     to_hub(i)),
          mortar.spare, i);
    }

    const PartMapper mapper(element, mortar, element.variables);
    Real* large = Reals(fluxes);
    Real* other = Reals(mortar.spare);
    const Real* remainders = other + mapper.size();
    mapper.FromParts(mortar.maps.interpolation, remainders, large);
    AddCorrections(element, mortar, in, *Reals(hub.area), remainders, fluxes);
    if (const Mask first_order = *Reals(in.first_order) > Splat(0);
        Any(first_order)) {
      mapper.FromParts(mortar.maps.overlap, remainders, other);
      for (int i = 0; i < mapper.size(); ++i)
        large[i] = IfThenElse(first_order, other[i], large[i]);
    }
    for (int i = 0; i < nodes; ++i) {
      const State flux =
          PlusScaled(Sum(At<kVariables>(physics, fluxes, i), to_hub(i)),
                     ShareOf(element, i), at_hub);
      Put(physics, Shifted(flux, in, i, -1, 0, kEntropic - 1), fluxes, i);
    }
  }
};

MortarKernels SelectMortarKernels(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() -> MortarKernels {
    if constexpr (Physics::kDim == 1) {
      HWY_ABORT("A face in 1D cannot hang.");
    } else {
      using K = MortarFluxes<Physics>;
      return {&K::FindStates, &K::LargeFlux, &HangingHalfJumps,
              &AddHangingViscous};
    }
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectMortarKernels);
#endif
