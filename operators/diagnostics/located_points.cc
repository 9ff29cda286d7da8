#include "operators/diagnostics/located_points.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "operators/space/own_locator.h"

namespace nsfr {

namespace {

constexpr double kLowest = -std::numeric_limits<double>::infinity();

// How far outside a point may be, as a share of the nearest element's size.
constexpr double kCartesianSlack = 1e-6;
constexpr double kCurvedSlack = 1e-3;

}  // namespace

LocatedPoints::LocatedPoints(const Space& space, absl::Span<const Point> points,
                             absl::Span<const int64_t> roots)
    : ranks_(space.ranks()), distances_(points.size(), kLowest) {
  const std::vector<Slot> slots = SlotsInFileOrder(space, [&](int64_t element) {
    return roots.empty() ||
           std::ranges::binary_search(roots, space.mesh().RootOf(element));
  });
  const Locator locator = LocatorOf(space, slots);
  // The ranks agree on the least distance, and then on the first element.
  std::vector<Location> found(points.size());
  std::vector<double> nearness(points.size());
  space.Share(static_cast<int>(points.size()), [&](int i, int /*thread*/) {
    found[i] = locator.Find(points[i]);
    nearness[i] = -found[i].distance;
  });
  ranks_.Max(absl::MakeSpan(nearness));
  std::vector<double> claims(points.size(), kLowest);
  for (size_t i = 0; i < points.size(); ++i) {
    if (found[i].element >= 0 && found[i].distance == -nearness[i])
      claims[i] =
          -static_cast<double>(space.FileIndex(slots[found[i].element]));
  }
  std::vector<double> best = claims;
  ranks_.Max(absl::MakeSpan(best));

  // The lanes of a batch share their cache lines, so they come together.
  std::map<std::pair<int, int>, std::vector<size_t>> by_slot;
  for (size_t i = 0; i < points.size(); ++i) {
    if (claims[i] == kLowest || claims[i] != best[i]) continue;
    const Slot slot = slots[found[i].element];
    const auto [lower, upper] = locator.Bounds(found[i].element);
    const double slack =
        space.metrics()[slot.batch].curved ? kCurvedSlack : kCartesianSlack;
    const bool outside = found[i].distance > slack * Distance(lower, upper);
    distances_[i] = outside ? found[i].distance : 0;
    if (!outside) by_slot[{slot.batch, slot.lane}].push_back(i);
  }
  ranks_.Max(absl::MakeSpan(distances_));
  for (const auto& [slot, places] : by_slot) {
    elements_.push_back({{slot.first, slot.second}, {}});
    for (const size_t i : places) {
      elements_.back().references.push_back(found[i].reference);
      places_.push_back(i);
    }
  }
}

std::vector<int64_t> LocatedPoints::RootsAround(const Space& space) const {
  const Mesh& mesh = space.mesh();
  std::vector<int64_t> roots;
  for (const ElementPoints& held : elements_) {
    const int64_t root = mesh.RootOf(space.batches().element(held.slot));
    roots.push_back(root);
    for (int face = 0; face < space.element().faces; ++face)
      ForEachNeighbour(mesh.roots(), root, face, [&](const FaceLink& link) {
        roots.push_back(link.element);
      });
  }
  roots = ranks_.Gather(std::move(roots), /*to_all=*/true);
  std::ranges::sort(roots);
  return roots;
}

std::vector<double> LocatedPoints::Collect(int width,
                                           absl::Span<const double> own) const {
  std::vector<double> all(distances_.size() * width, kLowest);
  // MPI's maximum need not pass a NaN on.
  for (size_t i = 0; i < places_.size(); ++i)
    std::replace_copy_if(
        &own[i * width], &own[i * width] + width, &all[places_[i] * width],
        [](double value) { return std::isnan(value); }, kLowest);
  ranks_.Max(absl::MakeSpan(all));
  std::ranges::replace(all, kLowest, std::numeric_limits<double>::quiet_NaN());
  return all;
}

}  // namespace nsfr
