#include "operators/space/levels.h"

#include <algorithm>

#include "mesh/geometry.h"
#include "mesh/parallel/communicator.h"
#include "mesh/storage/shares.h"

namespace nsfr {

namespace {

// The greatest sum of 1 / h over the axes, at any node.
double CrossingRate(const Mesh& mesh, int64_t id,
                    const ReferenceElement& element) {
  const int dimension = element.dimension;
  double most = 0;
  if (const std::optional<Point> widths = mesh.CartesianWidths(id)) {
    for (int axis = 0; axis < dimension; ++axis) most += 1 / (*widths)[axis];
    return most;
  }
  const Metrics metrics = ComputeMetrics(mesh, id, element.basis);
  for (int node = 0; node < element.nodes; ++node) {
    double rate = 0;
    for (int axis = 0; axis < dimension; ++axis)
      rate += Distance(
          PointAt(metrics.cofactors, dimension, node * dimension + axis));
    most = std::max(most, rate / (2 * metrics.jacobian[node]));
  }
  return most;
}

}  // namespace

Levels ChooseLevels(const Mesh& mesh, const ReferenceElement& element,
                    const Communicator& ranks, Team& team) {
  const std::vector<RateLevel>& offered = element.scheme.levels;
  if (offered.empty()) return {};
  const Partition shares = SharesOf(mesh, ranks);
  const int64_t first = shares.Begin(ranks.rank());
  std::vector<double> rates(shares.Begin(ranks.rank() + 1) - first);
  team.ForEach(static_cast<int>(rates.size()), [&](int i, int /*thread*/) {
    rates[i] = CrossingRate(mesh, first + i, element);
  });
  const double greatest =
      ranks.Max(rates.empty() ? 0 : std::ranges::max(rates));

  std::vector<uint8_t> least(rates.size());
  for (size_t i = 0; i < rates.size(); ++i) {
    while (least[i] + 1 < std::ssize(offered) &&
           rates[i] <= offered[least[i] + 1].share * greatest)
      ++least[i];
  }
  least = ranks.Gather(std::move(least), /*to_all=*/true);

  // An element takes the finest of its neighbours' levels too. Without that
  // layer the faces between levels can cost half the stable step.
  std::vector<uint8_t> own(rates.size());
  for (int64_t i = 0; i < std::ssize(own); ++i) {
    own[i] = least[first + i];
    for (int face = 0; face < element.faces; ++face) {
      ForEachNeighbour(mesh, first + i, face, [&](const FaceLink& link) {
        own[i] = std::min(own[i], least[link.element]);
      });
    }
  }
  Levels levels = {{}, ranks.Gather(std::move(own), /*to_all=*/true)};
  for (const RateLevel& level : offered) levels.stages.push_back(level.stages);
  return levels;
}

double WorkShare(const Levels& levels) {
  if (levels.of_elements.empty()) return 1;
  double stages = 0;
  for (const uint8_t level : levels.of_elements) stages += levels.stages[level];
  return stages /
         (static_cast<double>(levels.of_elements.size()) * levels.stages[0]);
}

}  // namespace nsfr
