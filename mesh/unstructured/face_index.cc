#include "mesh/unstructured/face_index.h"

#include <algorithm>
#include <nanoflann.hpp>
#include <utility>

namespace nsfr {

namespace {

// The points, with the members that nanoflann asks for.
struct Centres {
  Centres(const Cells& cells, absl::Span<const int64_t> faces) {
    for (const int64_t face : faces) points.push_back(cells.FaceCentre(face));
  }

  size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(size_t i, size_t axis) const { return points[i][axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }

  std::vector<Point> points;
};

}  // namespace

struct FaceIndex::Tree {
  Tree(const Cells& cells, absl::Span<const int64_t> all)
      : faces(all.begin(), all.end()), centres(cells, all), index(3, centres) {
    index.buildIndex();
  }

  std::vector<int64_t> faces;
  Centres centres;
  nanoflann::KDTreeSingleIndexAdaptor<
      nanoflann::L2_Simple_Adaptor<double, Centres>, Centres, 3>
      index;
};

FaceIndex::FaceIndex(const Cells& cells, absl::Span<const int64_t> faces)
    : tree_(std::make_unique<Tree>(cells, faces)) {}

FaceIndex::~FaceIndex() = default;

std::vector<int64_t> FaceIndex::Near(const Point& point, double radius) const {
  std::vector<std::pair<uint32_t, double>> found;
  tree_->index.radiusSearch(point.data(), radius * radius, found, {});
  std::sort(found.begin(), found.end());
  std::vector<int64_t> faces(found.size());
  for (size_t i = 0; i < found.size(); ++i)
    faces[i] = tree_->faces[found[i].first];
  return faces;
}

int64_t FaceIndex::Nearest(const Point& point) const {
  uint32_t nearest = 0;
  double squared_distance = 0;
  tree_->index.knnSearch(point.data(), 1, &nearest, &squared_distance);
  return tree_->faces[nearest];
}

}  // namespace nsfr
