#include "operators/diagnostics/integrals.h"

namespace nsfr {

namespace {

// A second entropy and mass follow the kernels' own columns.
int SecondEntropy(const Scheme& scheme) {
  return kFirstDensity + static_cast<int>(scheme.sizes().means.size());
}

}  // namespace

Integrals::Integrals(const Space& space, int extra_points)
    : space_(space),
      kernels_(SelectIntegralKernels(space.scheme())),
      parts_(space.NewField(1, SecondEntropy(space.scheme()) + 2)),
      filtered_(
          space.NewScratch(space.element().nodes, space.scheme().variables())) {
  if (extra_points == 0) return;
  const ReferenceElement& element = space.element();
  const Quadrature finer = GaussRule(element.n + extra_points);
  to_finer_ = InterpolationMatrix(element.basis.rule.points, finer.points);
  finer_weights_ = TensorWeights(finer.weights, element.dimension);
  for (Field& scratch : polynomials_) {
    scratch = space.NewScratch(static_cast<int>(finer_weights_.size()),
                               1 + element.scheme.sizes().polynomials);
  }
}

Totals Integrals::Measure(const Field& state) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  const int second = SecondEntropy(scheme);
  // The Sobolev energy is reported even where the L2 one is relaxed.
  const bool two_entropies = scheme.traits().quadratic_entropy &&
                             element.filters.active && !scheme.sobolev;
  space_.ForEachBatch([&](int batch, int thread) {
    const BatchMetrics metrics = space_.metrics()[batch];
    const double* u = state.batch(batch);
    double* parts = parts_.batch(batch);
    const double* conserved = u;
    if (two_entropies || element.needs_filtered_state(metrics.curved)) {
      space_.Filter(element.filters.forward, scheme.variables(), u,
                    filtered_.batch(thread));
      conserved = filtered_.batch(thread);
    }
    kernels_.entropy_and_mass(element, metrics,
                              element.filtered_entropy ? conserved : u,
                              conserved, parts);
    if (two_entropies) {
      kernels_.entropy_and_mass(element, metrics, conserved, conserved,
                                parts + space_.Size(1, second));
    }
    if (finer_weights_.empty()) {
      kernels_.at_nodes(element, metrics, u, nullptr, parts);
    } else {
      MeasureFinely(u, batch, thread);
    }
  });
  std::array<double, kFirstDensity + kMostMeans + 1> sums = {};
  space_.Sum(parts_,
             absl::MakeSpan(sums).first(second + (two_entropies ? 1 : 0)));
  Totals totals = {
      sums[two_entropies ? second : kEntropy], sums[kEntropy], sums[kMass], {}};
  for (int i = kFirstDensity; i < second; ++i)
    totals.means[i - kFirstDensity] = sums[i] / sums[kVolume];
  return totals;
}

void Integrals::MeasureFinely(const double* state, int batch, int thread) {
  const ReferenceElement& element = space_.element();
  double* from = polynomials_[0].batch(thread);
  double* to = polynomials_[1].batch(thread);
  kernels_.at_nodes(element, space_.metrics()[batch], state, from,
                    parts_.batch(batch));
  Lines lines = {element.face_nodes, 1 + element.scheme.sizes().polynomials};
  for (int axis = 0; axis < element.dimension; ++axis) {
    space_.line_kernels().apply(to_finer_, lines, from, to);
    lines = {lines.outer / element.n, lines.inner * to_finer_.rows};
    std::swap(from, to);
  }
  kernels_.at_points(from, finer_weights_.data(),
                     static_cast<int>(finer_weights_.size()),
                     parts_.batch(batch));
}

}  // namespace nsfr
