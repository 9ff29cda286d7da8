#include "operators/diagnostics/point_sampler.h"

#include <algorithm>
#include <limits>

#include "operators/element/inputs.h"
#include "operators/space/own_locator.h"

namespace nsfr {

namespace {

constexpr double kLowest = -std::numeric_limits<double>::infinity();

// How far outside a point may be, as a share of the nearest element's size.
constexpr double kCartesianSlack = 1e-6;
constexpr double kCurvedSlack = 1e-3;

std::vector<double> NodeWeights(const ReferenceElement& element,
                                const Point& reference) {
  const Matrix along =
      InterpolationMatrix(element.basis.rule.points, reference);
  std::vector<double> weights(element.nodes, 1.0);
  for (int node = 0; node < element.nodes; ++node) {
    for (int axis = 0; axis < element.dimension; ++axis)
      weights[node] *= along(axis, node / element.stride(axis) % element.n);
  }
  return weights;
}

// One lane's weighted sums. With a known count they stay in registers.
template <int Variables>
void SumLane(ConstScalars lane, int lanes, int variables,
             absl::Span<const double> weights, double* out) {
  WithType(lane, [&](const auto* u) {
    for (int first = 0; first < variables; first += Variables) {
      std::array<double, Variables> sums = {};
      const auto* at = u + first * lanes;
      for (const double weight : weights) {
#pragma GCC unroll 8
        for (int v = 0; v < Variables; ++v) sums[v] += weight * at[v * lanes];
        at += variables * lanes;
      }
      std::ranges::copy(sums, out + first);
    }
  });
}

}  // namespace

PointSampler::PointSampler(const Space& space, absl::Span<const Point> points)
    : space_(space),
      distances_(points.size(), kLowest),
      values_(points.size() * space.element().variables) {
  const std::vector<Slot> slots = SlotsInFileOrder(space);
  const Locator locator = LocatorOf(space, slots);
  // The ranks agree on the least distance, and then on the first element.
  std::vector<Location> places;
  std::vector<double> nearness;
  for (const Point& point : points)
    nearness.push_back(-places.emplace_back(locator.Find(point)).distance);
  space.ranks().Max(absl::MakeSpan(nearness));
  std::vector<double> claims(points.size(), kLowest);
  for (size_t i = 0; i < points.size(); ++i) {
    if (places[i].element >= 0 && places[i].distance == -nearness[i])
      claims[i] =
          -static_cast<double>(space.FileIndex(slots[places[i].element]));
  }
  std::vector<double> best = claims;
  space.ranks().Max(absl::MakeSpan(best));

  for (size_t i = 0; i < points.size(); ++i) {
    if (claims[i] == kLowest || claims[i] != best[i]) continue;
    const Location& place = places[i];
    const Slot slot = slots[place.element];
    own_.push_back({i, slot, place.reference,
                    NodeWeights(space.element(), place.reference)});
    const auto [lower, upper] = locator.Bounds(place.element);
    const double slack =
        space.metrics()[slot.batch].curved ? kCurvedSlack : kCartesianSlack;
    distances_[i] =
        place.distance > slack * Distance(lower, upper) ? place.distance : 0;
  }
  space.ranks().Max(absl::MakeSpan(distances_));
  // The lanes of a batch share their cache lines.
  std::ranges::sort(own_, {}, [](const Own& own) { return own.slot.batch; });
}

const std::vector<double>& PointSampler::Sample(const Field& state,
                                                const IsTroubled& troubled) {
  const Scheme& scheme = space_.scheme();
  const int variables = scheme.variables();
  const auto sum = variables == 5   ? &SumLane<5>
                   : variables == 4 ? &SumLane<4>
                                    : &SumLane<1>;
  std::fill(values_.begin(), values_.end(), kLowest);
  for (const Own& own : own_) {
    double* values = &values_[own.point * variables];
    sum(state.batch(own.slot.batch) + own.slot.lane, space_.lanes(), variables,
        own.weights, values);
    scheme.model().FromConservative(scheme.dimension, values);
    // Nearly always the polynomial stands, and the sum above is far quicker.
    const bool is_troubled = troubled(own.slot);
    if (!is_troubled && !scheme.bounds_scalars &&
        AreValidInputs(scheme, absl::MakeSpan(values, variables)))
      continue;
    const SampleGrid grid = SampleGrid::At(space_.element().basis.rule.points,
                                           scheme.dimension, own.reference);
    std::ranges::copy(
        InputsOfStates(scheme,
                       grid.State(scheme, state.Get(own.slot), is_troubled)),
        values);
  }
  space_.ranks().Max(absl::MakeSpan(values_));
  return values_;
}

}  // namespace nsfr
