#include "operators/adapt/family_transfer.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "absl/container/fixed_array.h"
#include "operators/stage/limiter/limiter_kernels.h"

namespace nsfr {

namespace {

// Applies along each axis the matrix of the half in which a child lies.
std::vector<double> AlongHalves(const HalfMatrices& matrices, int dimension,
                                int components, int child,
                                absl::Span<const double> values) {
  if (dimension == 0) return {values.begin(), values.end()};
  std::vector<double> result =
      ApplyAlong(matrices[child & 1], components, values);
  for (int axis = 1; axis < dimension; ++axis)
    result = ApplyAlong(matrices[child >> axis & 1],
                        components * Power(matrices[0].rows, axis), result);
  return result;
}

}  // namespace

std::vector<double> ToChild(const Halves& halves, int dimension, int components,
                            int child, absl::Span<const double> parent) {
  return AlongHalves(halves.interpolation, dimension, components, child,
                     parent);
}

std::vector<double> ToParent(const Halves& halves, int dimension,
                             int components,
                             absl::Span<const double> children) {
  const size_t size = children.size() >> dimension;
  std::vector<double> parent(size);
  for (int child = 0; child < 1 << dimension; ++child)
    std::ranges::transform(
        parent,
        AlongHalves(halves.projection, dimension, components, child,
                    children.subspan(child * size, size)),
        parent.begin(), std::plus());
  return parent;
}

void KeepSign(absl::Span<const double> weights, int components, int component,
              absl::Span<const double> before, absl::Span<double> after) {
  const auto least_of = [&](absl::Span<const double> values) {
    double least = values[component];
    for (size_t at = component; at < values.size(); at += components)
      least = std::min(least, values[at]);
    return least;
  };
  const double floor = least_of(before) / 2;
  const double least = least_of(after);
  if (least >= floor) return;
  double sum = 0;
  double volume = 0;
  for (size_t node = 0; node < after.size() / components; ++node) {
    sum +=
        weights[node % weights.size()] * after[node * components + component];
    volume += weights[node % weights.size()];
  }
  const double mean = sum / volume;
  const double kept = mean > floor ? (mean - floor) / (mean - least) : 0;
  for (size_t at = component; at < after.size(); at += components)
    after[at] = std::max(mean + kept * (after[at] - mean), floor);
}

StateTransfer::StateTransfer(const ReferenceElement& element)
    : element_(element),
      halves_(element.basis),
      filter_(element.filters.forward.AsMatrix()) {}

StateTransfer::Values StateTransfer::Filtered(
    absl::Span<const double> state) const {
  if (!element_.filters.active) return {state.begin(), state.end()};
  return ApplyAlongAll(filter_, element_.dimension, element_.variables, state);
}

StateTransfer::Values StateTransfer::MeanOf(
    absl::Span<const double> conserved, absl::Span<const double> masses) const {
  Values mean(element_.variables);
  // Sums of the differences from one node keep the digits of a uniform flow.
  for (size_t node = 0; node < masses.size(); ++node) {
    for (size_t v = 0; v < mean.size(); ++v)
      mean[v] +=
          masses[node] * (conserved[node * mean.size() + v] - conserved[v]);
  }
  const double volume = std::reduce(masses.begin(), masses.end());
  for (size_t v = 0; v < mean.size(); ++v)
    mean[v] = conserved[v] + mean[v] / volume;
  return mean;
}

// Each quantity is concave along the way from the mean, so it lies above its
// chord.
double StateTransfer::PositiveShare(const Values& mean,
                                    const Values& state) const {
  const Scheme& scheme = element_.scheme;
  Values centre = mean;
  scheme.model().FromConservative(scheme.dimension, centre.data());
  absl::FixedArray<double, 16> inputs(mean.size());
  double share = 1;
  int q = 0;
  for (const Variable& variable : scheme.layout().variables()) {
    if (!variable.positive) continue;
    const double at_centre = centre[variable.first];
    const double floor = LimiterFloor(scheme, q++) * at_centre;
    double least = at_centre;
    for (size_t at = 0; at < state.size(); at += mean.size()) {
      for (size_t v = 0; v < mean.size(); ++v)
        inputs[v] = mean[v] + share * (state[at + v] - mean[v]);
      if (variable.role != Role::kDensity)
        scheme.model().FromConservative(scheme.dimension, inputs.data());
      least = std::min(least, inputs[variable.first]);
    }
    if (least < floor) share *= (at_centre - floor) / (at_centre - least);
  }
  return share;
}

double StateTransfer::RelativeEntropy(const Values& mean,
                                      FamilyValues family) const {
  const Scheme& scheme = element_.scheme;
  Values centre = mean;
  scheme.model().FromConservative(scheme.dimension, centre.data());
  Values inputs = scheme.sobolev
                      ? Filtered(family.state)
                      : Values(family.state.begin(), family.state.end());
  double sum = 0;
  for (size_t node = 0; node < family.masses.size(); ++node) {
    double* own = &inputs[node * mean.size()];
    scheme.model().FromConservative(scheme.dimension, own);
    sum += family.masses[node] *
           scheme.model().RelativeEntropy(scheme.dimension, own, centre.data());
  }
  return sum;
}

// The range limiter cannot mend a child whose mean is out of the range, so each
// scalar is drawn towards the family's mean until the nodes of `seen` are in
// it.
void StateTransfer::KeepScalarsInRange(const Values& mean, const Values& seen,
                                       Values& state) const {
  const Layout& layout = element_.scheme.layout();
  for (size_t k = 0; k < layout.scalars().size(); ++k) {
    const auto [least, most] = element_.scheme.scalars[k].range;
    const int v = layout.scalars()[k].first;
    const double centre = mean[v] / mean[layout.density()];
    double share = 1;
    for (size_t at = 0; at < seen.size(); at += mean.size()) {
      const double value = seen[at + v] / seen[at + layout.density()];
      if (value < least || value > most)
        share = std::min(share, (std::clamp(value, least, most) - centre) /
                                    (value - centre));
    }
    for (size_t at = 0; share < 1 && at < state.size(); at += mean.size())
      state[at + v] = std::lerp(centre * state[at + layout.density()],
                                state[at + v], std::max(share, 0.0));
  }
}

std::vector<double> StateTransfer::Apply(
    FamilyValues before, absl::Span<const double> masses) const {
  const int dimension = element_.dimension;
  const size_t variables = element_.variables;
  Values state;
  if (masses.size() < before.masses.size())
    state = ToParent(halves_, dimension, element_.variables, before.state);
  for (int child = 0; state.size() < masses.size() * variables; ++child) {
    const Values own =
        ToChild(halves_, dimension, element_.variables, child, before.state);
    state.insert(state.end(), own.begin(), own.end());
  }

  const Values mean = MeanOf(Filtered(before.state), before.masses);
  const auto scale = [&](const Values& from, double share) {
    for (size_t at = 0; at < state.size(); at += variables) {
      for (size_t v = 0; v < variables; ++v)
        state[at + v] = mean[v] + share * (state[at + v] - from[v]);
    }
  };
  scale(MeanOf(Filtered(state), masses), 1);
  double share = PositiveShare(mean, state);
  if (element_.filters.active)
    share = std::min(share, PositiveShare(mean, Filtered(state)));
  if (share < 1) scale(mean, share);

  // The relative entropy is about quadratic in the share, and surely convex. So
  // the first factor comes near the old value, and the second cannot exceed it.
  const double allowed = std::max(RelativeEntropy(mean, before), 0.0);
  for (const double exponent : {0.5, 1.0}) {
    const double found = RelativeEntropy(mean, {state, masses});
    if (!(found > allowed)) break;
    scale(mean, std::pow(allowed / found, exponent));
  }
  if (element_.scheme.bounds_scalars)
    KeepScalarsInRange(mean, Filtered(state), state);
  return state;
}

}  // namespace nsfr
