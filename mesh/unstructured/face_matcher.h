// Finds which faces of one boundary are the images of those of another, under a
// translation or a rotation.
#ifndef NSFR_MESH_UNSTRUCTURED_FACE_MATCHER_H_
#define NSFR_MESH_UNSTRUCTURED_FACE_MATCHER_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/face_index.h"

namespace nsfr {

using Faces = std::vector<int64_t>;

// What takes a periodic boundary to its image: the rotation if there is one,
// and otherwise the shift.
struct Motion {
  Point Image(const Point& x) const;
  Motion Inverse() const;

  Point shift = {};
  std::optional<Rotation> rotation = std::nullopt;
};

// A face, and the one nearest to its image.
struct Match {
  int64_t face;
  int64_t image;
  int turn = 0;         // The orientation; see face_numbering.h.
  double distance = 0;  // Of the corner that is farthest from its image.
  bool fits = false;
};

// A motion, and the match of each face under it.
struct Matching {
  // The match that fits least. All fit if it does.
  const Match& Worst() const;

  Motion motion;
  std::vector<Match> matches;
};

// Matches the faces `from` with the faces `to`. Neither list may be empty, and
// both must outlive the matcher, as must the cells.
class FaceMatcher {
 public:
  // `tolerance` is how far a corner may lie from its image. The default allows
  // for a mesher's round-off and for coordinates of seven digits. At a `seam`,
  // the faces lie on their images.
  FaceMatcher(const Cells& cells, const Faces& from, const Faces& to,
              std::optional<double> tolerance, bool seam = false);

  Match Find(int64_t face, const Motion& motion) const;
  Matching Under(const Motion& motion) const;

  // The matching under `shift` or, if that fits fewer faces, under the shift
  // without its small parts.
  Matching ByShift(Point shift) const;

  // The shift between the mean centres of the two lists.
  Point MeanShift() const;

  // The matching under the rotation that fits best. Of several that fit, as on
  // a symmetric boundary, it takes that of the least angle. Empty if the
  // boundaries suggest no rotation.
  std::optional<Matching> ByRotation() const;

  double Tolerance(int64_t face) const;

  // Says where, and by how much, a match fails, and what to do.
  std::string DescribeMismatch(const Match& match, const Motion& motion) const;

 private:
  std::vector<Rotation> LikelyRotations() const;
  std::optional<Rotation> Fit(const std::vector<Match>& matches,
                              std::vector<Point> ours,
                              std::vector<Point> theirs) const;

  const Cells& cells_;
  const Faces& from_;
  const Faces& to_;
  FaceIndex from_index_;
  FaceIndex to_index_;
  std::optional<double> tolerance_;
  bool seam_;
  double rounding_ = 0;  // What seven digits may put between two nodes.
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_FACE_MATCHER_H_
