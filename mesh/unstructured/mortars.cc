#include "mesh/unstructured/mortars.h"

#include <algorithm>
#include <limits>
#include <tuple>

#include "absl/algorithm/container.h"
#include "absl/strings/str_format.h"
#include "basis/quadrature.h"
#include "mesh/face_numbering.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// How far a corner of a small face may lie from its place, as a share of the
// large face's radius.
constexpr double kHarmlessMisfit = 1e-6;
constexpr double kGreatestMisfit = 0.05;

struct MortarFit {
  std::vector<FaceLink> to_parts;
  double misfit = 0;
};

// The corners of each part of a face with this FaceLink::split.
std::vector<Point> CornersOfParts(const Cells& cells, int64_t face, int split) {
  const std::vector<double> grid = ApplyAlongAll(
      InterpolationMatrix(EvenPoints(cells.order + 1), EvenPoints(3)), 3, 3,
      cells.Coordinates(face / 6));
  std::vector<Point> corners;
  for (int b = 0; b <= split / 2; ++b) {
    for (int a = 0; a <= split % 2; ++a) {
      for (int corner = 0; corner < 4; ++corner) {
        const int node = a + corner % 2 * (2 - split % 2) +
                         3 * (b + corner / 2 * (2 - split / 2));
        corners.push_back(
            PointAt(grid, 3, VolumeNode(3, static_cast<int>(face % 6), node)));
      }
    }
  }
  return corners;
}

// Gives each part the small face, and the orientation, that fit it best.
MortarFit FitMortar(const Cells& cells, int64_t large,
                    absl::Span<const int64_t> small, int split,
                    bool is_periodic) {
  const std::vector<Point> wanted = CornersOfParts(cells, large, split);
  Point shift = {};
  for (size_t i = 0; is_periodic && i < wanted.size(); ++i)
    shift = Moved(
        shift,
        Offset(wanted[i], cells.nodes[cells.FaceCorners(small[i / 4])[i % 4]]),
        1.0 / static_cast<double>(wanted.size()));
  MortarFit fit;
  for (int part = 0; part < PartCount(split); ++part) {
    double least = std::numeric_limits<double>::infinity();
    FaceLink& best = fit.to_parts.emplace_back();
    for (const int64_t face : small) {
      const Corners corners = cells.FaceCorners(face);
      for (int orientation = 0; orientation < OrientationCount(3);
           ++orientation) {
        double distance = 0;
        for (int corner = 0; corner < 4; ++corner)
          distance = std::max(distance,
                              Distance(Moved(wanted[4 * part + corner], shift),
                                       cells.nodes[corners[OrientedFaceNode(
                                           2, corner, orientation)]]));
        if (distance >= least) continue;
        least = distance;
        best = {.element = face / 6,
                .face = static_cast<int>(face % 6),
                .orientation = orientation,
                .split = split};
      }
    }
    fit.misfit = std::max(fit.misfit, least / cells.FaceRadius(large));
    // Of a thin face, two parts may both be nearest to one small face.
    if (std::any_of(fit.to_parts.begin(), fit.to_parts.end() - 1,
                    [&](const FaceLink& link) {
                      return link.element == best.element &&
                             link.face == best.face;
                    }))
      fit.misfit = std::numeric_limits<double>::infinity();
  }
  return fit;
}

}  // namespace

absl::StatusOr<PartLinks> JoinMortars(
    absl::Span<const std::string> with_conditions, Cells& cells, Links& links) {
  PartLinks parts;
  double worst = 0;
  int64_t worst_face = 0;
  for (const MortarFaces& mortar : cells.mortars) {
    std::vector<int64_t> faces;
    for (const MortarFaces::Side& side : mortar.sides) {
      int64_t face = 6 * side.cell;
      while (face < 6 * side.cell + 5 &&
             FaceKey(cells.FaceCorners(face)) != side.corners)
        ++face;
      if (!links[face].is_boundary() || absl::c_linear_search(faces, face))
        return BadInput(cells.DescribeFace(face),
                        " is in a mortar, but has another neighbour too. The "
                        "file is damaged");
      faces.push_back(face);
    }
    if (mortar.is_periodic && std::ranges::any_of(faces, [&](int64_t face) {
          return absl::c_linear_search(with_conditions,
                                       cells.names[links[face].boundary]);
        }))
      continue;

    const int64_t large = faces[0];
    const absl::Span<const int64_t> small = absl::MakeSpan(faces).subspan(1);
    MortarFit fit = FitMortar(cells, large, small, small.size() == 4 ? 3 : 1,
                              mortar.is_periodic);
    if (small.size() == 2) {
      MortarFit other = FitMortar(cells, large, small, 2, mortar.is_periodic);
      if (other.misfit < fit.misfit) fit = std::move(other);
    }
    if (!(fit.misfit < kGreatestMisfit))
      return BadInput(
          cells.DescribeFace(large),
          " has a mortar whose small faces are not its halves or its quarters. "
          "Make the zones on its two sides with the same stretching");
    if (fit.misfit > worst)
      std::tie(worst, worst_face) = std::pair(fit.misfit, large);
    links[large] = fit.to_parts[0];
    for (int part = 0; part < PartCount(fit.to_parts[0].split); ++part) {
      const FaceLink& link = fit.to_parts[part];
      links[6 * link.element + link.face] = {
          .element = large / 6,
          .face = static_cast<int>(large % 6),
          .orientation = InverseOrientation(link.orientation),
          .split = link.split,
          .part = part};
    }
    parts[large] = std::move(fit.to_parts);
  }
  if (worst > kHarmlessMisfit)
    cells.warnings.push_back(absl::StrFormat(
        "the small faces of the mortar on %s lie %.2g of its size off it, "
        "which lowers the order there. In HOPR, set doRebuildMortarGeometry",
        cells.DescribeFace(worst_face), worst));
  return parts;
}

}  // namespace nsfr
