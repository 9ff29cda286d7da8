// Finds faces by the place of their centres.
#ifndef NSFR_MESH_UNSTRUCTURED_FACE_INDEX_H_
#define NSFR_MESH_UNSTRUCTURED_FACE_INDEX_H_

#include <algorithm>
#include <utility>
#include <vector>

#include "mesh/unstructured/cells.h"

namespace nsfr {

class FaceIndex {
 public:
  FaceIndex(const Cells& cells, absl::Span<const int64_t> faces) {
    for (const int64_t face : faces) {
      const Point centre = cells.FaceCentre(face);
      entries_.push_back({Inner(centre, kDirection), centre, face});
    }
    std::sort(
        entries_.begin(), entries_.end(),
        [](const Entry& a, const Entry& b) { return a.height < b.height; });
  }

  std::vector<int64_t> Near(const Point& point, double radius) const {
    const double height = Inner(point, kDirection);
    std::vector<int64_t> faces;
    for (auto entry = std::partition_point(
             entries_.begin(), entries_.end(),
             [&](const Entry& e) { return e.height < height - radius; });
         entry != entries_.end() && entry->height <= height + radius; ++entry) {
      const Point offset = Offset(point, entry->centre);
      if (Inner(offset, offset) <= radius * radius)
        faces.push_back(entry->face);
    }
    return faces;
  }

 private:
  // No longer than 1, and normal to no wall that a mesh is likely to have.
  static constexpr Point kDirection = {0.7213, 0.5381, 0.4337};

  struct Entry {
    double height;
    Point centre;
    int64_t face;
  };

  std::vector<Entry> entries_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_FACE_INDEX_H_
