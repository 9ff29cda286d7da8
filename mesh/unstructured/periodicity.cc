#include "mesh/unstructured/periodicity.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <set>

#include "absl/algorithm/container.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "mesh/face_numbering.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/face_index.h"

namespace nsfr {

namespace {

using Faces = std::vector<int64_t>;

// A face, and the one nearest to its image.
struct Match {
  int64_t face;
  int64_t image;
  int turn = 0;
  double distance = 0;  // Of the corner that is farthest from its image.
  bool fits = false;
};

class Matcher {
 public:
  // Neither set may be empty.
  Matcher(const Cells& cells, const Faces& from, const Faces& to,
          std::optional<double> tolerance, bool seam = false)
      : cells_(cells),
        from_(from),
        from_index_(cells, from),
        to_index_(cells, to),
        tolerance_(tolerance),
        seam_(seam) {
    for (const Faces* faces : {&from, &to}) {
      for (const int64_t face : *faces) {
        rounding_ = std::max(
            rounding_,
            2e-6 * (Distance(cells.FaceCentre(face)) + cells.FaceRadius(face)));
      }
    }
  }

  Match Find(int64_t face, const Point& shift) const {
    // At a seam, a face is as near to itself as to its image.
    const auto except = [&](int64_t own) { return seam_ ? own : -1; };
    Match match = {
        face,
        to_index_.Nearest(Moved(cells_.FaceCentre(face), shift), except(face))};
    const Corners ours = cells_.FaceCorners(face);
    const Corners theirs = cells_.FaceCorners(match.image);
    double least = std::numeric_limits<double>::infinity();
    for (int turn = 0; turn < OrientationCount(cells_.dimension); ++turn) {
      double squares = 0;
      double farthest = 0;
      for (int i = 0; i < cells_.corners_per_face(); ++i) {
        const double distance =
            Distance(Moved(cells_.nodes[ours[i]], shift),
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
    match.fits =
        std::isfinite(least) && match.image != face &&
        match.distance <= Tolerance(face) &&
        from_index_.Nearest(Moved(cells_.FaceCentre(match.image), shift, -1),
                            except(match.image)) == face;
    return match;
  }

  // A match for each face, under the shift or, if that fits fewer, under the
  // shift without its small parts. `shift` becomes the one that was used.
  std::vector<Match> FindAll(Point& shift) const {
    // Round-off across the shift would tilt a Cartesian mesh.
    shift = Without(1e-10 * Distance(shift), shift);
    std::vector<Match> matches = Under(shift);
    // Rounded coordinates can put it off by more than a thin face's width.
    const Point square =
        Without(std::max(rounding_, tolerance_.value_or(0)), shift);
    if (square == shift) return matches;
    std::vector<Match> others = Under(square);
    const auto fitting = [](const std::vector<Match>& all) {
      return std::count_if(all.begin(), all.end(), std::mem_fn(&Match::fits));
    };
    if (fitting(others) <= fitting(matches)) return matches;
    shift = square;
    return others;
  }

  double Tolerance(int64_t face) const {
    const double radius = cells_.FaceRadius(face);
    return tolerance_.value_or(
        std::clamp(rounding_, 1e-5 * radius, radius / 10));
  }

  std::string DescribeMismatch(const Match& match, const Point& shift) const {
    const bool close = match.distance <= Tolerance(match.face);
    return absl::StrCat(
        cells_.DescribeFace(match.face), " has no image under the shift ",
        Describe(shift, cells_.dimension), ": the nearest is ",
        cells_.DescribeFace(match.image), ", with a corner at a distance of ",
        match.distance,
        close ? ", but that is another face's image"
              : absl::StrCat(", and the tolerance is ", Tolerance(match.face)),
        !close && match.distance < cells_.FaceRadius(match.face) / 50
            ? ". If that is round-off, raise mesh.periodic_tolerance"
            : ". The two sides need the same mesh, and only translations are "
              "supported, not rotational periodicity");
  }

 private:
  static Point Without(double least, Point shift) {
    for (double& part : shift) part = std::abs(part) < least ? 0 : part;
    return shift;
  }

  std::vector<Match> Under(const Point& shift) const {
    std::vector<Match> matches(from_.size());
    for (size_t i = 0; i < from_.size(); ++i)
      matches[i] = Find(from_[i], shift);
    return matches;
  }

  const Cells& cells_;
  const Faces& from_;
  FaceIndex from_index_;
  FaceIndex to_index_;
  std::optional<double> tolerance_;
  bool seam_;
  double rounding_ = 0;  // What seven digits may put between two nodes.
};

// Links the two faces, and moves the image's nodes onto the face's, shifted.
absl::Status JoinMatch(const Match& match, const Point& shift, double tolerance,
                       Cells& cells, Links& links) {
  if (absl::Status status =
          Join(cells, match.face, match.image, match.turn, links);
      !status.ok()) {
    return status;
  }
  // Gmsh places the inner nodes of a curved face less exactly.
  tolerance = std::max(tolerance, 1e-2 * cells.FaceRadius(match.face));
  const int n = cells.order + 1;
  for (int i = 0; i < Power(n, cells.dimension - 1); ++i) {
    const Point exact =
        Moved(cells.nodes[cells.FaceNode(match.face, i)], shift);
    Point& copy = cells.nodes[cells.FaceNode(
        match.image, OrientedFaceNode(n, i, match.turn))];
    if (Distance(exact, copy) > tolerance) {
      return absl::InvalidArgumentError(
          absl::StrCat(cells.DescribeFace(match.face), " is periodic with ",
                       cells.DescribeFace(match.image),
                       ", but curves differently, by ", Distance(exact, copy),
                       ". Mesh one side as a Periodic copy of the other"));
    }
    copy = exact;
  }
  return absl::OkStatus();
}

bool HasAllCorners(const absl::flat_hash_set<int64_t>& nodes,
                   const Cells& cells, int64_t face) {
  const Corners corners = cells.FaceCorners(face);
  return std::all_of(corners.begin(), corners.end(), [&](int64_t node) {
    return node < 0 || nodes.contains(node);
  });
}

Point MeanCentre(const Cells& cells, absl::Span<const int64_t> faces) {
  // Measured from one of the faces, a plane's offset is exact.
  const Point origin = cells.FaceCentre(faces[0]);
  Point sum = {};
  for (const int64_t face : faces) {
    sum = Moved(sum, Offset(origin, cells.FaceCentre(face)));
  }
  return Moved(origin, sum, 1.0 / static_cast<double>(faces.size()));
}

}  // namespace

absl::Status JoinPair(const PeriodicPair& pair, std::optional<double> tolerance,
                      Cells& cells, Links& links) {
  Faces from;
  Faces to;
  std::set<std::string> names;
  for (const int64_t face : OpenFaces(links)) {
    const std::string& name = cells.names[links[face].boundary];
    if (name == pair.from) from.push_back(face);
    if (name == pair.to) to.push_back(face);
    names.insert(absl::StrCat("\"", name, "\""));
  }
  const auto refuse = [&](const auto&... reason) {
    return absl::InvalidArgumentError(
        absl::StrCat("\"", pair.from, "\" and \"", pair.to,
                     "\" cannot be periodic: ", reason...));
  };
  if (from.empty() || to.empty()) {
    return refuse("the mesh has no open boundary \"",
                  from.empty() ? pair.from : pair.to, "\". It has ",
                  names.empty() ? "none" : absl::StrJoin(names, ", "));
  }
  if (from.size() != to.size()) {
    return refuse("they have ", from.size(), " and ", to.size(),
                  " faces. Mesh one side as a Periodic copy of the other");
  }
  Point shift = Offset(MeanCentre(cells, from), MeanCentre(cells, to));
  const Matcher matcher(cells, from, to, tolerance);
  const std::vector<Match> matches = matcher.FindAll(shift);
  const Match& worst =
      *absl::c_max_element(matches, [](const Match& a, const Match& b) {
        return std::pair(!a.fits, a.distance) < std::pair(!b.fits, b.distance);
      });
  if (!worst.fits) return refuse(matcher.DescribeMismatch(worst, shift));
  absl::Status status;
  for (const Match& match : matches) {
    if (status.ok()) {
      status =
          JoinMatch(match, shift, matcher.Tolerance(match.face), cells, links);
    }
  }
  return status;
}

absl::Status JoinDeclaredPeriods(absl::Span<const std::string> named,
                                 std::optional<double> tolerance, Cells& cells,
                                 Links& links) {
  Faces faces = OpenFaces(links);
  std::erase_if(faces, [&](int64_t face) {
    return !HasAllCorners(cells.periodic_nodes, cells, face);
  });
  if (faces.empty()) return absl::OkStatus();
  // A condition for the untagged faces means those that nothing else claims.
  const auto is_free = [&](int64_t face) {
    if (links[face].element >= 0) return false;
    const std::string& name = cells.names[links[face].boundary];
    return name == kUntagged || !absl::c_linear_search(named, name);
  };
  const auto join = [&](const Matcher& matcher, Point shift) {
    for (const Match& match : matcher.FindAll(shift)) {
      if (match.fits && is_free(match.face) && is_free(match.image))
        NSFR_RETURN_IF_ERROR(JoinMatch(
            match, shift, matcher.Tolerance(match.face), cells, links));
    }
    return absl::OkStatus();
  };
  for (const PeriodicImage& copy : cells.copies) {
    if (!copy.is_seam()) continue;
    Faces own = faces;
    std::erase_if(own, [&](int64_t face) {
      return !HasAllCorners(copy.nodes, cells, face);
    });
    if (!own.empty())
      NSFR_RETURN_IF_ERROR(
          join(Matcher(cells, own, faces, tolerance, /*seam=*/true), {}));
  }
  const Matcher matcher(cells, faces, faces, tolerance);
  for (const Point& shift : cells.periods)
    NSFR_RETURN_IF_ERROR(join(matcher, shift));

  // What is left of a copy must be so because its original has a condition.
  std::erase_if(faces, std::not_fn(is_free));
  const Faces open = OpenFaces(links);
  if (faces.empty()) return absl::OkStatus();
  const Matcher leftovers(cells, faces, open, tolerance);
  for (const PeriodicImage& copy : cells.copies) {
    for (const int64_t face : faces) {
      if (copy.is_seam() || !HasAllCorners(copy.nodes, cells, face)) continue;
      if (!copy.shift) {
        return absl::InvalidArgumentError(absl::StrCat(
            copy.description, " by a rotation or a reflection, at ",
            cells.DescribeFace(face),
            ". Rotational periodicity is not supported: mesh the whole domain, "
            "or put both sides in a physical group and give it a condition"));
      }
      const Point back = Moved({}, *copy.shift, -1);
      const Match match = leftovers.Find(face, back);
      if (!is_free(match.image) && match.distance < cells.FaceRadius(face) / 4)
        continue;
      return absl::InvalidArgumentError(absl::StrCat(
          copy.description, ", but ", leftovers.DescribeMismatch(match, back)));
    }
  }
  return absl::OkStatus();
}

}  // namespace nsfr
