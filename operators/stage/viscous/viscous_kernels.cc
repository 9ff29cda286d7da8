#include "operators/stage/viscous/viscous_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/viscous/viscous_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/elementary-inl.h"
#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// Equations with the same viscous law share these.
template <class Viscous>
struct ViscousTerms {
  static constexpr int kDim = Viscous::kDim;
  static constexpr int kVariables = Viscous::kVariables;
  static constexpr int kSize = Viscous::kSize;
  static constexpr bool kEntropic = Viscous::kOfEntropyVariables;
  using Packing = PackingOf<Viscous>;
  using State = Vector<kVariables>;
  using Gradient = std::array<State, kDim>;

  static void HalfJump(const ReferenceElement& element, FaceView<States> inner,
                       Facial<States> outer) {
    const Packing packing(element);
    for (int i = 0; i < element.face_nodes; ++i) {
      Put(packing,
          Scaled(Splat(0.5), Difference(At<kVariables>(packing, outer, i),
                                        At<kVariables>(packing, inner, i))),
          outer, i);
    }
  }

  // `factor` times J times the gradient, from the derivatives at a node.
  static HWY_INLINE Gradient Physical(const Packing& packing,
                                      const BatchMetrics& metrics, int node,
                                      Real factor,
                                      const AxisArrays& derivatives) {
    std::array<Vector<kDim>, kDim> metric;  // [axis][reference axis]
    Unrolled<kDim>([&](int r) NSFR_INLINE {
      const Vector<kDim> cofactor = Cofactor<kDim>(metrics, node, r);
      Unrolled<kDim>([&](int axis) NSFR_INLINE {
        metric[axis][r] = factor * cofactor[axis];
      });
    });
    Gradient gradient;
    Unrolled<kVariables>([&](int v) NSFR_INLINE {
      const auto along = Generate<kDim>([&](int r) NSFR_INLINE {
        return Address<kVariables>(packing, derivatives[r],
                                   node)[PlaceInMemory<kVariables>(packing, v)];
      });
      Unrolled<kDim>([&](int axis) NSFR_INLINE {
        gradient[axis][v] = Dot(metric[axis], along);
      });
    });
    return gradient;
  }

  static void ToPhysical(const ReferenceElement& element,
                         const BatchMetrics& given_metrics, bool divide,
                         AxisArrays arrays) {
    const BatchMetrics metrics = given_metrics;
    const Packing packing(element);
    Fetcher ahead;
    for (int node = 0; node < element.nodes; ++node) {
      ahead.Fetch();
      const Real factor =
          divide ? element.weights[node] * Reciprocal(Reals(metrics.mass)[node])
                 : Splat(1);
      const Gradient gradient =
          Physical(packing, metrics, node, factor, arrays);
      Unrolled<kDim>([&](int axis) NSFR_INLINE {
        Put(packing, gradient[axis], arrays[axis], node);
      });
    }
  }

  template <bool kAlongReferenceAxes>
  static void VolumeFluxesOf(const ReferenceElement& element,
                             const BatchMetrics& given_metrics,
                             Nodal<const States> w, Nodal<const Eddies> eddies,
                             AxisArrays arrays) {
    const auto viscous = Of<Viscous>(element.scheme);
    const BatchMetrics metrics = given_metrics;
    const int nodes = element.nodes;
    const double* weights = element.weights.data();
    Fetcher ahead;
    for (int node = 0; node < nodes; ++node) {
      ahead.Fetch();
      const Real weight = Splat(weights[node]);
      const auto fluxes = viscous.Fluxes(
          At<kVariables>(viscous, w, node),
          kAlongReferenceAxes
              ? Physical(Packing(element), metrics, node, Splat(1), arrays)
              : AtEachAxis<kDim, kVariables>(viscous, arrays, node),
          kAlongReferenceAxes || eddies.empty() ? nullptr
                                                : Reals(eddies) + node,
          kAlongReferenceAxes
              ? Square(weight) * Reciprocal(Reals(metrics.mass)[node])
              : weight);
      if (kAlongReferenceAxes) ahead.Fetch();
      // A flux is no longer than a state, so it overwrites only what has been
      // read.
      Unrolled<kDim>([&](int axis) NSFR_INLINE {
        Real* to = Reals(arrays[axis]) + node * Stride<kSize>(viscous);
        if (kAlongReferenceAxes || metrics.curved) {
          Write(viscous,
                WeightedSum(fluxes, Cofactor<kDim>(metrics, node, axis)), to);
        } else {
          Write(viscous,
                Scaled(Reals(metrics.constants)[BatchMetrics::kArea + axis],
                       fluxes[axis]),
                to);
        }
      });
    }
  }

