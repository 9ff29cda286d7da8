#include "operators/space/rows.h"

#include <algorithm>
#include <numeric>

namespace nsfr {

Rows ElementRows(const Space& space) {
  Rows rows = {space.mesh().size(), {}};
  for (const Slot slot : space.batches().slots())
    rows.own.emplace_back(space.FileIndex(slot), slot);
  std::ranges::sort(rows.own, {}, [](const auto& row) { return row.first; });
  return rows;
}

Rows FaceRows(const Space& space, const std::vector<StoredFace>& faces) {
  std::vector<int64_t> own;
  own.reserve(faces.size());
  for (const StoredFace& face : faces)
    own.push_back(space.FileIndex(face.element) * space.element().faces +
                  face.face);
  std::vector<int64_t> all = space.ranks().Gather(own, /*to_all=*/true);
  std::ranges::sort(all);
  Rows rows = {std::ssize(all), {}};
  std::vector<size_t> order(own.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](size_t i) { return own[i]; });
  for (const size_t i : order) {
    rows.own.emplace_back(std::ranges::lower_bound(all, own[i]) - all.begin(),
                          faces[i].stored);
    rows.faces.emplace_back(space.batches().element(faces[i].element),
                            faces[i].face);
  }
  return rows;
}

Rows BoundaryRows(const Space& space) {
  const Batches& batches = space.batches();
  std::vector<StoredFace> faces;
  for (const BoundaryPatch& patch : batches.patches()) {
    for (const Slot slot : batches.SlotsOf(patch))
      faces.push_back({slot, patch.face, {batches.IndexOf(patch), slot.lane}});
  }
  return FaceRows(space, faces);
}

}  // namespace nsfr
