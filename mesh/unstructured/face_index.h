// A k-d tree that finds faces by the position of their centres.
#ifndef NSFR_MESH_UNSTRUCTURED_FACE_INDEX_H_
#define NSFR_MESH_UNSTRUCTURED_FACE_INDEX_H_

#include <memory>
#include <vector>

#include "mesh/unstructured/cells.h"

namespace nsfr {

class FaceIndex {
 public:
  FaceIndex(const Cells& cells, absl::Span<const int64_t> faces);
  // With this constructor, a face's number is its index in `centres`.
  explicit FaceIndex(std::vector<Point> centres);
  ~FaceIndex();

  // The faces whose centres are within `radius` of `point`, in the order in
  // which the constructor got them.
  std::vector<int64_t> Near(const Point& point, double radius) const;

  // The face whose centre is nearest to `point`. Returns `except` only if there
  // is no other face. The tree must not be empty.
  int64_t Nearest(const Point& point, int64_t except = -1) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_FACE_INDEX_H_