  static void VolumeFluxes(const ReferenceElement& element,
                           const BatchMetrics& metrics, Nodal<const States> w,
                           Nodal<const Eddies> eddies, bool derivatives,
                           AxisArrays arrays) {
    (derivatives ? VolumeFluxesOf<true>
                 : VolumeFluxesOf<false>)(element, metrics, w, eddies, arrays);
  }

  // Twice tau = p (p + 1) / h, since the jump is halved.
  static HWY_INLINE Real Penalty(const ReferenceElement& element,
                                 const BatchMetrics& metrics, int face) {
    return 2 * element.scheme.penalty * element.scheme.degree * element.n *
           Reals(metrics.constants)[BatchMetrics::kInverseWidth + face / 2];
  }

  // Extrapolated from Gauss nodes, it may have become negative.
  static HWY_INLINE const Real* EddyAt(FaceView<Eddies> eddies, int i,
                                       Real& room) {
    if (eddies.values.empty()) return nullptr;
    room = Max(Reals(eddies.values)[eddies.nodes[i]], Splat(0));
    return &room;
  }

  // kAxis is the face's on a Cartesian element, and -1 on a curved one.
  template <int kAxis>
  static void FluxAlong(const ReferenceElement& element,
                        const BatchMetrics& metrics, ViscousFace face,
                        FaceGradient arrays, Facial<ViscousFluxes> out) {
    const auto viscous = Of<Viscous>(element.scheme);
    const double sign = OutwardSign(face.index);
    const Real penalty = Penalty(element, metrics, face.index);
    Fetcher ahead;
    for (int i = 0; i < element.face_nodes; ++i) {
      ahead.Fetch();
      const State jump = At<kVariables>(viscous, face.half_jump, i);
      const State inner = At<kVariables>(viscous, face.w, i);
      Gradient gradient = AtEachAxis<kDim, kVariables>(viscous, arrays, i);
      Real room;
      const Real* eddy = EddyAt(face.eddies, i, room);
      Vector<kSize> flux;
      if constexpr (kAxis >= 0) {
        gradient[kAxis] = PlusScaled(gradient[kAxis], sign * penalty, jump);
        flux = Scaled(sign * element.face_weights[i] *
                          Reals(metrics.constants)[BatchMetrics::kArea + kAxis],
                      viscous.Fluxes(inner, gradient, eddy)[kAxis]);
      } else {
        const Vector<kDim> normal =
            AreaNormal<kDim>(element, metrics, face.index, i);
        const Real per_area = penalty * InverseSqrt(Dot(normal, normal));
        Unrolled<kDim>([&](int axis) NSFR_INLINE {
          gradient[axis] =
              PlusScaled(gradient[axis], per_area * normal[axis], jump);
        });
        flux = WeightedSum(viscous.Fluxes(inner, gradient, eddy), normal);
      }
      ahead.Fetch();
      Put(viscous, flux, out, i);
    }
  }

  static void FluxOfGradient(const ReferenceElement& element,
                             const BatchMetrics& metrics,
                             const ViscousFace& face, FaceGradient arrays,
                             Facial<ViscousFluxes> out) {
    static constexpr std::array kByAxis = {&FluxAlong<-1>, &FluxAlong<0>,
                                           &FluxAlong<1 % kDim>,
                                           &FluxAlong<2 % kDim>};
    kByAxis[metrics.curved ? 0 : 1 + face.index / 2](element, metrics, face,
                                                     arrays, out);
  }

  static void AddPenalty(const ReferenceElement& element,
                         const BatchMetrics& metrics, const ViscousFace& given,
                         FaceView<ViscousFluxes> own, double factor,
                         Facial<ViscousFluxes> out) {
    const auto viscous = Of<Viscous>(element.scheme);
    const ViscousFace face = given;
    const Real penalty = Penalty(element, metrics, face.index);
    const Real outward = Splat(OutwardSign(face.index) * factor);
    Fetcher ahead;
    for (int i = 0; i < element.face_nodes; ++i) {
      ahead.Fetch();
      const Vector<kDim> normal =
          AreaNormal<kDim>(element, metrics, face.index, i);
      Real room;
      const auto flux =
          viscous.FluxOfJump(At<kVariables>(viscous, face.w, i),
                             At<kVariables>(viscous, face.half_jump, i), normal,
                             EddyAt(face.eddies, i, room));
      Put(viscous,
          PlusScaled(Scaled(outward, At<kSize>(viscous, own, i)),
                     penalty * InverseSqrt(Dot(normal, normal)), flux),
          out, i);
    }
  }

