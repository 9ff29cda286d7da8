// Finds faces by the place of their centres.
#ifndef NSFR_MESH_UNSTRUCTURED_FACE_INDEX_H_
#define NSFR_MESH_UNSTRUCTURED_FACE_INDEX_H_

#include <memory>
#include <vector>

#include "mesh/unstructured/cells.h"

namespace nsfr {

class FaceIndex {
 public:
  FaceIndex(const Cells& cells, absl::Span<const int64_t> faces);
  // The faces are numbered by their places in `centres`.
  explicit FaceIndex(std::vector<Point> centres);
  ~FaceIndex();

  // In the order in which they were given.
  std::vector<int64_t> Near(const Point& point, double radius) const;

  // There must be at least one face. Gives `except` only if there is no other.
  int64_t Nearest(const Point& point, int64_t except = -1) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_FACE_INDEX_H_
