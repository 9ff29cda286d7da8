#include "mesh/unstructured/face_index.h"

#include <algorithm>
#include <nanoflann.hpp>
#include <numeric>
#include <utility>

namespace nsfr {

namespace {

#if NANOFLANN_VERSION < 0x150
using IndexAndDistance = std::pair<uint32_t, double>;
#else
using IndexAndDistance = nanoflann::ResultItem<uint32_t, double>;
#endif

// The points, with the members that nanoflann asks for.
struct Centres {
  size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(size_t i, size_t axis) const { return points[i][axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }

  std::vector<Point> points;
};

std::vector<Point> CentresOf(const Cells& cells,
                             absl::Span<const int64_t> faces) {
  std::vector<Point> centres;
  centres.reserve(faces.size());
  for (const int64_t face : faces) centres.push_back(cells.FaceCentre(face));
  return centres;
}

}  // namespace

struct FaceIndex::Tree {
  explicit Tree(std::vector<Point> points)
      : faces(points.size()), centres{std::move(points)}, index(3, centres) {
    std::iota(faces.begin(), faces.end(), 0);
    index.buildIndex();
  }

  std::vector<int64_t> faces;
  Centres centres;
  nanoflann::KDTreeSingleIndexAdaptor<
      nanoflann::L2_Simple_Adaptor<double, Centres>, Centres, 3>
      index;
};

FaceIndex::FaceIndex(const Cells& cells, absl::Span<const int64_t> faces)
    : FaceIndex(CentresOf(cells, faces)) {
  tree_->faces.assign(faces.begin(), faces.end());
}

FaceIndex::FaceIndex(std::vector<Point> centres)
    : tree_(std::make_unique<Tree>(std::move(centres))) {}

FaceIndex::~FaceIndex() = default;

std::vector<int64_t> FaceIndex::Near(const Point& point, double radius) const {
  std::vector<IndexAndDistance> found;
  tree_->index.radiusSearch(point.data(), radius * radius, found, {});
  std::ranges::sort(found, {}, &IndexAndDistance::first);
  std::vector<int64_t> faces(found.size());
  for (size_t i = 0; i < found.size(); ++i)
    faces[i] = tree_->faces[found[i].first];
  return faces;
}

int64_t FaceIndex::Nearest(const Point& point, int64_t except) const {
  std::array<uint32_t, 2> nearest = {};
  std::array<double, 2> squared_distances = {};
  const size_t found =
      tree_->index.knnSearch(point.data(), except < 0 ? 1 : 2, nearest.data(),
                             squared_distances.data());
  const int64_t first = tree_->faces[nearest[0]];
  return first == except && found == 2 ? tree_->faces[nearest[1]] : first;
}

}  // namespace nsfr
