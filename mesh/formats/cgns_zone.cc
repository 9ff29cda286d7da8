#include "mesh/formats/cgns_zone.h"

#include <algorithm>

#include "mesh/formats/cgns_types.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

absl::Status ReadSection(const CgnsNode& section, bool types_of_3_0,
                         CgnsZone& zone) {
  const auto modern = [&](int64_t type) {
    return types_of_3_0 ? FromCgns30Type(type) : type;
  };
  const std::vector<int64_t>& range = section["ElementRange"].integers;
  if (section.integers.empty() || range.size() != 2 || range[0] < 0)
    return DamagedCgnsNode(section, "has no type or no range");
  const bool mixed = modern(section.integers[0]) == kCgnsMixed;
  absl::Span<const int64_t> rest = section["ElementConnectivity"].integers;
  for (int64_t before = range[0] - 1; before < range[1]; ++before) {
    if (rest.empty()) return DamagedCgnsNode(section, "has too few elements");
    const int64_t number = modern(mixed ? rest[0] : section.integers[0]);
    const std::optional<ElementType> type = FindCgnsType(number);
    if (!type) {
      return BadInput("section \"", section.name,
                      "\" has polygons, polyhedra or another element of type ",
                      number,
                      " that is not read. Export standard elements, in place "
                      "of NGON_n and NFACE_n");
    }
    rest.remove_prefix(mixed ? 1 : 0);
    if (std::ssize(rest) < type->nodes)
      return DamagedCgnsNode(section, "has too few elements");
    const absl::Span<const int64_t> nodes = rest.first(type->nodes);
    if (std::ranges::min(nodes) < 1 ||
        std::ranges::max(nodes) > std::ssize(zone.points))
      return DamagedCgnsNode(section, "uses a node that the zone lacks");
    zone.elements.push_back({before + 1, &section, *type, nodes});
    rest.remove_prefix(type->nodes);
  }
  if (types_of_3_0 && !rest.empty())
    return DamagedCgnsNode(section, "has too many elements");
  return absl::OkStatus();
}

}  // namespace

absl::Status DamagedCgnsNode(const CgnsNode& node, absl::string_view what) {
  return BadInput(node.label, " \"", node.name, "\" ", what,
                  ". The file is damaged: export it again");
}

absl::StatusOr<std::vector<Point>> ReadCgnsPoints(const CgnsNode& node) {
  const CgnsNode& grid = node["GridCoordinates"];
  std::vector<Point> points(grid["CoordinateX"].reals.size());
  for (int axis = 0; axis < 3; ++axis) {
    const std::string name =
        absl::StrCat("Coordinate", std::string(1, "XYZ"[axis]));
    const std::vector<double>& values = grid[name].reals;
    if (axis == 2 && values.empty()) break;
    if (values.empty() || values.size() != points.size()) {
      return BadInput("zone \"", node.name, "\" lacks GridCoordinates/", name,
                      ", or part of it. Coordinates must be Cartesian, and a "
                      "linked file must be there");
    }
    for (size_t i = 0; i < values.size(); ++i) points[i][axis] = values[i];
  }
  return points;
}

absl::StatusOr<CgnsZone> CgnsZone::Read(const CgnsNode& node, double version) {
  if (node["ZoneType"].text != "Unstructured")
    return DamagedCgnsNode(node, "is neither structured nor unstructured");
  absl::StatusOr<std::vector<Point>> points = ReadCgnsPoints(node);
  NSFR_RETURN_IF_ERROR(points.status());
  CgnsZone zone = {&node, *std::move(points), {}};
  const auto read_sections = [&](bool types_of_3_0) {
    zone.elements.clear();
    for (const CgnsNode* section : node.All("Elements_t"))
      NSFR_RETURN_IF_ERROR(ReadSection(*section, types_of_3_0, zone));
    return absl::OkStatus();
  };
  // A writer with no library may claim version 3.0, and use the usual types.
  if (!(version > 2.9995 && version < 3.0995) || !read_sections(true).ok())
    NSFR_RETURN_IF_ERROR(read_sections(false));
  std::ranges::stable_sort(zone.elements, {}, &Element::number);
  return zone;
}

absl::StatusOr<CgnsZone::Patch> CgnsZone::PatchOf(
    const CgnsNode& owner, const std::string& suffix) const {
  // Before version 3.1, faces were given by ElementList or ElementRange.
  const bool old =
      !owner["ElementList"].name.empty() || !owner["ElementRange"].name.empty();
  const std::string& location = owner["GridLocation"].text;
  const bool of_nodes = !old && (location.empty() || location == "Vertex");
  const std::string kind = old ? "Element" : "Point";
  std::vector<int64_t> numbers = owner[kind + "List" + suffix].integers;
  if (const std::vector<int64_t>& range =
          owner[kind + "Range" + suffix].integers;
      !range.empty()) {
    const auto [first, last] = std::minmax(range.front(), range.back());
    if (first < 0 ||
        last - first >= (of_nodes ? std::ssize(points) : std::ssize(elements)))
      return DamagedCgnsNode(owner, "has a range that is larger than its zone");
    for (int64_t i = 0; i <= last - first; ++i) numbers.push_back(first + i);
  }
  Patch patch;
  for (const int64_t number : numbers) {
    const auto found =
        std::ranges::lower_bound(elements, number, {}, &Element::number);
    if (of_nodes && number >= 1 && number <= std::ssize(points)) {
      patch.nodes.push_back(number - 1);
    } else if (!of_nodes && found != elements.end() &&
               found->number == number) {
      patch.elements.push_back(&*found);
    } else {
      return DamagedCgnsNode(
          owner, absl::StrCat("has ", of_nodes ? "node " : "element ", number,
                              ", which the zone lacks"));
    }
  }
  return patch;
}

}  // namespace nsfr
