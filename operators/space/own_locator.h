// Point location among the elements of this rank.
#ifndef NSFR_OPERATORS_SPACE_OWN_LOCATOR_H_
#define NSFR_OPERATORS_SPACE_OWN_LOCATOR_H_

#include <algorithm>
#include <utility>
#include <vector>

#include "mesh/locator.h"
#include "operators/space/space.h"

namespace nsfr {

// This rank's elements in the mesh file's order, which no partition changes.
// Those that are not wanted are left out.
inline std::vector<Slot> SlotsInFileOrder(
    const Space& space, absl::FunctionRef<bool(int64_t element)> is_wanted =
                            [](int64_t) { return true; }) {
  std::vector<std::pair<int64_t, Slot>> keyed;
  for (const Slot slot : space.batches().slots()) {
    if (is_wanted(space.batches().element(slot)))
      keyed.emplace_back(space.FileIndex(slot), slot);
  }
  std::sort(keyed.begin(), keyed.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Slot> slots(keyed.size());
  for (size_t i = 0; i < keyed.size(); ++i) slots[i] = keyed[i].second;
  return slots;
}

// The shape of an element as the scheme sees it, as [Lobatto point][axis].
inline std::vector<double> ShapeOf(const Space& space, Slot slot) {
  return space.mesh().Coordinates(space.batches().element(slot),
                                  space.element().basis.lobatto_points);
}

// A Locator whose element i is slots[i].
inline Locator LocatorOf(const Space& space, const std::vector<Slot>& slots) {
  std::vector<double> coordinates;
  for (const Slot slot : slots) {
    const std::vector<double> own = ShapeOf(space, slot);
    coordinates.insert(coordinates.end(), own.begin(), own.end());
  }
  return {space.element().dimension, space.element().basis.lobatto_points,
          std::move(coordinates)};
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_OWN_LOCATOR_H_
