#include "operators/adapt/tails.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "absl/container/fixed_array.h"
#include "basis/halves.h"
#include "operators/element/inputs.h"
#include "operators/space/reductions.h"
#include "operators/stage/capturing/indicator.h"

namespace nsfr {

namespace {

constexpr double kLeastShareOfGreatest = 0.01;

// A smaller variation, as a share of the state, may be round-off.
double FaintestVariation(Precision precision) {
  return precision == Precision::kSingle ? 1e-2 : 1e-6;
}

}  // namespace

StateVariation VariationOf(const Space& space, const Field& state,
                           double earlier) {
  const Scheme& scheme = space.scheme();
  const int variables = scheme.variables();
  const size_t row = space.Size(1, variables);
  const size_t size = space.Size(space.element().nodes, variables);
  // The greatest value of each variable, and then minus the least.
  Field extremes = space.NewDoubles(1, 2 * variables);
  space.ForEachBatch([&](int batch, int /*thread*/) {
    double* most = extremes.batch(batch).doubles();
    WithType(state.batch(batch), [&](const auto* values) {
      for (size_t i = 0; i < row; ++i) {
        auto greatest = values[i];
        auto least = greatest;
        for (size_t at = i + row; at < size; at += row) {
          greatest = std::max(greatest, values[at]);
          least = std::min(least, values[at]);
        }
        most[i] = greatest;
        most[row + i] = -least;
      }
    });
  });
  std::vector<double> most(2 * variables);
  MaxOverMesh(space, extremes, absl::MakeSpan(most));

  const Layout& layout = scheme.layout();
  std::vector<double> ranges(layout.has_momentum() ? layout.energy() + 1 : 1);
  for (size_t v = 0; v < ranges.size(); ++v)
    ranges[v] = most[v] + most[variables + v];
  double least = FaintestVariation(scheme.precision);
  if (layout.has_momentum()) {
    ToTypicalSizes(scheme, 0, most.data());
    for (size_t v = 0; v < ranges.size(); ++v) ranges[v] /= most[v];
    const auto momentum = absl::MakeSpan(ranges).subspan(1, scheme.dimension);
    std::ranges::fill(momentum, std::ranges::max(momentum));
  } else {
    least *= std::abs(most[0]);
  }
  const double greatest = std::max(earlier, std::ranges::max(ranges));
  least = std::max(least, kLeastShareOfGreatest * greatest);
  for (double& range : ranges) range = std::max(range, least);
  return {ranges, greatest};
}

Tails::Tails(const Space& space, StateVariation variation)
    : space_(space),
      variation_(std::move(variation)),
      to_modes_(ModeMatrix(space.element().basis)) {
  const ReferenceElement& element = space.element();
  const int n = element.n;
  for (int mode = 0; mode < element.nodes; ++mode) {
    const int greatest = std::max({mode % n, mode / n % n, mode / n / n});
    if (greatest > 0 && greatest >= n - 2)
      shells_[n - 1 - greatest].push_back(mode);
  }
}

void Tails::ToUnits(double* mean) const {
  const Scheme& scheme = space_.scheme();
  const Layout& layout = scheme.layout();
  if (!layout.has_momentum()) {
    *mean = std::max(variation_.ranges[0], std::numeric_limits<double>::min());
    return;
  }
  ToTypicalSizes(scheme, 0, mean);
  for (int v = 0; v <= layout.energy(); ++v)
    mean[v] *= std::min(2 * variation_.ranges[v], 1.0);
  if (scheme.has_rans())
    mean[layout.nu_tilde()] = std::numeric_limits<double>::infinity();
}

void Tails::OfBatch(ConstScalars state, int thread, double* tails) {
  const ReferenceElement& element = space_.element();
  const Layout& layout = element.scheme.layout();
  const SumFactorization& lines = space_.lines();
  const Scalars modes = modes_[thread].data;
  for (int axis = 0; axis < element.dimension; ++axis)
    lines.kernels().apply(to_modes_, lines.Along(axis, element.variables),
                          axis == 0 ? state : modes, modes);

  const int lanes = space_.lanes();
  const size_t row = space_.Size(1, element.variables);
  absl::FixedArray<double, 256> squares(2 * row, 0.0);
  WithType(modes, [&](const auto* values) {
    for (size_t shell = 0; shell < 2; ++shell) {
      for (const int mode : shells_[shell]) {
        for (size_t i = 0; i < row; ++i) {
          const double value = values[mode * row + i];
          squares[shell * row + i] += value * value;
        }
      }
    }
  });

  // A scalar adds to the gas's mean square, and does not dilute it.
  const auto count =
      static_cast<double>(element.variables - layout.transported().size());
  const double degree = element.scheme.degree;
  absl::FixedArray<double, 16> units(element.variables);
  for (int lane = 0; lane < lanes; ++lane) {
    for (int v = 0; v < element.variables; ++v)
      units[v] = modes[v * lanes + lane];
    ToUnits(units.data());
    std::array<double, 2> sums = {};
    for (int v = 0; v < element.variables; ++v) {
      const double inverse = 1 / units[v];
      for (size_t shell = 0; shell < 2; ++shell)
        sums[shell] +=
            squares[shell * row + v * lanes + lane] * inverse * inverse;
    }
    tails[lane] = std::sqrt(sums[0] / count);
    if (degree > 1)
      tails[lane] = std::max(
          tails[lane], std::pow(sums[1] / count, degree / (degree - 1) / 2));
  }
}

std::vector<double> Tails::OfElements(const Field& state, int below_level) {
  const Batches& batches = space_.batches();
  const int64_t first = batches.partition().Begin(space_.ranks().rank());
  std::vector<double> tails(batches.elements());
  space_.ForEachBatch([&](int batch, int thread) {
    if (space_.mesh().RefinementLevel(batches.element({batch, 0})) >=
        below_level)
      return;
    std::array<double, kMaxLanes> own = {};
    OfBatch(state.batch(batch), thread, own.data());
    for (int lane = 0; lane < batches.filled(batch); ++lane)
      tails[batches.element({batch, lane}) - first] = own[lane];
  });
  return tails;
}

// Each lane takes one family.
std::vector<double> Tails::OfParents(const Field& state,
                                     absl::Span<const int> families) {
  const ReferenceElement& element = space_.element();
  const SumFactorization& lines = space_.lines();
  const int lanes = space_.lanes();
  const int count = (static_cast<int>(families.size()) + lanes - 1) / lanes;
  std::vector<double> tails(count * lanes);
  const Halves halves(element.basis);
  Field children = space_.NewScratch(element.nodes, element.variables);
  Field parents = space_.NewScratch(element.nodes, element.variables);
  const size_t size = space_.Size(element.nodes, element.variables);
  space_.Share(count, [&](int batch, int thread) {
    const Scalars child = children.batch(thread);
    Zero(parents.batch(thread), size);
    for (int index = 0; index < 1 << element.dimension; ++index) {
      for (int lane = 0; lane < lanes; ++lane) {
        const int family = families[std::min<size_t>(batch * lanes + lane,
                                                     families.size() - 1)];
        children.CopyLane(state, space_.batches().slots()[family + index],
                          {thread, lane});
      }
      for (int axis = 0; axis < element.dimension; ++axis)
        lines.kernels().apply(halves.projection[index >> axis & 1],
                              lines.Along(axis, element.variables), child,
                              child);
      const Nodal<States> parent(parents.batch(thread));
      space_.batch_kernels().combine(
          element, {{parent, 1}}, {Nodal<States>(child), 1}, nullptr, parent);
    }
    OfBatch(parents.batch(thread), thread, &tails[batch * lanes]);
  });
  tails.resize(families.size());
  return tails;
}

}  // namespace nsfr