  static void AddTerms(const ReferenceElement& element,
                       Nodal<const ViscousFluxes> terms,
                       Nodal<States> residual) {
    const Packing packing(element);
    const int nodes = element.nodes;
    for (int node = 0; node < nodes; ++node) {
      Real* to =
          Address<kVariables>(packing, residual, node) + (kVariables - kSize);
      Write(packing,
            Sum(Read<kSize>(packing, to), At<kSize>(packing, terms, node)), to);
    }
  }
};

// A multiple of the penalty's tau. Times a diffusivity it is a speed that no
// resolved flux reaches.
HWY_INLINE Real SpeedPerDiffusivity(const ReferenceElement& element,
                                    const BatchMetrics& metrics, int face) {
  constexpr double kPenalties = 4;
  return kPenalties * std::max(element.scheme.penalty, 1.0) *
         element.scheme.degree * element.n *
         Reals(metrics.constants)[BatchMetrics::kInverseWidth + face / 2];
}

// Beside a strong jump the gradient overshoots, and can carry heat out of the
// colder element. That flux does not vanish with the temperature, so no step is
// short enough to keep the element's mean pressure positive. A short step does
// so if, on both sides, u + flux / speed is physical for some bounded speed
// (Zhang, J. Comput. Phys. 328 (2017) 301-343). The speed here is that of the
// waves plus a multiple of the penalty's, so a resolved flux is left alone.
template <class Physics>
void LimitFlux(const ReferenceElement& element, const BatchMetrics& metrics,
               const ViscousFace& face, LaneSet exempt,
               Facial<ViscousFluxes> fluxes) {
  if constexpr (Physics::kPositives > 0) {
    constexpr int kVariables = Physics::kVariables;
    constexpr int kSize = kViscousSize<Physics>;
    const auto physics = Of<Physics>(element.scheme);
    const auto viscous = Of<ViscousOf<Physics>>(element.scheme);
    const Real per_diffusivity =
        SpeedPerDiffusivity(element, metrics, face.index);
    const Mask limited = Not(LaneMask(exempt));
    for (int i = 0; i < element.face_nodes; ++i) {
      const auto inner = At<kVariables>(physics, face.w, i);
      const auto outer = PlusScaled(inner, Splat(2),
                                    At<kVariables>(physics, face.half_jump, i));
      const auto a = physics.ToPrimitive(inner);
      const auto b = physics.ToPrimitive(outer);
      const Vector<Physics::kDim> normal =
          AreaNormal<Physics::kDim>(element, metrics, face.index, i);
      const Real speed =
          Sqrt(Max(physics.SquaredSpeed(a), physics.SquaredSpeed(b))) +
          per_diffusivity * Max(viscous.Diffusivity(a), viscous.Diffusivity(b));
      const Real weight = InverseSqrt(Dot(normal, normal)) * Reciprocal(speed);
      const Vector<kSize> flux = At<kSize>(physics, fluxes, i);
      // The pressure is concave in the state, so its chord is a lower bound.
      const auto share = [&](auto u, Real pressure, Real factor) NSFR_INLINE {
        Unrolled<kSize>([&](int v) NSFR_INLINE {
          u[kVariables - kSize + v] += factor * flux[v];
        });
        const Real after = Physics::Positives(physics.ToPrimitive(u)).back();
        const Mask drained =
            And(limited, And(after<Splat(0), pressure> Splat(0)));
        if (!Any(drained)) return Splat(1);
        return IfThenElse(drained, pressure / (pressure - after), Splat(1));
      };
      Put(physics,
          Scaled(Min(share(inner, Physics::Positives(a).back(), weight),
                     share(outer, Physics::Positives(b).back(), -weight)),
                 flux),
          fluxes, i);
    }
  }
}

