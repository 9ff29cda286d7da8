#include "operators/space/rows.h"

#include <algorithm>

namespace nsfr {

namespace {

void SortRows(Rows& rows) {
  std::ranges::sort(rows.own, {}, [](const auto& row) { return row.first; });
}

}  // namespace

Rows ElementRows(const Space& space) {
  Rows rows = {space.mesh().size(), {}};
  for (const Slot slot : space.batches().slots())
    rows.own.emplace_back(space.FileIndex(slot), slot);
  SortRows(rows);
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
  for (size_t i = 0; i < own.size(); ++i)
    rows.own.emplace_back(std::ranges::lower_bound(all, own[i]) - all.begin(),
                          faces[i].stored);
  SortRows(rows);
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
