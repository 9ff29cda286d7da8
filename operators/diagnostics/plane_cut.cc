#include "operators/diagnostics/plane_cut.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "basis/quadrature.h"
#include "mesh/cross.h"
#include "operators/space/own_locator.h"

namespace nsfr {

namespace {

// A point is in the plane if it is nearer than this share of the mesh's
// greatest coordinate. Mesh files round their numbers.
constexpr double kInPlane = 1e-11;

// Cuts one element after another.
class Cutter {
 public:
  Cutter(const Space& space, const Point& origin, const Point& normal,
         int parts)
      : space_(space),
        origin_(origin),
        normal_(Normalized(normal)),
        even_(EvenPoints(parts + 1)) {
    double extent = 0;
    for (const Slot slot : space.batches().slots()) {
      for (const double x :
           space.mesh().Coordinates(space.batches().element(slot), {-1.0, 1.0}))
        extent = std::max(extent, std::abs(x));
    }
    tolerance_ = kInPlane * space.ranks().Max(extent);
  }

  // Appends an element's cells to `corners`, and returns their points. The
  // places of those are appended to `points`.
  ElementPoints Cut(Slot slot, std::vector<Point>& points,
                    std::vector<int64_t>& corners) {
    ElementPoints cut = {slot, {}, /*are_in_a_plane=*/true};
    const std::vector<double> shape = ShapeOf(space_, slot);
    nodal_heights_ = Heights(shape);
    // Between its nodes, an element bulges by less than its own size.
    const auto [lowest, highest] = std::ranges::minmax(nodal_heights_);
    if (std::max(lowest, -highest) > highest - lowest) return cut;
    heights_ = ApplyAlongAll(to_grid_, dimension_, 1, nodal_heights_);
    for (double& height : heights_) {
      if (std::abs(height) <= tolerance_) height = 0;
    }
    const auto [least, most] = std::ranges::minmax(heights_);
    if (least > 0 || most < 0) return cut;
    zero_is_below_ = least == 0 && !FaceIsTakenFromBelow(slot);

    std::map<Edge, int64_t> numbers;
    const auto number = [&](const Edge& edge) {
      const auto [entry, is_new] = numbers.emplace(edge, points.size());
      if (is_new) {
        cut.references.push_back(Crossing(edge));
        points.push_back(PointAt(
            EvaluateAt(nodes_, dimension_, shape, cut.references.back()),
            dimension_, 0));
      }
      return entry->second;
    };
    for (int cell = 0; cell < Power(size_ - 1, dimension_); ++cell) {
      const std::vector<Edge> edges = CrossedEdges(cell);
      if (std::ssize(edges) < dimension_) continue;
      std::vector<int64_t> polygon(edges.size());
      std::ranges::transform(edges, polygon.begin(), number);
      AppendCells(std::move(polygon), points, corners);
    }
    return cut;
  }

 private:
  // Two neighbouring points of the grid, or twice one that is in the plane.
  using Edge = std::pair<int, int>;

  std::vector<double> Heights(absl::Span<const double> coordinates) const {
    std::vector<double> heights(coordinates.size() / dimension_);
    for (int i = 0; i < std::ssize(heights); ++i)
      heights[i] =
          Inner(Offset(origin_, PointAt(coordinates, dimension_, i)), normal_);
    return heights;
  }

  // Whether a face of this element is in the plane, and so is the face of its
  // neighbour there, which a periodic one is not.
  bool FaceIsTakenFromBelow(Slot slot) const {
    const auto is_in_plane = [&](int64_t element, int face) {
      const std::vector<double> heights =
          Heights(space_.mesh().Coordinates(element, {-1.0, 1.0}));
      for (int corner = 0; corner < std::ssize(heights); ++corner) {
        if ((corner >> face / 2 & 1) == face % 2 &&
            std::abs(heights[corner]) > tolerance_)
          return false;
      }
      return true;
    };
    const int64_t element = space_.batches().element(slot);
    for (int face = 0; face < 2 * dimension_; ++face) {
      const FaceLink link = space_.mesh().Link(element, face);
      if (!link.is_boundary() && is_in_plane(element, face) &&
          is_in_plane(link.element, link.face))
        return true;
    }
    return false;
  }

  bool IsBelow(int point) const {
    return heights_[point] < 0 || (zero_is_below_ && heights_[point] == 0);
  }

