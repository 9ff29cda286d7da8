#include "operators/stage/capturing/indicator.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "operators/space/reductions.h"

namespace nsfr {

namespace {

// A range below this fraction of the values is taken for round-off.
double LeastRange(Precision precision) {
  return precision == Precision::kSingle ? 1e-4 : 1e-9;
}

}  // namespace

Matrix ModeMatrix(const LineBasis& basis) {
  const Quadrature& rule = basis.rule;
  Matrix matrix(basis.size, basis.size);
  for (int k = 0; k < basis.size; ++k) {
    double mass = 0;  // Lobatto's rule does not integrate the top one exactly.
    for (int i = 0; i < basis.size; ++i) {
      const double mode = Legendre(k, rule.points[i]);
      matrix(k, i) = rule.weights[i] * mode;
      mass += matrix(k, i) * mode;
    }
    for (int i = 0; i < basis.size; ++i)
      matrix(k, i) /= mass * std::sqrt(2 * k + 1);
  }
  return matrix;
}

Indicator::Indicator(const Space& space)
    : space_(space),
      kernels_(SelectKernels<IndicatorKernels>(space.scheme())),
      to_modes_(ModeMatrix(space.element().basis)),
      onset_(0.05 * std::pow(10, -1.8 * std::pow(space.element().n, 0.25))) {}

Nodal<Numbers<1>> Indicator::IndicatorValues(Nodal<const States> state,
                                             int thread) {
  kernels_.values(space_.element(), projection_.EntropyState(state, thread),
                  values_[thread]);
  return values_[thread];
}

void Indicator::MeasureRange(const Field& state) {
  if (!space_.scheme().traits().positives.empty()) return;
  space_.ForEachBatch([&](int batch, int thread) {
    kernels_.span(space_.element(),
                  IndicatorValues(StatesOf(state, batch), thread),
                  PerElement<Numbers<2>>(extremes_.batch(batch)));
  });
  std::array<double, 2> ends = {};
  MaxOverMesh(space_, extremes_, absl::MakeSpan(ends));
  range_ = std::max(ends[0] + ends[1],
                    LeastRange(space_.scheme().precision) * std::abs(ends[0]));
}

void Indicator::Judge(Nodal<Numbers<1>> values, Lanes blending) const {
  const ReferenceElement& element = space_.element();
  const SumFactorization& lines = space_.lines();
  for (int axis = 0; axis < element.dimension; ++axis)
    lines.kernels().apply(to_modes_, lines.Along(axis, 1), values.data,
                          values.data);
  kernels_.blending(element, values, range_, onset_, blending);
}

void Indicator::Apply(Nodal<const States> state, int batch, int thread,
                      Lanes blending) {
  if (!on_) return Zero(blending.data, space_.lanes());
  Judge(IndicatorValues(state, thread), blending);
  if (potential_ == nullptr || !space_.AnyPositive(blending)) return;

  const Nodal<Numbers<1>> values = IndicatorValues(state, thread);
  kernels_.level(space_.element(), projection_.EntropyState(state, thread),
                 Nodal<const Numbers<1>>(potential_->batch(batch)), values);
  const Lanes levelled = levelled_[thread];
  Judge(values, levelled);
  for (int lane = 0; lane < space_.lanes(); ++lane)
    blending.data[lane] =
        std::min<double>(blending.data[lane], levelled.data[lane]);
}

}  // namespace nsfr
