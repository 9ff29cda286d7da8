#include "mesh/formats/cgns.h"

#include <algorithm>
#include <limits>

#include "mesh/formats/cgns_types.h"
#include "mesh/formats/cgns_zone.h"
#include "mesh/status.h"

namespace nsfr {

namespace {

using Nodes = std::vector<int64_t>;

struct PlacedZone : CgnsZone {
  Nodes NodesOf(const Element& element, int count) const {
    Nodes nodes(count);
    for (int i = 0; i < count; ++i)
      nodes[i] = node_of_point[element.nodes[i] - 1];
    return nodes;
  }
  Nodes CornersOf(const Element& element) const {
    return NodesOf(element, FactsOf(element.type.shape).corner_count());
  }
  Nodes NodesOf(const Patch& patch) const {
    Nodes nodes;
    nodes.reserve(patch.nodes.size());
    for (const int64_t point : patch.nodes)
      nodes.push_back(node_of_point[point]);
    for (const Element* element : patch.elements)
      std::ranges::copy(CornersOf(*element), std::back_inserter(nodes));
    return nodes;
  }

  Nodes node_of_point = {};
};

// Nodes of one zone stay apart, as on the two sides of a thin wall.
void PlaceNodes(std::vector<PlacedZone>& zones, MixedCells& cells) {
  absl::flat_hash_map<Point, int64_t> earlier;
  for (PlacedZone& zone : zones) {
    for (const Point& point : zone.points) {
      const auto found = earlier.find(point);
      zone.node_of_point.push_back(
          found == earlier.end() ? std::ssize(cells.nodes) : found->second);
      if (found == earlier.end()) cells.nodes.push_back(point);
    }
    for (size_t i = 0; i < zone.points.size() && &zone != &zones.back(); ++i) {
      if (std::isfinite(Distance(zone.points[i])))
        earlier.try_emplace(zone.points[i], zone.node_of_point[i]);
    }
  }
}

void NameFace(const PlacedZone& zone, const CgnsZone::Element& element,
              const std::string& name, MixedCells& cells) {
  if (element.type.dimension() == cells.dimension - 1)
    cells.NameFace(name, zone.CornersOf(element));
}

absl::Status NameFaces(const std::vector<PlacedZone>& zones,
                       MixedCells& cells) {
  std::vector<NamedNodes> sets;
  for (const PlacedZone& zone : zones) {
    for (const CgnsNode* condition : (*zone.tree)["ZoneBC_t"].All("BC_t")) {
      const absl::StatusOr<CgnsZone::Patch> patch = zone.PatchOf(*condition);
      NSFR_RETURN_IF_ERROR(patch.status());
      std::vector<std::string> names = {(*condition)["FamilyName"].text,
                                        condition->name};
      // Pointwise gives this family to whatever has none.
      if (names[0].empty() || names[0] == "Unspecified")
        names.erase(names.begin());
      for (const std::string& name : names) {
        for (const CgnsZone::Element* element : patch->elements)
          NameFace(zone, *element, name, cells);
      }
      if (!patch->nodes.empty()) sets.push_back({names, zone.NodesOf(*patch)});
    }
  }
  cells.NameFaces(std::move(sets));
  for (const PlacedZone& zone : zones) {
    for (const CgnsZone::Element& element : zone.elements)
      NameFace(zone, element, element.section->name, cells);
  }
  return absl::OkStatus();
}

// The stated translation has single precision, and writers differ on its sign.
// So it only finds the image of a node, from which the shift is measured.
Point ShiftFromImage(const Point& point, absl::Span<const double> translation,
                     const MixedCells& cells) {
  Point stated = {};
  std::copy_n(translation.begin(), std::min<size_t>(translation.size(), 3),
              stated.begin());
  double least = std::numeric_limits<double>::infinity();
  Point shift = {};
  for (const double sign : {1, -1}) {
    for (const Point& node : cells.nodes) {
      const double distance = Distance(node, Moved(point, stated, sign));
      if (!(distance < least)) continue;
      least = distance;
      shift = Offset(node, point);
    }
  }
  return shift;
}

absl::Status AddPeriod(const std::vector<PlacedZone>& zones,
                       const PlacedZone& zone, const CgnsNode& connection,
                       MixedCells& cells) {
  const CgnsNode& periodic =
      connection["GridConnectivityProperty_t"]["Periodic_t"];
  if (periodic.name.empty()) return absl::OkStatus();
  // The donor's name may start with that of its base.
  const std::string name =
      connection.text.substr(connection.text.find('/') + 1);
  const auto donor = std::ranges::find(
      zones, name, [](const PlacedZone& other) { return other.tree->name; });
  if (donor == zones.end())
    return BadInput("the connection \"", connection.name, "\" is to zone \"",
                    name, "\", which the base lacks");
  const absl::StatusOr<CgnsZone::Patch> own = zone.PatchOf(connection);
  const absl::StatusOr<CgnsZone::Patch> theirs =
      donor->PatchOf(connection, "Donor");
  NSFR_RETURN_IF_ERROR(own.status());
  NSFR_RETURN_IF_ERROR(theirs.status());
  const Nodes nodes = zone.NodesOf(*own);
  if (nodes.empty()) return absl::OkStatus();
  std::optional<Point> shift;
  if (std::ranges::all_of(periodic["RotationAngle"].reals,
                          [](double angle) { return angle == 0; }))
    shift = ShiftFromImage(cells.nodes[nodes[0]], periodic["Translation"].reals,
                           cells);
  return cells.AddCopy({absl::StrCat("the connection \"", connection.name,
                                     "\" makes its faces periodic"),
                        shift,
                        {nodes.begin(), nodes.end()}},
                       donor->NodesOf(*theirs));
}

}  // namespace

absl::StatusOr<MixedCells> ReadCgns(const absl::StatusOr<CgnsNode>& root) {
  NSFR_RETURN_IF_ERROR(root.status());
  std::vector<PlacedZone> zones;
  int dimension = 2;
  for (const CgnsNode* node : (*root)["CGNSBase_t"].All("Zone_t")) {
    absl::StatusOr<CgnsZone> zone = CgnsZone::Read(*node);
    NSFR_RETURN_IF_ERROR(zone.status());
    for (const CgnsZone::Element& element : zone->elements)
      dimension = std::max(dimension, element.type.dimension());
    zones.push_back({*std::move(zone)});
  }
  MixedCells cells(CgnsNumbering);
  PlaceNodes(zones, cells);
  for (const PlacedZone& zone : zones) {
    for (const CgnsZone::Element& element : zone.elements) {
      const auto [shape, order, count] = element.type;
      if (element.type.dimension() == dimension)
        NSFR_RETURN_IF_ERROR(cells.Add(shape, order, element.number,
                                       zone.NodesOf(element, count)));
    }
  }
  NSFR_RETURN_IF_ERROR(NameFaces(zones, cells));
  for (const PlacedZone& zone : zones) {
    for (const CgnsNode* connection :
         (*zone.tree)["ZoneGridConnectivity_t"].All("GridConnectivity_t"))
      NSFR_RETURN_IF_ERROR(AddPeriod(zones, zone, *connection, cells));
  }
  return cells;
}

}  // namespace nsfr
