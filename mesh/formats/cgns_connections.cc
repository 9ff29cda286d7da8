#include "mesh/formats/cgns_connections.h"

#include <algorithm>
#include <limits>

#include "mesh/support/status.h"

namespace nsfr {

namespace {

using Nodes = PlacedZone::Nodes;

// Null if the base has no such zone.
const PlacedZone* DonorOf(const std::vector<PlacedZone>& zones,
                          const CgnsNode& connection) {
  const auto donor = std::ranges::find(
      zones, DonorName(connection),
      [](const PlacedZone& other) { return other.tree->name; });
  return donor == zones.end() ? nullptr : &*donor;
}

const CgnsNode& PeriodOf(const CgnsNode& connection) {
  return connection["GridConnectivityProperty_t"]["Periodic_t"];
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
  if (!IsPeriodicConnection(connection)) return absl::OkStatus();
  const PlacedZone* donor = DonorOf(zones, connection);
  if (donor == nullptr) return MissingDonor(connection);
  const absl::StatusOr<CgnsZone::Patch> own = zone.PatchOf(connection);
  const absl::StatusOr<CgnsZone::Patch> theirs =
      donor->PatchOf(connection, "Donor");
  NSFR_RETURN_IF_ERROR(own.status());
  NSFR_RETURN_IF_ERROR(theirs.status());
  return AddPeriodicConnection(connection, zone.NodesOf(*own),
                               donor->NodesOf(*theirs), cells);
}

}  // namespace

std::string DonorName(const CgnsNode& connection) {
  return connection.text.substr(connection.text.find('/') + 1);
}

absl::Status MissingDonor(const CgnsNode& connection) {
  return BadInput("the connection \"", connection.name, "\" is to zone \"",
                  connection.text, "\", which the base lacks");
}

bool IsPeriodicConnection(const CgnsNode& connection) {
  return !PeriodOf(connection).name.empty();
}

absl::Status AddPeriodicConnection(const CgnsNode& connection,
                                   absl::Span<const int64_t> nodes,
                                   absl::Span<const int64_t> donor_nodes,
                                   MixedCells& cells) {
  const CgnsNode& periodic = PeriodOf(connection);
  if (nodes.empty()) return absl::OkStatus();
  std::optional<Point> shift;
  if (std::ranges::all_of(periodic["RotationAngle"].reals,
                          [](double angle) { return angle == 0; }))
    shift = ShiftFromImage(cells.nodes[nodes[0]], periodic["Translation"].reals,
                           cells);
  return cells.AddPeriodicImage(
      {absl::StrCat("the connection \"", connection.name,
                    "\" makes its faces periodic"),
       shift,
       {nodes.begin(), nodes.end()}},
      donor_nodes);
}

absl::flat_hash_set<int64_t> ConnectedNodes(
    const std::vector<PlacedZone>& zones) {
  absl::flat_hash_set<int64_t> connected;
  for (const PlacedZone& zone : zones) {
    for (const CgnsNode& connection :
         (*zone.tree)["ZoneGridConnectivity_t"].children) {
      const PlacedZone* donor = DonorOf(zones, connection);
      if (donor == nullptr || IsPeriodicConnection(connection) ||
          connection["GridConnectivityType_t"].text == "Overset")
        continue;
      for (const auto& [side, suffix] :
           {std::pair{&zone, ""}, {donor, "Donor"}}) {
        const Nodes nodes = side->NodesOf(
            side->PatchOf(connection, suffix).value_or(CgnsZone::Patch{}));
        connected.insert(nodes.begin(), nodes.end());
      }
    }
  }
  return connected;
}

absl::Status AddPeriods(const std::vector<PlacedZone>& zones,
                        MixedCells& cells) {
  for (const PlacedZone& zone : zones) {
    for (const CgnsNode* connection :
         (*zone.tree)["ZoneGridConnectivity_t"].All("GridConnectivity_t"))
      NSFR_RETURN_IF_ERROR(AddPeriod(zones, zone, *connection, cells));
  }
  return absl::OkStatus();
}

}  // namespace nsfr
