#include "operators/stage/body_forces/body_force_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/body_forces/body_force_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/gas/gas-inl.h"
#include "hwy/highway.h"
#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <int Dim>
struct BodyForces {
  using Primitive = typename Gas<Dim>::Primitive;
  // What a node gains of momentum, and then of energy.
  using Term = Vector<Dim + 1>;

  // A node of a line, or one of its two ends.
  struct Stop {
    const Real* primitive;
    Vector<Dim> cofactor;
    Real potential;
    Term term;
  };
  using Line = std::array<Stop, kMaxDegree + 3>;

  static HWY_INLINE Primitive GasAt(const ReferenceElement& element,
                                    Points<const Primitives> view, int i) {
    return Gas<Dim>::ReadPrimitive(Reals(view) + i * element.primitive_size);
  }

  static HWY_INLINE Real* TermAt(const ReferenceElement& element,
                                 Nodal<States> view, int node) {
    return Reals(view) + node * element.variables + 1;
  }

  static HWY_INLINE void Add(const Term& term, Real* to) {
    Write(Sum(Read<Dim + 1>(to), term), to);
  }

  static HWY_INLINE Term Join(const Vector<Dim>& force, Real work) {
    return Generate<Dim + 1>(
        [&](int i) NSFR_INLINE { return i < Dim ? force[i] : work; });
  }

  static HWY_INLINE Vector<Dim> AnyCofactor(const BatchMetrics& metrics,
                                            int node, int axis) {
    if (metrics.curved) return Cofactor<Dim>(metrics, node, axis);
    return Generate<Dim>([&](int i) NSFR_INLINE {
      return i == axis ? Reals(metrics.constants)[BatchMetrics::kArea + axis]
                       : Splat(0);
    });
  }

  // Subtracts the terms of one pair, whose entry of Q - Q^T is `weight`.
  template <class Flux>
  static HWY_INLINE void Exchange(const Gas<Dim>& gas, double weight,
                                  Stop& first, Stop& second) {
    const Primitive a = Gas<Dim>::ReadPrimitive(first.primitive);
    const Primitive b = Gas<Dim>::ReadPrimitive(second.primitive);
    const GeneralNormal<Dim> half = {
        Scaled(0.125 * weight * (first.potential - second.potential),
               Sum(first.cofactor, second.cofactor))};
    Vector<2> densities;
    if constexpr (requires { Flux::Densities(a, b); }) {
      densities = Flux::Densities(a, b);
    } else {
      densities.fill(LogMeans(a, b).density);
    }
    const Real work = Flux::Between(gas, a, b, half)[0];
    const Vector<2> weights =
        Scaled(a.theta + b.theta,
               Quotients(densities[0], b.theta, densities[1], a.theta));
    first.term = Sum(first.term, Join(Scaled(weights[0], half.parts), work));
    second.term = Sum(second.term, Join(Scaled(weights[1], half.parts), work));
  }

  // Finds the terms of the `count` stops of a line, of which any ends come
  // last.
  template <class Flux>
  static void ExchangeAll(const ReferenceElement& element, double weight,
                          int count, Line& line) {
    const Gas<Dim> gas(static_cast<const GasModel&>(element.scheme.model()));
    const int n = element.n;
    for (int i = 0; i < n; ++i) {
      for (int j = i + 1; j < count; ++j) {
        Exchange<Flux>(gas,
                       weight * (j < n ? element.basis.skew(i, j)
                                       : OutwardSign(j - n) *
                                             element.basis.ends(j - n, i)),
                       line[i], line[j]);
      }
    }
  }
  using Exchanger = void (*)(const ReferenceElement&, double, int, Line&);

