#include "operators/diagnostics/integrals.h"

namespace nsfr {

namespace {

// A second entropy and mass follow the kernels' own columns.
constexpr int kSecondEntropy = kIntegralCount;
constexpr int kColumns = kIntegralCount + 2;

}  // namespace

Integrals::Integrals(const Space& space, int extra_points)
    : space_(space),
      kernels_(SelectIntegralKernels(space.scheme())),
      parts_(space.NewField(1, kColumns)),
      filtered_(
          space.NewScratch(space.element().nodes, space.scheme().variables())) {
  if (extra_points == 0) return;
  const ReferenceElement& element = space.element();
  const Quadrature finer = GaussRule(element.n + extra_points);
  to_finer_ = InterpolationMatrix(element.basis.rule.points, finer.points);
  finer_weights_ = TensorWeights(finer.weights, element.dimension);
  for (Field& scratch : motion_) {
    scratch = space.NewScratch(static_cast<int>(finer_weights_.size()),
                               MotionSize(element.dimension));
  }
}

Totals Integrals::Measure(const Field& state) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  // Burgers reports the Sobolev energy even where it relaxes the L2 one.
  const bool two_entropies =
      !scheme.is_gas() && element.filters.active && !scheme.sobolev;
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
                                parts + space_.Size(1, kIntegralCount));
    }
    if (finer_weights_.empty()) {
      kernels_.motion(element, metrics, u, nullptr, parts);
    } else {
      MeasureFinely(u, batch, thread);
    }
  });
  std::array<double, kColumns> sums = {};
  space_.Sum(parts_, absl::MakeSpan(sums).first(
                         two_entropies ? kSecondEntropy + 1 : kIntegralCount));
  return {two_entropies ? sums[kSecondEntropy] : sums[kEntropy], sums[kEntropy],
          sums[kMass], sums[kKineticEnergy] / sums[kVolume],
          sums[kEnstrophy] / sums[kVolume]};
}

void Integrals::MeasureFinely(const double* state, int batch, int thread) {
  const ReferenceElement& element = space_.element();
  double* from = motion_[0].batch(thread);
  double* to = motion_[1].batch(thread);
  kernels_.motion(element, space_.metrics()[batch], state, from,
                  parts_.batch(batch));
  Lines lines = {element.face_nodes, MotionSize(element.dimension)};
  for (int axis = 0; axis < element.dimension; ++axis) {
    space_.line_kernels().apply(to_finer_, lines, from, to);
    lines = {lines.outer / element.n, lines.inner * to_finer_.rows};
    std::swap(from, to);
  }
  kernels_.finer_motion(from, finer_weights_.data(),
                        static_cast<int>(finer_weights_.size()),
                        parts_.batch(batch));
}

}  // namespace nsfr
