#include "mesh/unstructured/periodicity.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "mesh/face_numbering.h"
#include "mesh/unstructured/face_index.h"

namespace nsfr {

namespace {

constexpr double kTolerance = 1e-5;  // Relative to the size of a face.

// Joins each open face of `from` to its image among `to`, where it has one.
absl::Status JoinShifted(absl::Span<const int64_t> from,
                         absl::Span<const int64_t> to, Point shift,
                         Cells& cells, Links& links) {
  // Round-off across the shift would tilt a Cartesian mesh.
  const double length = Distance(shift);
  for (double& part : shift) part = std::abs(part) < 1e-10 * length ? 0 : part;
  const FaceIndex index(cells, to);
  const int n = cells.order + 1;
  for (const int64_t face : from) {
    const double tolerance = kTolerance * cells.FaceRadius(face);
    const auto same = [&](int64_t a, int64_t b) {
      return Distance(Moved(cells.nodes[a], shift), cells.nodes[b]) <=
             tolerance;
    };
    for (const int64_t image :
         index.Near(Moved(cells.FaceCentre(face), shift), tolerance)) {
      if (image == face || links[face].element >= 0 ||
          links[image].element >= 0) {
        continue;
      }
      const absl::StatusOr<bool> joined = Join(cells, face, image, same, links);
      if (!joined.ok()) return joined.status();
      for (int i = 0; *joined && i < Power(n, cells.dimension - 1); ++i) {
        const int64_t node = cells.FaceNode(face, i);
        const int64_t copy = cells.FaceNode(
            image, OrientedFaceNode(n, i, links[face].orientation));
        // Gmsh places the inner nodes of a curved face less exactly.
        const Point exact = Moved(cells.nodes[node], shift);
        if (Distance(exact, cells.nodes[copy]) > 1e3 * tolerance) {
          return absl::InvalidArgumentError(absl::StrCat(
              cells.DescribeFace(face), " is periodic with ",
              cells.DescribeFace(image),
              ", but curves differently. Mesh one side as a Periodic copy of "
              "the other"));
        }
        cells.nodes[copy] = exact;
      }
    }
  }
  return absl::OkStatus();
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

absl::Status JoinPair(const PeriodicPair& pair, Cells& cells, Links& links) {
  std::vector<int64_t> from;
  std::vector<int64_t> to;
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
  const Point shift = Offset(MeanCentre(cells, from), MeanCentre(cells, to));
  if (absl::Status status = JoinShifted(from, to, shift, cells, links);
      !status.ok()) {
    return status;
  }
  for (const int64_t face : from) {
    if (links[face].element >= 0) continue;
    return refuse(cells.DescribeFace(face), " has no image under the shift ",
                  Describe(shift, cells.dimension),
                  ". Only translations are supported, not rotational "
                  "periodicity, and the two sides need the same mesh");
  }
  return absl::OkStatus();
}

absl::Status JoinDeclaredPeriods(Cells& cells, Links& links) {
  std::vector<int64_t> faces = OpenFaces(links);
  std::erase_if(faces, [&](int64_t face) {
    const Corners corners = cells.FaceCorners(face);
    return std::any_of(corners.begin(), corners.end(), [&](int64_t node) {
      return node >= 0 && !cells.periodic_nodes.contains(node);
    });
  });
  for (const Point& period : cells.periods) {
    if (absl::Status status = JoinShifted(faces, faces, period, cells, links);
        !status.ok()) {
      return status;
    }
  }
  return absl::OkStatus();
}

}  // namespace nsfr