  // The ends of a line of Gauss nodes, which lie at node `index` of two faces.
  static HWY_INLINE void AppendEnds(const ReferenceElement& element,
                                    const BatchMetrics& metrics,
                                    OnFaces<const Primitives> faces, int axis,
                                    int index, Line& line) {
    for (int side = 0; side < 2; ++side) {
      const int face = 2 * axis + side;
      Real rise = Splat(0);
      for (int i = 1; i < element.n; ++i)
        rise += element.basis.ends(side, i) *
                (line[i].potential - line[0].potential);
      line[element.n + side] = {
          Reals(faces) +
              (face * element.face_nodes + index) * element.primitive_size,
          metrics.curved ? FaceCofactor<Dim>(element, metrics, face, index)
                         : line[0].cofactor,
          line[0].potential + rise,
          {}};
    }
  }

  // Moves the terms of a line's nodes towards the plain source -rho grad(Phi)
  // and its work, by the blending factor.
  static HWY_INLINE void Blend(const ReferenceElement& element, double weight,
                               Real blending, Line& line) {
    for (int i = 0; i < element.n; ++i) {
      Real slope = Splat(0);
      for (int j = 0; j < element.n; ++j)
        slope += element.basis.derivative(i, j) * line[j].potential;
      const Primitive gas = Gas<Dim>::ReadPrimitive(line[i].primitive);
      const Vector<Dim> force =
          Scaled(-weight * element.basis.rule.weights[i] * gas.density * slope,
                 line[i].cofactor);
      const Term plain = Join(force, Dot(force, gas.velocity));
      Unrolled<Dim + 1>([&](int v) NSFR_INLINE {
        Real& term = line[i].term[v];
        term = IfThenElse(blending > Splat(0),
                          term + blending * (plain[v] - term), term);
      });
    }
  }

  // The faces of a troubled element do not see the extrapolated entropy
  // variables, so on Gauss nodes the terms would make some entropy. A uniform
  // heating cancels it.
  static HWY_INLINE void CancelEntropy(const ReferenceElement& element,
                                       const BatchMetrics& metrics,
                                       const PotentialInputs& inputs,
                                       Nodal<States> terms) {
    Real made = Splat(0);
    Real capacity = Splat(0);
    for (int node = 0; node < element.nodes; ++node) {
      const Primitive gas = GasAt(element, inputs.primitives, node);
      const Real* term = TermAt(element, terms, node);
      made += (Dot(gas.velocity, Read<Dim>(term)) - term[Dim]) / gas.theta;
      capacity += Mass(element, metrics, node) * gas.density / gas.theta;
    }
    for (int node = 0; node < element.nodes; ++node) {
      Real& work = TermAt(element, terms, node)[Dim];
      work =
          IfThenElse(*Reals(inputs.blending) > Splat(0),
                     work + made / capacity * Mass(element, metrics, node) *
                                GasAt(element, inputs.primitives, node).density,
                     work);
    }
  }

  static void AddPotential(const ReferenceElement& element,
                           const BatchMetrics& metrics,
                           const PotentialInputs& inputs, Nodal<States> terms,
                           Nodal<States> residual) {
    const Exchanger exchange =
        Pick(typename Gas<Dim>::Fluxes(), element.scheme.volume_flux,
             []<class Flux>() -> Exchanger { return &ExchangeAll<Flux>; });
    const int n = element.n;
    const bool gauss = element.on_gauss_nodes();
    for (int node = 0; node < element.nodes; ++node)
      Write(Term{}, TermAt(element, terms, node));
    Line line;
    for (int axis = 0; axis < Dim; ++axis) {
      for (int index = 0; index < element.face_nodes; ++index) {
        const int first = element.NodeBehind(2 * axis, index, 0);
        const int stride = element.stride(axis);
        for (int i = 0, node = first; i < n; ++i, node += stride) {
          line[i] = {Reals(inputs.primitives) + node * element.primitive_size,
                     AnyCofactor(metrics, node, axis),
                     Reals(inputs.potential)[node],
                     {}};
        }
        if (gauss)
          AppendEnds(element, metrics, inputs.faces, axis, index, line);
        exchange(element, element.face_weights[index], gauss ? n + 2 : n, line);
        for (int side = 0; gauss && side < 2; ++side) {
          for (int i = 0; i < n; ++i)
            line[i].term =
                PlusScaled(line[i].term, Splat(element.basis.ends(side, i)),
                           line[n + side].term);
        }
        if (!inputs.blending.empty())
          Blend(element, element.face_weights[index], *Reals(inputs.blending),
                line);
        for (int i = 0; i < n; ++i)
          Add(line[i].term, TermAt(element, terms, first + i * stride));
      }
    }
    if (gauss && !inputs.blending.empty())
      CancelEntropy(element, metrics, inputs, terms);
    for (int node = 0; node < element.nodes; ++node)
      Add(Read<Dim + 1>(TermAt(element, terms, node)),
          TermAt(element, residual, node));
  }

