#include "mesh/distance/wall_distance.h"

#include <Eigen/Dense>
#include <limits>
#include <numeric>
#include <unsupported/Eigen/BVH>
#include <utility>

#include "mesh/distance/face_patch.h"
#include "mesh/distance/periods.h"
#include "mesh/wrappers/face_survey.h"

namespace nsfr {

namespace {

using Eigen::Isometry3d;

// A distance below this share of the coordinates is round-off.
constexpr double kRoundOff = 1e-13;

// An image must be nearer by this share to count, so that the search ends along
// a wall that is parallel to the period.
constexpr double kLeastGain = 1e-12;

// Up to this many moves are products of the periods: those of three of them.
constexpr size_t kMostProducts = 27;

Eigen::Vector3d VectorOf(const Point& point) {
  return Eigen::Vector3d(point.data());
}

// A box along the principal axes of some points. Around a slanted face it is
// far thinner than a box along the mesh's axes.
class OrientedBox {
 public:
  explicit OrientedBox(const std::vector<Point>& points) {
    Eigen::Matrix3Xd offsets = Eigen::Map<const Eigen::Matrix3Xd>(
        points[0].data(), 3, std::ssize(points));
    centre_ = offsets.rowwise().mean();
    offsets.colwise() -= centre_;
    axes_ = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(
                offsets.lazyProduct(offsets.transpose()))
                .eigenvectors()
                .transpose();
    for (const auto& offset : offsets.colwise()) box_.extend(axes_ * offset);
  }

  double DistanceTo(const Eigen::Vector3d& point) const {
    return box_.exteriorDistance(axes_ * (point - centre_));
  }

 private:
  Eigen::Vector3d centre_;
  Eigen::Matrix3d axes_;
  Eigen::AlignedBox3d box_;
};

// The motions that take the mesh to the copies of it that it touches.
std::vector<Isometry3d> PeriodicMoves(const Mesh& mesh,
                                      const Communicator& ranks) {
  std::vector<Isometry3d> periods;
  for (const Point& shift : FindPeriods(mesh, ranks))
    periods.emplace_back(Eigen::Translation3d(VectorOf(shift)));
  for (size_t i = 0; i < mesh.rotations().size(); i += 2) {
    const auto& [axis, centre, angle] = mesh.rotations()[i];
    periods.emplace_back(Eigen::Translation3d(VectorOf(centre)) *
                         Eigen::AngleAxisd(angle, VectorOf(axis)) *
                         Eigen::Translation3d(-VectorOf(centre)));
  }
  std::vector<Isometry3d> moves = {Isometry3d::Identity()};
  for (const Isometry3d& period : periods) {
    const size_t factors = moves.size() < kMostProducts ? moves.size() : 1;
    for (size_t i = 0; i < factors; ++i) {
      for (const Isometry3d& step : {period, period.inverse()})
        moves.push_back(step * moves[i]);
    }
  }
  moves.erase(moves.begin());
  return moves;
}

}  // namespace

class WallDistance::Search {
 public:
  Search(FacePatches patches, std::vector<Point> points,
         std::vector<Isometry3d> moves)
      : patches_(std::move(patches)),
        points_(std::move(points)),
        moves_(std::move(moves)) {
    std::vector<int> faces(points_.size() / patches_.size());
    std::iota(faces.begin(), faces.end(), 0);
    std::vector<Eigen::AlignedBox3d> boxes(faces.size());
    for (const int face : faces) {
      const std::vector<Point> hull = patches_.ControlPoints(PointsOf(face));
      for (const Point& corner : hull) boxes[face].extend(VectorOf(corner));
      oriented_.emplace_back(hull);
    }
    tree_.init(faces.begin(), faces.end(), boxes.begin(), boxes.end());
  }

  // The point moves from one copy of the mesh to the next for as long as that
  // brings it nearer to a wall.
  double From(Eigen::Vector3d point) const {
    double best = std::numeric_limits<double>::infinity();
    if (points_.empty()) return best;
    const double round_off = kRoundOff * point.norm();
    best = Below(best, point);
    for (bool moved = true; moved;) {
      moved = false;
      const Eigen::Vector3d from = point;
      for (const Isometry3d& move : moves_) {
        const double bound = (1 - kLeastGain) * best - round_off;
        const double found = Below(bound, move * from);
        if (!(found < bound)) continue;
        best = found;
        point = move * from;
        moved = true;
      }
    }
    return best;
  }

 private:
  // The distance to the walls themselves, or `bound` if that is less.
  double Below(double bound, const Eigen::Vector3d& point) const {
    // With the members that Eigen asks for. It knows nothing of the bound, so
    // a box beyond that is put at infinity.
    struct Minimizer {
      using Scalar = double;
      double minimumOnVolume(const Eigen::AlignedBox3d& box) const {
        const double distance = box.exteriorDistance(point);
        return distance < best ? distance : std::numeric_limits<double>::max();
      }
      double minimumOnObject(int face) {
        if (!(search.oriented_[face].DistanceTo(point) < best)) return best;
        const absl::Span<const Point> points = search.PointsOf(face);
        const double distance =
            search.patches_.DistanceTo(points, {point[0], point[1], point[2]});
        const bool on_face = distance <= kRoundOff * (Distance(points.front()) +
                                                      Distance(points.back()));
        return best = on_face ? 0 : std::min(best, distance);
      }
      const Search& search;
      const Eigen::Vector3d& point;
      double best;
    };
    Minimizer minimizer = {*this, point, bound};
    Eigen::BVMinimize(tree_, minimizer);
    return minimizer.best;
  }

  absl::Span<const Point> PointsOf(int face) const {
    return absl::MakeSpan(points_).subspan(
        static_cast<size_t>(face) * patches_.size(), patches_.size());
  }

  FacePatches patches_;
  std::vector<Point> points_;  // [face][node]
  std::vector<Isometry3d> moves_;
  std::vector<OrientedBox> oriented_;  // For each face.
  Eigen::KdBVH<double, 3, int> tree_;
};

WallDistance::WallDistance(const Mesh& mesh, const std::vector<bool>& is_wall,
                           const std::vector<double>& nodes,
                           const Communicator& ranks) {
  std::vector<Point> points;
  ForOwnFaces(mesh, ranks, [&](const MeshFace& at) {
    if (!at.link.is_boundary() || !is_wall[at.link.boundary]) return;
    for (const Point& point : GridOnFace(mesh, at.element, at.face, nodes))
      points.push_back(point);
  });
  points = ranks.Gather(std::move(points), /*to_all=*/true);
  std::vector<Isometry3d> moves;
  if (!points.empty()) moves = PeriodicMoves(mesh, ranks);
  search_ = std::make_unique<Search>(FacePatches(mesh.dimension(), nodes),
                                     std::move(points), std::move(moves));
}

WallDistance::~WallDistance() = default;

double WallDistance::From(const Point& point) const {
  return search_->From(VectorOf(point));
}

}  // namespace nsfr