// The same idea keeps the mean of a scalar within its range: a side may give or
// take only in proportion to its distance from the bound that it approaches.
template <class Viscous>
void LimitScalarFluxes(const ReferenceElement& element,
                       const BatchMetrics& metrics, const ViscousFace& face,
                       LaneSet exempt, Facial<ViscousFluxes> fluxes) {
  const auto viscous = Of<Viscous>(element.scheme);
  const Real per_diffusivity =
      SpeedPerDiffusivity(element, metrics, face.index);
  for (int i = 0; i < element.face_nodes; ++i) {
    const auto inner = At<Viscous::kVariables>(viscous, face.w, i);
    const auto outer = PlusScaled(
        inner, Splat(2), At<Viscous::kVariables>(viscous, face.half_jump, i));
    const auto normal =
        AreaNormal<Viscous::kDim>(element, metrics, face.index, i);
    Real room;
    const Real* eddy = ViscousTerms<Viscous>::EddyAt(face.eddies, i, room);
    Real* flux = Address<Viscous::kSize>(viscous, fluxes, i) +
                 (Viscous::kSize - Viscous::kScalars);
    const int first = viscous.rans ? 1 : 0;  // Nothing bounds nu_tilde.
    for (int k = first; k < Stride<Viscous::kScalars>(viscous); ++k) {
      const auto [least, most] = element.scheme.scalars[k - first].range;
      const Real conductance = per_diffusivity * Sqrt(Dot(normal, normal)) *
                               viscous.DiffusionCoefficient(inner, eddy, k);
      const auto greatest = [&](const auto& gaining,
                                const auto& losing) NSFR_INLINE {
        return conductance * Max(Min(most - Viscous::ScalarOf(gaining, k),
                                     Viscous::ScalarOf(losing, k) - least),
                                 Splat(0));
      };
      // A positive flux adds to this side.
      flux[k] = IfThenElse(
          LaneMask(exempt), flux[k],
          Min(Max(flux[k], -greatest(outer, inner)), greatest(inner, outer)));
    }
  }
}

// The stress has no trace, so the hoop stress is minus the sum of the other
// two.
template <class Viscous>
void HoopStrain(const ReferenceElement& element, const BatchMetrics& metrics,
                Nodal<const States> w, Nodal<const Eddies> eddies,
                AxisArrays arrays, Nodal<Numbers<1>> force) {
  using Fluid = typename Viscous::OfGasAlone;
  constexpr int kGas = Fluid::kVariables;
  const auto fluid = Of<Fluid>(element.scheme);
  for (int node = 0; node < element.nodes; ++node) {
    const int at = node * element.variables;
    const Vector<kGas> own = Read<kGas>(Reals(w) + at);
    const Real hoop = Reals(metrics.hoop)[node];
    const auto gradient = fluid.WithHoopStrain(
        own,
        {Read<kGas>(Reals(arrays[0]) + at), Read<kGas>(Reals(arrays[1]) + at)},
        hoop * Reciprocal(Reals(metrics.mass)[node]));
    Unrolled<2>([&](int axis) NSFR_INLINE {
      Write(gradient[axis], Reals(arrays[axis]) + at);
    });
    const auto fluxes = fluid.Fluxes(
        own, gradient, eddies.empty() ? nullptr : Reals(eddies) + node, hoop);
    Reals(force)[node] = fluxes[0][0] + fluxes[1][1];
  }
}

void AddToTerms(const ReferenceElement& element, Nodal<const Numbers<1>> source,
                int component, Nodal<ViscousFluxes> terms) {
  for (int node = 0; node < element.nodes; ++node)
    Reals(terms)[node * element.viscous_size + component] +=
        Reals(source)[node];
}

template <class Physics, bool kEntropic>
ViscousKernels Table() {
  using K = ViscousTerms<ViscousOf<Physics, kEntropic>>;
  ViscousKernels kernels = {
      &K::HalfJump,   &K::ToPhysical, &K::VolumeFluxes,   nullptr,
      &K::AddPenalty, &K::AddTerms,   &LimitFlux<Physics>};
  if constexpr (!K::kEntropic) kernels.flux_of_gradient = &K::FluxOfGradient;
  if constexpr (kTransportedOf<Physics> != 0)
    kernels.limit_scalar_fluxes =
        &LimitScalarFluxes<ViscousOf<Physics, kEntropic>>;
  if constexpr (Physics::kHasMomentum && Physics::kDim == 2)
    kernels.hoop_strain = &HoopStrain<ViscousOf<Physics, kEntropic>>;
  kernels.add_source = &AddToTerms;
  return kernels;
}

ViscousKernels SelectViscousKernels(const Scheme& scheme) {
  return ForPhysics(scheme, [&]<class Physics>() {
    return scheme.entropy_gradient ? Table<Physics, true>()
                                   : Table<Physics, false>();
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectViscousKernels);
#endif
