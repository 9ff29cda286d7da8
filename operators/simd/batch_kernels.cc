#include "operators/simd/batch_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/simd/batch_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/elementary-inl.h"
#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

struct Origin {
  HWY_INLINE Origin(const ReferenceElement& element, const FaceSource& source,
                    const FaceOrigins& from)
      : data(Reals(
            (source.ghost ? from.ghosts : from.field).batch(source.batch))),
        nodes((source.ghost ? element.in_faces : from.numbering)
                  .Nodes(source.face, source.orientation)),
        lanes(LaneMask(source.lanes)) {
    const hn::Rebind<int32_t, RealTag> medium;
    const hn::Rebind<uint8_t, RealTag> narrow;
    const auto indices =
        PromoteTo(medium, LoadU(narrow, source.from_lane.data()));
#ifdef NSFR_SINGLE
    order = hn::IndicesFromVec(RealTag(), indices);
#else
    order = hn::IndicesFromVec(
        RealTag(), PromoteTo(hn::RebindToSigned<RealTag>(), indices));
#endif
  }

  HWY_INLINE Real Permuted(Real x) const {
    return {TableLookupLanes(x.lanes, order)};
  }

  const Real* data;
  const int* nodes;
  Mask lanes;
  decltype(hn::SetTableIndices(RealTag(),
                               std::declval<hwy::MakeSigned<Scalar>*>())) order;
};

// kKnown is the number of components, or 0 to take it at run time.
template <int kKnown>
void GatherSome(const ReferenceElement& element,
                absl::Span<const FaceSource> sources,
                const FaceOrigins& origins, Scalars out) {
  const int face_nodes = element.face_nodes;
  const int components = kKnown > 0 ? kKnown : origins.field.components();
  // A block of a regular mesh has two sources: itself and the next block.
  const Origin first(element, sources[0], origins);
  const Origin last(element, sources.back(), origins);
  for (int i = 0; i < face_nodes; ++i) {
    const Real* a = first.data + first.nodes[i] * components;
    const Real* b = last.data + last.nodes[i] * components;
    Real* to = Reals(out) + i * components;
    for (int c = 0; c < components; ++c) {
      to[c] = IfThenElse(last.lanes, last.Permuted(b[c]), first.Permuted(a[c]));
    }
  }
  for (size_t s = 1; s + 1 < sources.size(); ++s) {
    const Origin more(element, sources[s], origins);
    for (int i = 0; i < face_nodes; ++i) {
      const Real* from = more.data + more.nodes[i] * components;
      Real* to = Reals(out) + i * components;
      for (int c = 0; c < components; ++c) {
        to[c] = IfThenElse(more.lanes, more.Permuted(from[c]), to[c]);
      }
    }
  }
}

void Gather(const ReferenceElement& element,
            absl::Span<const FaceSource> sources, const FaceOrigins& origins,
            Scalars out) {
  static constexpr std::array kByComponents = {
      &GatherSome<0>, &GatherSome<1>, &GatherSome<2>,
      &GatherSome<3>, &GatherSome<4>, &GatherSome<5>,
      &GatherSome<6>, &GatherSome<7>, &GatherSome<8>};
  const size_t components = origins.field.components();
  kByComponents[components < kByComponents.size() ? components : 0](
      element, sources, origins, out);
}

void TurnVectors(const ReferenceElement& element, const Turn& turn,
                 LaneSet lanes, int components, Scalars vectors) {
  const int dimension = element.dimension;
  for (int i = 0; i < element.face_nodes; ++i) {
    Real* vector = Reals(vectors) + i * components;
    Vector<3> turned = {};
    for (int axis = 0; axis < dimension; ++axis)
      turned = PlusScaled(
          turned, vector[axis],
          {Splat(turn[axis][0]), Splat(turn[axis][1]), Splat(turn[axis][2])});
    for (int axis = 0; axis < dimension; ++axis)
      vector[axis] = IfThenElse(LaneMask(lanes), turned[axis], vector[axis]);
  }
}

