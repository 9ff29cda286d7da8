#include "drivers/initial/source_sizes.h"

#include <algorithm>
#include <cmath>

#include "drivers/initial/source_at_point.h"
#include "operators/element/inputs.h"

namespace nsfr {

namespace {

// A source in t is sampled at so many times, each four times the one before.
constexpr int kSampledTimes = 12;

// The time in which sound crosses the box around the mesh, to within a small
// factor.
double CrossingTime(const Space& space, const Field& state) {
  const Scheme& scheme = space.scheme();
  const Layout& layout = scheme.layout();
  // The greatest x, -x, y and so on, and then the greatest squared speed.
  std::vector<double> most(7, -HUGE_VAL);
  for (const Slot slot : space.batches().slots()) {
    const std::vector<double> inputs = InputsOfStates(scheme, state.Get(slot));
    const double* node = inputs.data();
    for (const Point& x : space.NodePoints(slot)) {
      double squared = node[layout.pressure()] / node[layout.density()];
      for (int axis = 0; axis < 3; ++axis) {
        most[axis] = std::max(most[axis], x[axis]);
        most[3 + axis] = std::max(most[3 + axis], -x[axis]);
        if (axis < scheme.dimension)
          squared += std::pow(node[layout.velocity(axis)], 2);
      }
      most[6] = std::max(most[6], squared);
      node += layout.size();
    }
  }
  space.ranks().Max(absl::MakeSpan(most));
  return std::max({most[0] + most[3], most[1] + most[4], most[2] + most[5]}) /
         std::sqrt(most[6]);
}

// What the source adds to one scalar in `duration` at one point, where the
// state is `u`.
double Yield(const Forcing& forcing, const Point& x, double time,
             std::vector<double> u, double density, int variable,
             double duration) {
  const auto rate_at = [&](double value) {
    u[variable] = density * value;
    return SourceAt(forcing, x, time, u)[variable] / density;
  };
  const double rate = rate_at(0);
  double yield = rate * duration;
  if (!std::isfinite(yield)) return 0;
  while (yield != 0 && std::abs(rate_at(yield) - rate) > std::abs(rate))
    yield /= 4;
  return std::abs(yield);
}

// The greatest yield of scalar k over the mesh, where each scalar has its entry
// of `values`.
double GreatestYield(const Forcing& forcing, const Space& space,
                     const Field& state, const std::vector<double>& values,
                     size_t k, double duration) {
  const Layout& layout = space.scheme().layout();
  const int times =
      forcing.source.steady && forcing.state_source.steady ? 1 : kSampledTimes;
  const std::vector<Forcing> copies(space.threads(), forcing);
  std::vector<double> greatest(space.threads());
  space.ForEachElement([&](Slot slot, int thread) {
    const std::vector<double> states = state.Get(slot);
    auto node = states.begin();
    for (const Point& x : space.NodePoints(slot)) {
      std::vector<double> u(node, node + layout.size());
      node += layout.size();
      const double density = u[layout.density()];
      for (size_t j = 0; j < values.size(); ++j)
        u[layout.scalars()[j].first] = density * values[j];
      for (int i = 0; i < times; ++i) {
        // Late times count less, since a source may grow without end. A size
        // that is too small does less harm.
        const double crossings = i == 0 ? 0 : std::ldexp(1, 2 * i - 6);
        greatest[thread] =
            std::max(greatest[thread],
                     Yield(copies[thread], x, crossings * duration, u, density,
                           layout.scalars()[k].first, duration) /
                         std::max(1.0, crossings * crossings));
      }
    }
  });
  return space.ranks().Max(std::ranges::max(greatest));
}

}  // namespace

bool FindSourceSizes(const Problem& problem, const Space& space,
                     const Field& state, std::vector<ScalarScale>& scales) {
  std::vector<double> sizes;  // Zero until it is known.
  bool wanted = false;
  for (const ScalarScale& scale : scales) {
    const bool zero = scale.given == Range{0, 0};
    sizes.push_back(zero ? 0 : scale.size);
    wanted |= zero && scale.range != scale.given;
  }
  if (!wanted) return false;
  const Forcing& forcing = problem.unchecked.forcing;
  const double duration = CrossingTime(space, state);
  bool changed = false;
  // One scalar may feed another, so each round may find one more.
  for (size_t round = 0; round < scales.size(); ++round) {
    for (size_t k = 0; k < scales.size(); ++k) {
      if (sizes[k] > 0) continue;
      const auto yield = [&](const std::vector<double>& values) {
        return GreatestYield(forcing, space, state, values, k, duration);
      };
      sizes[k] = yield(std::vector<double>(sizes.size()));
      // A product is no greater than what it is made from.
      if (sizes[k] == 0)
        sizes[k] = std::min(yield(sizes), std::ranges::max(sizes));
      if (sizes[k] == 0) continue;
      scales[k].size = std::max(sizes[k], 1 / Reach(space.scheme().precision));
      changed = true;
    }
  }
  return changed;
}

}  // namespace nsfr
