#include "mesh/unstructured/periodicity.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <set>

#include "absl/algorithm/container.h"
#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "mesh/face_numbering.h"
#include "mesh/rotation.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/face_matcher.h"

namespace nsfr {

namespace {

// Links the two faces, and moves the image's nodes onto those of the face, as
// the motion carries them. `rotation` is the FaceLink::rotation of the image.
absl::Status JoinMatch(const Match& match, const Motion& motion, int rotation,
                       double tolerance, Cells& cells, Links& links) {
  NSFR_RETURN_IF_ERROR(Join(cells, match.face, match.image, match.turn, links));
  if (rotation > 0) {
    links[match.image].rotation = rotation;
    links[match.face].rotation = InverseRotation(rotation);
  }
  // Gmsh places the inner nodes of a curved face less exactly.
  tolerance = std::max(tolerance, 1e-2 * cells.FaceRadius(match.face));
  const int n = cells.order + 1;
  for (int i = 0; i < Power(n, cells.dimension - 1); ++i) {
    const Point exact =
        motion.Image(cells.nodes[cells.FaceNode(match.face, i)]);
    Point& copy = cells.nodes[cells.FaceNode(
        match.image, OrientedFaceNode(n, i, match.turn))];
    if (Distance(exact, copy) > tolerance) {
      return BadInput(cells.DescribeFace(match.face), " is periodic with ",
                      cells.DescribeFace(match.image),
                      ", but curves differently, by ", Distance(exact, copy),
                      ". Mesh one side as a Periodic copy of the other");
    }
    copy = exact;
  }
  return absl::OkStatus();
}

// A matching, and the FaceLink::rotation of its images.
struct Period {
  Matching matching;
  int rotation = 0;
};

// The rotation that fits best. One that the mesh has already is preferred, so
// that the parts of one side move alike.
std::optional<Period> FindRotation(const FaceMatcher& matcher, Cells& cells) {
  for (int i = 0; i < std::ssize(cells.rotations); ++i) {
    Matching known = matcher.Under({.rotation = cells.rotations[i]});
    if (known.Worst().fits) return Period{std::move(known), i + 1};
  }
  std::optional<Matching> found = matcher.ByRotation();
  if (!found || std::ssize(cells.rotations) == kMostRotations)
    return std::nullopt;
  const int rotation =
      found->Worst().fits
          ? AddRotation(*found->motion.rotation, cells.rotations)
          : 0;
  return Period{*std::move(found), rotation};
}

// Joins each pair of faces that fits, unless `is_free` refuses one of the two.
absl::Status JoinPeriod(const FaceMatcher& matcher, const Period& period,
                        absl::FunctionRef<bool(int64_t face)> is_free,
                        Cells& cells, Links& links) {
  for (const Match& match : period.matching.matches) {
    if (match.fits && is_free(match.face) && is_free(match.image))
      NSFR_RETURN_IF_ERROR(
          JoinMatch(match, period.matching.motion, period.rotation,
                    matcher.Tolerance(match.face), cells, links));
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

Faces FacesWithin(const absl::flat_hash_set<int64_t>& nodes, const Cells& cells,
                  Faces faces) {
  std::erase_if(
      faces, [&](int64_t face) { return !HasAllCorners(nodes, cells, face); });
  return faces;
}

// Joins a copy that is no translation of its original. `declared` is the faces
// that the file makes periodic.
absl::Status JoinRotatedCopy(const PeriodicImage& copy, const Faces& declared,
                             std::optional<double> tolerance,
                             absl::FunctionRef<bool(int64_t face)> is_free,
                             Cells& cells, Links& links) {
  const Faces to = FacesWithin(copy.nodes, cells, declared);
  const Faces from = FacesWithin(copy.original, cells, declared);
  if (std::ranges::none_of(to, is_free)) return absl::OkStatus();
  std::string reason =
      "the file does not tell which faces are its original. Pair the sides in "
      "mesh.periodic";
  if (!from.empty()) {
    if (std::ranges::none_of(from, is_free)) return absl::OkStatus();
    const FaceMatcher matcher(cells, from, to, tolerance);
    const std::optional<Period> period = FindRotation(matcher, cells);
    if (period && period->rotation > 0)
      return JoinPeriod(matcher, *period, is_free, cells, links);
    reason = period
                 ? matcher.DescribeMismatch(period->matching.Worst(),
                                            period->matching.motion)
                 : "no rotation fits " + cells.DescribeFace(to[0]) +
                       ". For a plane of symmetry, give both sides a slip_wall";
  }
  return BadInput(copy.description, " by a rotation or a reflection, but ",
                  reason);
}

}  // namespace

absl::Status JoinPair(const PeriodicPair& pair, std::optional<double> tolerance,
                      Cells& cells, Links& links, const NameOfFace& renamed) {
  Faces from;
  Faces to;
  std::set<std::string> names;
  for (const int64_t face : OpenFaces(links)) {
    std::string name = cells.names[links[face].boundary];
    if (renamed) name = renamed(name, cells.FaceCentre(face));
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
  const FaceMatcher matcher(cells, from, to, tolerance);
  Period period = {matcher.ByShift(matcher.MeanShift())};
  if (!period.matching.Worst().fits) {
    std::optional<Period> turned = FindRotation(matcher, cells);
    // A slight rotation fits the faults of a translation a little better.
    if (turned &&
        (turned->rotation > 0 || 2 * turned->matching.Worst().distance <
                                     period.matching.Worst().distance))
      period = *std::move(turned);
  }
  const Match& worst = period.matching.Worst();
  if (!worst.fits)
    return refuse(matcher.DescribeMismatch(worst, period.matching.motion));
  return JoinPeriod(
      matcher, period, [](int64_t /*face*/) { return true; }, cells, links);
}

absl::Status JoinDeclaredPeriods(absl::Span<const std::string> named,
                                 std::optional<double> tolerance, Cells& cells,
                                 Links& links) {
  Faces faces = FacesWithin(cells.periodic_nodes, cells, OpenFaces(links));
  if (faces.empty()) return absl::OkStatus();
  // A condition for the untagged faces means those that nothing else claims.
  const auto is_free = [&](int64_t face) {
    if (links[face].element >= 0) return false;
    const std::string& name = cells.names[links[face].boundary];
    return name == kUntagged || !absl::c_linear_search(named, name);
  };
  const auto join = [&](const FaceMatcher& matcher, const Point& shift) {
    return JoinPeriod(matcher, {matcher.ByShift(shift)}, is_free, cells, links);
  };
  for (const PeriodicImage& copy : cells.copies) {
    if (!copy.shift)
      NSFR_RETURN_IF_ERROR(
          JoinRotatedCopy(copy, faces, tolerance, is_free, cells, links));
    if (!copy.is_seam()) continue;
    if (const Faces own = FacesWithin(copy.nodes, cells, faces); !own.empty())
      NSFR_RETURN_IF_ERROR(
          join(FaceMatcher(cells, own, faces, tolerance, /*seam=*/true), {}));
  }
  const FaceMatcher matcher(cells, faces, faces, tolerance);
  for (const Point& shift : cells.periods)
    NSFR_RETURN_IF_ERROR(join(matcher, shift));

  // What is left of a copy must be so because its original has a condition.
  std::erase_if(faces, std::not_fn(is_free));
  const Faces open = OpenFaces(links);
  if (faces.empty()) return absl::OkStatus();
  const FaceMatcher leftovers(cells, faces, open, tolerance);
  for (const PeriodicImage& copy : cells.copies) {
    for (const int64_t face : faces) {
      if (!copy.shift || copy.is_seam() ||
          !HasAllCorners(copy.nodes, cells, face))
        continue;
      const Motion back = Motion{*copy.shift}.Inverse();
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
