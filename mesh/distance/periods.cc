#include "mesh/distance/periods.h"

#include <algorithm>

#include "mesh/wrappers/face_survey.h"

namespace nsfr {

namespace {

// Two faces that are nearer than this share of their element's size are one.
constexpr double kLeastShift = 1e-7;
// Two translations that differ by less than this share are one.
constexpr double kSamePeriod = 1e-4;

void Include(const Point& shift, std::vector<Point>& periods) {
  if (std::ranges::none_of(periods, [&](const Point& known) {
        return std::min(Distance(known, shift), Distance(Moved(known, shift))) <
               kSamePeriod * Distance(shift);
      }))
    periods.push_back(shift);
}

}  // namespace

// Each period is that of its first face on the curve, whatever the partition.
std::vector<Point> FindPeriods(const Mesh& refined, const Communicator& ranks) {
  const Mesh& mesh = refined.roots();
  const int dimension = mesh.dimension();
  std::vector<Point> own;
  ForOwnFaces(mesh, ranks, [&](const MeshFace& at) {
    if (at.link.is_boundary() || at.link.part >= 0 || at.link.rotation != 0 ||
        (at.link.element < at.element && !at.link.is_large()))
      return;
    // The first part of a hanging face has the large one's first corner.
    const bool hangs = at.link.is_hanging();
    const Point centre = hangs ? GridOnFace(mesh, at.element, at.face)[0]
                               : CentreOfFace(mesh, at.element, at.face);
    const Point shift = Offset(
        centre, hangs ? GridAcross(mesh, at.link)[0]
                      : CentreOfFace(mesh, at.link.element, at.link.face));
    if (shift == Point{}) return;
    const Point corner =
        PointAt(mesh.Coordinates(at.element, {-1.0}), dimension, 0);
    const Point opposite =
        PointAt(mesh.Coordinates(at.element, {1.0}), dimension, 0);
    if (Distance(shift) >
        kLeastShift * Distance(corner, opposite) + 1e-12 * Distance(centre))
      Include(shift, own);
  });
  std::vector<Point> periods;
  for (const Point& shift : ranks.Gather(own, /*to_all=*/true))
    Include(shift, periods);
  return periods;
}

}  // namespace nsfr
