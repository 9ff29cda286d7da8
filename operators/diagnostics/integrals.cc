#include "operators/diagnostics/integrals.h"

#include "operators/space/reductions.h"

namespace nsfr {

Integrals::Integrals(const Space& space, int extra_points)
    : space_(space),
      kernels_(SelectKernels<IntegralKernels>(space.scheme())),
      // A second entropy and mass follow the kernels' own columns.
      parts_(space.NewField(1, ElementIntegrals::Size(space.element()) + 2)) {
  for (size_t k = 0; k < space.scheme().layout().scalars().size(); ++k)
    scalar_parts_.push_back(space.NewField(1, ScalarIntegrals::kCount));
  if (extra_points == 0) return;
  const ReferenceElement& element = space.element();
  const Quadrature finer = GaussRule(element.n + extra_points);
  to_finer_ = InterpolationMatrix(element.basis.rule.points, finer.points);
  finer_weights_ = TensorWeights(finer.weights, element.dimension);
  for (Field& scratch : polynomials_) {
    scratch = space.NewScratch(static_cast<int>(finer_weights_.size()),
                               Polynomials::Size(element));
  }
}

Totals Integrals::Measure(const Field& state) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  const int second = ElementIntegrals::Size(element);
  // The Sobolev energy is reported even where the L2 one is relaxed.
  const bool two_entropies =
      scheme.traits().quadratic_entropy && element.has_k_term();
  space_.ForEachBatch([&](int batch, int thread) {
    const BatchMetrics metrics = space_.metrics()[batch];
    const Nodal<const States> u = StatesOf(state, batch);
    const Parts parts(parts_.batch(batch));
    Nodal<const States> conserved = u;
    if (two_entropies || element.needs_filtered_state(metrics.curved)) {
      space_.lines().Filter(element.filters.forward, u, filtered_[thread]);
      conserved = filtered_[thread];
    }
    kernels_.entropy_and_mass(element, metrics,
                              element.filtered_entropy() ? conserved : u,
                              conserved, parts);
    if (two_entropies) {
      kernels_.entropy_and_mass(element, metrics, conserved, conserved,
                                Parts(space_.Component(parts, second).data));
    }
    for (size_t k = 0; k < scalar_parts_.size(); ++k) {
      kernels_.of_scalar(
          element, metrics, u, conserved, scheme.layout().scalars()[k].first,
          PerElement<ScalarIntegrals>(scalar_parts_[k].batch(batch)));
    }
    if (finer_weights_.empty()) {
      kernels_.at_nodes(element, metrics, u, {}, parts);
    } else {
      OverIntegrate(u, batch, thread);
    }
  });
  std::array<double, ElementIntegrals::kFirstDensity + kMostMeans + 1> sums =
      {};
  SumOverMesh(space_, parts_,
              absl::MakeSpan(sums).first(second + (two_entropies ? 1 : 0)));
  Totals totals = {sums[two_entropies ? second : ElementIntegrals::kEntropy],
                   sums[ElementIntegrals::kEntropy],
                   sums[ElementIntegrals::kMass],
                   {}};
  for (int i = ElementIntegrals::kFirstDensity; i < second; ++i)
    totals.means[i - ElementIntegrals::kFirstDensity] =
        sums[i] / sums[ElementIntegrals::kVolume];
  for (const Field& parts : scalar_parts_)
    totals.scalars.push_back(SumScalar(parts, totals.mass));
  return totals;
}

ScalarTotals Integrals::SumScalar(const Field& parts, double mass) const {
  std::array<double, ScalarIntegrals::kNegatedLeast> sums = {};
  std::array<double, ScalarIntegrals::kCount> maxima = {};
  SumOverMesh(space_, parts, absl::MakeSpan(sums));
  MaxOverMesh(space_, parts, absl::MakeSpan(maxima));
  const double mean = sums[ScalarIntegrals::kTotal] / mass;
  return {sums[ScalarIntegrals::kTotal],
          std::max(sums[ScalarIntegrals::kSquare] / mass - mean * mean, 0.0),
          {-maxima[ScalarIntegrals::kNegatedLeast],
           maxima[ScalarIntegrals::kMost]}};
}

void Integrals::OverIntegrate(Nodal<const States> state, int batch,
                              int thread) {
  const ReferenceElement& element = space_.element();
  Scalars from = polynomials_[0].batch(thread);
  Scalars to = polynomials_[1].batch(thread);
  kernels_.at_nodes(element, space_.metrics()[batch], state,
                    Points<Polynomials>(from), Parts(parts_.batch(batch)));
  Lines lines = {element.face_nodes, Polynomials::Size(element)};
  for (int axis = 0; axis < element.dimension; ++axis) {
    space_.lines().kernels().apply(to_finer_, lines, from, to);
    lines = {lines.outer / element.n, lines.inner * to_finer_.rows};
    std::swap(from, to);
  }
  // The integrands divide by the density. An element in which that is not
  // positive at every point keeps the integrals over its nodes.
  const int points = static_cast<int>(finer_weights_.size());
  std::vector<std::pair<Slot, std::vector<double>>> kept;
  for (int lane = 0;
       element.scheme.traits().has_momentum && lane < space_.lanes(); ++lane) {
    const ConstScalars density = from + space_.Size(1, 1) + lane;
    const size_t stride = space_.Size(1, Polynomials::Size(element));
    bool positive = true;
    for (int i = 0; i < points; ++i) positive &= density[i * stride] > 0;
    if (!positive)
      kept.emplace_back(Slot{batch, lane}, parts_.Get({batch, lane}));
  }
  kernels_.at_points(Points<Polynomials>(from), finer_weights_.data(), points,
                     Parts(parts_.batch(batch)));
  for (const auto& [slot, parts] : kept) parts_.Set(slot, parts);
}

}  // namespace nsfr
