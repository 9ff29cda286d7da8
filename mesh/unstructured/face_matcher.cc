#include "mesh/unstructured/face_matcher.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "absl/strings/str_cat.h"
#include "mesh/face_numbering.h"
#include "mesh/rotation.h"

namespace nsfr {

namespace {

// The faces that are tried as the image of one face, and those on which each
// rotation is then tried.
constexpr size_t kLikelyImages = 16;
constexpr size_t kTrialFaces = 32;

Point Without(double least, Point shift) {
  for (double& part : shift) part = std::abs(part) < least ? 0 : part;
  return shift;
}

Point MeanCentre(const Cells& cells, const Faces& faces) {
  std::vector<Point> centres(faces.size());
  std::ranges::transform(faces, centres.begin(),
                         [&](int64_t face) { return cells.FaceCentre(face); });
  return CentroidOf(centres);
}

// The sum of the outward normals, each as long as its face.
Point SummedNormal(const Cells& cells, const Faces& faces) {
  Point sum = {};
  for (const int64_t face : faces)
    sum = Moved(sum, cells.FaceNormal(face), cells.FaceRadius(face));
  return sum;
}

}  // namespace

Point Motion::Image(const Point& x) const {
  return rotation ? ImageOf(*rotation, x) : Moved(x, shift);
}

Motion Motion::Inverse() const {
  if (rotation) return {.rotation = nsfr::Inverse(*rotation)};
  return {Moved({}, shift, -1)};
}

const Match& Matching::Worst() const {
  return *std::ranges::max_element(matches, {}, [](const Match& match) {
    return std::pair(!match.fits, match.distance);
  });
}

FaceMatcher::FaceMatcher(const Cells& cells, const Faces& from, const Faces& to,
                         std::optional<double> tolerance, bool seam)
    : cells_(cells),
      from_(from),
      to_(to),
      from_index_(cells, from),
      to_index_(cells, to),
      tolerance_(tolerance),
      seam_(seam) {
  for (const Faces* faces : {&from, &to}) {
    for (const int64_t face : *faces) {
      rounding_ = std::max(rounding_, 2e-6 * (Distance(cells.FaceCentre(face)) +
                                              cells.FaceRadius(face)));
    }
  }
}

Match FaceMatcher::Find(int64_t face, const Motion& motion) const {
  // At a seam, a face is as near to itself as to its image.
  const auto except = [&](int64_t own) { return seam_ ? own : -1; };
  Match match = {face, to_index_.Nearest(motion.Image(cells_.FaceCentre(face)),
                                         except(face))};
  const Corners ours = cells_.FaceCorners(face);
  const Corners theirs = cells_.FaceCorners(match.image);
  double least = std::numeric_limits<double>::infinity();
  for (int turn = 0; turn < OrientationCount(cells_.dimension); ++turn) {
    double squares = 0;
    double farthest = 0;
    for (int i = 0; i < cells_.corners_per_face(); ++i) {
      const double distance =
          Distance(motion.Image(cells_.nodes[ours[i]]),
                   cells_.nodes[theirs[OrientedFaceNode(2, i, turn)]]);
      squares += distance * distance;
      farthest = std::max(farthest, distance);
    }
    if (!(squares < least)) continue;
    least = squares;
    match.turn = turn;
    match.distance = farthest;
  }
  // Thin faces may all lie within the tolerance, so each of a pair must also
  // be the other's nearest.
  match.fits = std::isfinite(least) && match.image != face &&
               match.distance <= Tolerance(face) &&
               from_index_.Nearest(
                   motion.Inverse().Image(cells_.FaceCentre(match.image)),
                   except(match.image)) == face;
  return match;
}

Matching FaceMatcher::Under(const Motion& motion) const {
  Matching matching = {motion, {}};
  for (const int64_t face : from_)
    matching.matches.push_back(Find(face, motion));
  return matching;
}

Matching FaceMatcher::ByShift(Point shift) const {
  // Round-off across the shift would tilt a Cartesian mesh.
  shift = Without(1e-10 * Distance(shift), shift);
  Matching plain = Under({shift});
  // Rounded coordinates can put it off by more than a thin face's width.
  const Point square =
      Without(std::max(rounding_, tolerance_.value_or(0)), shift);
  if (square == shift) return plain;
  Matching other = Under({square});
  const auto fitting = [](const Matching& matching) {
    return std::ranges::count_if(matching.matches, &Match::fits);
  };
  return fitting(other) > fitting(plain) ? std::move(other) : std::move(plain);
}

Point FaceMatcher::MeanShift() const {
  return Offset(MeanCentre(cells_, from_), MeanCentre(cells_, to_));
}

// The rotation of some points and of the corners of some matched faces.
std::optional<Rotation> FaceMatcher::Fit(const std::vector<Match>& matches,
                                         std::vector<Point> ours,
                                         std::vector<Point> theirs) const {
  for (const Match& match : matches) {
    const Corners own = cells_.FaceCorners(match.face);
    const Corners images = cells_.FaceCorners(match.image);
    for (int i = 0; i < cells_.corners_per_face(); ++i) {
      ours.push_back(cells_.nodes[own[i]]);
      theirs.push_back(
          cells_.nodes[images[OrientedFaceNode(2, i, match.turn)]]);
    }
  }
  return FitRotation(ours, theirs, cells_.dimension, rounding_ / 4);
}

// A rotation keeps the distance of a face from its boundary's mean centre, and
// reverses the boundary's normal. That leaves few images for the farthest face.
std::vector<Rotation> FaceMatcher::LikelyRotations() const {
  const Point ours = MeanCentre(cells_, from_);
  const Point theirs = MeanCentre(cells_, to_);
  const auto reach = [&](int64_t face) {
    return Distance(cells_.FaceCentre(face), ours);
  };
  const int64_t farthest = std::ranges::max(from_, {}, reach);
  Faces images = to_;
  std::ranges::stable_sort(images, {}, [&](int64_t face) {
    return std::abs(Distance(cells_.FaceCentre(face), theirs) -
                    reach(farthest));
  });
  if (images.size() > kLikelyImages)
    images.erase(images.begin() + kLikelyImages, images.end());

  const Point normal = SummedNormal(cells_, from_);
  const double scale =
      0.5 * (reach(farthest) + cells_.FaceRadius(farthest)) / Distance(normal);
  const Point opposite = SummedNormal(cells_, to_);
  std::vector<Rotation> likely;
  for (const int64_t image : images) {
    for (int turn = 0; turn < OrientationCount(cells_.dimension); ++turn) {
      const std::optional<Rotation> rotation =
          Fit({{farthest, image, turn}}, {ours, Moved(ours, normal, scale)},
              {theirs, Moved(theirs, opposite, -scale)});
      if (rotation && Inner(Turned(*rotation, cells_.FaceNormal(farthest)),
                            cells_.FaceNormal(image)) < 0)
        likely.push_back(*rotation);
    }
  }
  return likely;
}

std::optional<Matching> FaceMatcher::ByRotation() const {
  const std::vector<Rotation> likely = LikelyRotations();
  if (likely.empty()) return std::nullopt;
  const Rotation rough =
      std::ranges::min(likely, {}, [&](const Rotation& rotation) {
        bool far = false;
        double worst = 0;
        for (size_t i = 0; i < from_.size();
             i += 1 + from_.size() / kTrialFaces) {
          const double distance =
              Find(from_[i], {.rotation = rotation}).distance;
          far |= distance > std::max(Tolerance(from_[i]),
                                     cells_.FaceRadius(from_[i]) / 50);
          worst = std::max(worst, distance);
        }
        return std::pair(far, far ? worst : std::abs(rotation.angle));
      });
  const Matching first = Under({.rotation = rough});
  Matching refined =
      Under({.rotation = Fit(first.matches, {}, {}).value_or(rough)});
  return refined.Worst().fits ? refined : first;
}

double FaceMatcher::Tolerance(int64_t face) const {
  const double radius = cells_.FaceRadius(face);
  return tolerance_.value_or(std::clamp(rounding_, 1e-5 * radius, radius / 10));
}

std::string FaceMatcher::DescribeMismatch(const Match& match,
                                          const Motion& motion) const {
  const bool close = match.distance <= Tolerance(match.face);
  return absl::StrCat(
      cells_.DescribeFace(match.face), " has no image under the ",
      motion.rotation
          ? "rotation by " + Describe(*motion.rotation, cells_.dimension)
          : "shift " + Describe(motion.shift, cells_.dimension),
      ": the nearest is ", cells_.DescribeFace(match.image),
      ", with a corner at a distance of ", match.distance,
      close ? ", but that is another face's image"
            : absl::StrCat(", and the tolerance is ", Tolerance(match.face)),
      !close && match.distance < cells_.FaceRadius(match.face) / 50
          ? ". If that is round-off, raise mesh.periodic_tolerance"
          : ". The two sides need the same mesh, and one must be a translation "
            "or a rotation of the other");
}

}  // namespace nsfr