  template <class Flux>
  static void AtHub(const ReferenceElement& element, const HubPairs& pairs,
                    Facial<States> fluxes, PerElement<States> at_hub) {
    const Gas<Dim> gas(static_cast<const GasModel&>(element.scheme.model()));
    Vector<Dim> force = {};
    for (int i = 0; i < element.face_nodes; ++i) {
      const Vector<Dim> cofactor =
          FaceCofactor<Dim>(element, pairs.normals, pairs.side, i);
      Stop node = {Reals(pairs.nodes) + i * element.primitive_size,
                   cofactor,
                   Reals(pairs.potential)[i],
                   {}};
      Stop hub = {Reals(pairs.hub), cofactor, Splat(0), {}};
      Exchange<Flux>(gas, element.face_weights[i], node, hub);
      const Vector<Dim> on_node = Read<Dim>(node.term.data());
      Add(Join(Scaled(Splat(-1), on_node), node.term[Dim]),
          Reals(fluxes) + i * element.variables + 1);
      force = Sum(force, Sum(on_node, Read<Dim>(hub.term.data())));
    }
    Add(Join(Scaled(Splat(pairs.side == 0 ? -1 : 1), force), Splat(0)),
        Reals(at_hub) + 1);
  }

  static void AddPotentialAtHub(const ReferenceElement& element,
                                const HubPairs& pairs, Facial<States> fluxes,
                                PerElement<States> at_hub) {
    Pick(typename Gas<Dim>::Fluxes(), element.scheme.volume_flux,
         [&]<class Flux>() { return &AtHub<Flux>; })(element, pairs, fluxes,
                                                     at_hub);
  }

  static void AddCoriolis(const ReferenceElement& element,
                          const BatchMetrics& metrics, const Point& rotation,
                          Nodal<const Primitives> primitives,
                          Nodal<States> residual) {
    for (int node = 0; node < element.nodes; ++node) {
      const Primitive gas = GasAt(element, primitives, node);
      Vector<3> momentum = {};
      Write(Scaled(2.0 * Mass(element, metrics, node) * gas.density,
                   gas.velocity),
            momentum.data());
      Unrolled<Dim>([&](int i) NSFR_INLINE {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        TermAt(element, residual, node)[i] +=
            rotation[k] * momentum[j] - rotation[j] * momentum[k];
      });
    }
  }
};

void AddHoopPressure(const ReferenceElement& element,
                     const BatchMetrics& metrics,
                     Nodal<const Primitives> primitives,
                     Nodal<States> residual) {
  using Plane = BodyForces<2>;
  for (int node = 0; node < element.nodes; ++node)
    Plane::TermAt(element, residual, node)[1] +=
        Reals(metrics.hoop)[node] *
        Plane::GasAt(element, primitives, node).pressure;
}

BodyForceKernels SelectBodyForceKernels(const Scheme& scheme) {
  return Pick(List<BodyForces<1>, BodyForces<2>, BodyForces<3>>(),
              scheme.dimension - 1, []<class K>() -> BodyForceKernels {
                return {&K::AddPotential, &K::AddPotentialAtHub,
                        &K::AddCoriolis, &AddHoopPressure};
              });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectBodyForceKernels);
#endif
