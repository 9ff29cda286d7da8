#include "operators/space/place.h"

#include <cmath>
#include <limits>
#include <optional>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace nsfr {

std::string NameElement(const Mesh& mesh, int64_t element) {
  std::set<std::string> boundaries;
  for (int face = 0; face < 2 * mesh.dimension(); ++face) {
    if (const FaceLink link = mesh.Link(element, face); link.is_boundary()) {
      boundaries.insert("\"" + mesh.boundary_names()[link.boundary] + "\"");
    }
  }
  return absl::StrCat("element ", mesh.Tag(element),
                      boundaries.empty()       ? ""
                      : boundaries.size() == 1 ? ", on the boundary "
                                               : ", on the boundaries ",
                      absl::StrJoin(boundaries, " and "));
}

std::string WhereGreatest(const Space& space, const Field& values,
                          int component) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const Mesh& mesh = space.mesh();
  // Of equals, the first in the mesh file, so that the partition has no say.
  std::pair<double, int64_t> best = {-kInfinity, -mesh.size()};
  std::optional<int64_t> element;
  for (const Slot slot : space.batches().slots()) {
    const double value = values.Get(slot)[component];
    const std::pair entry(std::isnan(value) ? kInfinity : value,
                          -space.FileIndex(slot));
    if (entry <= best) continue;
    best = entry;
    element = space.batches().element(slot);
  }
  absl::Status place;  // Agree() shares the message of the least order.
  if (space.ranks().Max(best.first) == best.first && element) {
    const Point centre =
        PointAt(mesh.Coordinates(*element, {0.0}), mesh.dimension(), 0);
    place = absl::UnknownError(
        absl::StrCat("near ", Describe(centre, mesh.dimension()), ", in ",
                     NameElement(mesh, *element)));
  }
  return std::string(space.ranks().Agree(place, -best.second).message());
}

}  // namespace nsfr