  std::vector<Edge> CrossedEdges(int cell) const {
    std::vector<Edge> edges;
    for (int corner = 0; corner < 1 << dimension_; ++corner) {
      int from = 0;
      for (int axis = 0; axis < dimension_; ++axis)
        from += (cell / Power(size_ - 1, axis) % (size_ - 1) +
                 (corner >> axis & 1)) *
                Power(size_, axis);
      for (int axis = 0; axis < dimension_; ++axis) {
        const int to = from + Power(size_, axis);
        if ((corner >> axis & 1) == 1 || IsBelow(from) == IsBelow(to)) continue;
        const Edge edge = heights_[from] == 0 ? Edge(from, from)
                          : heights_[to] == 0 ? Edge(to, to)
                                              : Edge(from, to);
        if (std::ranges::count(edges, edge) == 0) edges.push_back(edge);
      }
    }
    return edges;
  }

  Point ReferenceOf(int point) const {
    Point reference = {};
    for (int axis = 0; axis < dimension_; ++axis)
      reference[axis] = even_[point / Power(size_, axis) % size_];
    return reference;
  }

  // The reference coordinates at which an edge meets the plane, by bisection.
  // On a straight edge the first, linear guess is right.
  Point Crossing(const Edge& edge) const {
    const auto [from, to] = edge;
    if (from == to) return ReferenceOf(from);
    const auto at = [&](double share) {
      const Point start = ReferenceOf(edge.first);
      return Moved(start, Offset(start, ReferenceOf(edge.second)), share);
    };
    // Rounding makes the guess the same on all the parallel edges of an
    // element, so that their points share their sums in a PointSampler.
    constexpr double kGrain = 0x1p-44;
    double share =
        kGrain *
        std::round(heights_[from] / (heights_[from] - heights_[to]) / kGrain);
    const double rise = std::abs(heights_[to] - heights_[from]);
    double low = 0;
    double high = 1;
    while (high - low > kGrain) {
      const double height =
          EvaluateAt(nodes_, dimension_, nodal_heights_, at(share))[0];
      if (std::abs(height) <= kGrain * rise) break;
      ((height < 0) == (heights_[from] < 0) ? low : high) = share;
      share = (low + high) / 2;
    }
    return at(share);
  }

  // A cell of the grid is nearly straight, so its polygon is convex.
  void AppendCells(std::vector<int64_t> polygon,
                   const std::vector<Point>& points,
                   std::vector<int64_t>& corners) const {
    if (dimension_ == 2) {
      std::ranges::sort(
          polygon, {}, [&](int64_t i) { return Cross(points[i], normal_)[2]; });
      corners.insert(corners.end(), polygon.begin(),
                     polygon.begin() + polygon.size() / 2 * 2);
      return;
    }
    Point centre = {};
    for (const int64_t i : polygon)
      centre =
          Moved(centre, points[i], 1.0 / static_cast<double>(polygon.size()));
    const Point first = Offset(centre, points[polygon[0]]);
    const Point second = Cross(normal_, first);
    std::ranges::sort(polygon, {}, [&](int64_t i) {
      const Point ray = Offset(centre, points[i]);
      return std::atan2(Inner(ray, second), Inner(ray, first));
    });
    for (size_t i = 2; i < polygon.size(); ++i)
      corners.insert(corners.end(), {polygon[0], polygon[i - 1], polygon[i]});
  }

  const Space& space_;
  Point origin_;
  Point normal_;
  std::vector<double> even_;  // The grid's coordinates along an axis.
  int size_ = static_cast<int>(even_.size());
  int dimension_ = space_.element().dimension;
  const std::vector<double>& nodes_ = space_.element().basis.lobatto_points;
  Matrix to_grid_ = InterpolationMatrix(nodes_, even_);
  double tolerance_;

  // The present element's heights over the plane, at its Lobatto points and at
  // the points of the grid.
  std::vector<double> nodal_heights_;
  std::vector<double> heights_;
  // Whether a point in the plane counts as below it. An element that only
  // touches the plane from above is then cut at its face.
  bool zero_is_below_ = false;
};

}  // namespace

PlaneCut::PlaneCut(const Space& space, const Point& origin, const Point& normal,
                   int parts) {
  Cutter cutter(space, origin, normal, parts);
  for (const Slot slot : space.batches().slots()) {
    ElementPoints cut = cutter.Cut(slot, points_, corners_);
    if (!cut.references.empty()) elements_.push_back(std::move(cut));
  }
  const Communicator& ranks = space.ranks();
  const std::vector<int64_t> counts =
      ranks.Gather(std::vector{std::ssize(points_)}, /*to_all=*/true);
  empty_ = std::ranges::max(counts) == 0;
  const int64_t before =
      std::reduce(counts.begin(), counts.begin() + ranks.rank());
  for (int64_t& corner : corners_) corner += before;
  points_ = ranks.Gather(std::move(points_));
  corners_ = ranks.Gather(std::move(corners_));
}

}  // namespace nsfr