// The state, if it is a term, comes last: the small parts round first.
template <class Physics, int Terms>
void CombineSome(const ReferenceElement& element, const WeightedStates* given,
                 WeightedStates rhs, const BatchMetrics* mass,
                 Nodal<States> out) {
  const int variables =
      Stride<Physics::kVariables>(PackingOf<Physics>(element));
  std::array<WeightedStates, Terms + 1> terms = {};
  for (int t = 0; t < Terms; ++t) terms[t] = given[t];
  const int nodes = element.nodes;
  const double* inverse_weights = element.inverse_weights.data();
  Real common = Splat(rhs.weight);
  const bool cartesian = mass != nullptr && !mass->curved;
  const Real* masses = mass != nullptr ? Reals(mass->mass) : nullptr;
  if (cartesian)
    common *= Reals(mass->constants)[BatchMetrics::kInverseJacobian];
  for (int node = 0; node < nodes; ++node) {
    const Real factor = cartesian           ? common * inverse_weights[node]
                        : masses != nullptr ? common * Reciprocal(masses[node])
                                            : common;
    for (int v = 0; v < variables; ++v) {
      const int at = node * variables + v;
      Real sum = factor * Reals(rhs.values)[at];
      for (int t = Terms - 1; t >= 0; --t) {
        sum += terms[t].weight * Reals(terms[t].values)[at];
      }
      Reals(out)[at] = sum;
    }
  }
}

template <class Physics>
void Combine(const ReferenceElement& element,
             absl::Span<const WeightedStates> terms, WeightedStates rhs,
             const BatchMetrics* mass, Nodal<States> out) {
  static constexpr std::array kByCount = {
      &CombineSome<Physics, 0>, &CombineSome<Physics, 1>,
      &CombineSome<Physics, 2>, &CombineSome<Physics, 3>};
  do {
    const size_t count = std::min(terms.size(), kByCount.size() - 1);
    kByCount[count](element, terms.last(count).data(), rhs, mass, out);
    terms.remove_suffix(count);
    rhs = {out, 1};
    mass = nullptr;
  } while (!terms.empty());
}

void Advance(const ReferenceElement& element, Nodal<const States> state,
             Nodal<const States> remainder, double gamma,
             Nodal<States> direction, Nodal<States> out) {
  const int count = element.nodes * element.variables;
  for (int at = 0; at < count; ++at) {
    const Real before = Reals(state)[at];
    const Real step = gamma * Reals(direction)[at] + Reals(remainder)[at];
    const Real after = before + step;
    Reals(direction)[at] = step - (after - before);
    Reals(out)[at] = after;
  }
}

template <class Physics>
void DivideByMass(const ReferenceElement& element, const BatchMetrics& metrics,
                  bool jacobian_only, Nodal<States> data) {
  const int variables =
      Stride<Physics::kVariables>(PackingOf<Physics>(element));
  for (int node = 0; node < element.nodes; ++node) {
    const Real factor = (jacobian_only ? element.weights[node] : 1.0) *
                        Reciprocal(Mass(element, metrics, node));
    Real* values = Reals(data) + node * variables;
    for (int c = 0; c < variables; ++c) values[c] *= factor;
  }
}

template <class Physics>
void AddSource(const ReferenceElement& element, const BatchMetrics& metrics,
               Nodal<const States> source, Nodal<States> residual,
               bool accumulate) {
  constexpr int kVariables = Physics::kVariables;
  const PackingOf<Physics> packing(element);
  for (int node = 0; node < element.nodes; ++node) {
    Put(packing,
        PlusScaled(accumulate ? At<kVariables>(packing, residual, node)
                              : Vector<kVariables>{},
                   Mass(element, metrics, node),
                   At<kVariables>(packing, source, node)),
        residual, node);
  }
}

template <class Physics>
void Average(const ReferenceElement& element, const BatchMetrics& metrics,
             Nodal<const States> state, PerElement<States> mean) {
  constexpr int kVariables = Physics::kVariables;
  const PackingOf<Physics> packing(element);
  Vector<kVariables> sums = {};
  Real volume = Splat(0);
  for (int node = 0; node < element.nodes; ++node) {
    const Real mass = Mass(element, metrics, node);
    sums = PlusScaled(sums, mass, At<kVariables>(packing, state, node));
    volume += mass;
  }
  for (int v = 0; v < Stride<kVariables>(packing); ++v)
    Reals(mean)[v] = sums[v] / volume;
}

BatchKernels SelectBatchKernels(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() -> BatchKernels {
    return {&Gather,          &TurnVectors,           &Combine<Physics>,
            &Advance,         &DivideByMass<Physics>, &AddSource<Physics>,
            &Average<Physics>};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectBatchKernels);
#endif
