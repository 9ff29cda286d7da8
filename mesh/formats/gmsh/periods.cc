#include "mesh/formats/gmsh/periods.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "absl/strings/str_cat.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

using Link = MshFile::PeriodicLink;
using Nodes = std::vector<int64_t>;

// The nodes of an entity and its bounds: as format 4.1 lists them, and as the
// entity's own elements have them. A link need not list any itself.
Nodes NodesOf(const MshFile& file, int dimension, int tag) {
  Nodes nodes;
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension() == dimension && block.entity == tag)
      nodes.insert(nodes.end(), block.nodes.begin(), block.nodes.end());
  }
  for (std::set<int> tags = {tag}; dimension >= 0; --dimension) {
    std::set<int> bounds;
    for (const int each : tags) {
      const auto entity = file.entities.find({dimension, each});
      if (entity == file.entities.end()) continue;
      nodes.insert(nodes.end(), entity->second.nodes.begin(),
                   entity->second.nodes.end());
      bounds.insert(entity->second.bounds.begin(), entity->second.bounds.end());
    }
    tags = std::move(bounds);
  }
  return nodes;
}

// Empty unless the link has a transform that is a translation.
std::optional<Point> StatedShift(const Link& link) {
  if (link.affine.empty()) return std::nullopt;
  Point shift = {};
  for (size_t row = 0; row < 3; ++row) {
    for (size_t column = 0; column < 3; ++column) {
      const double identity = row == column ? 1 : 0;
      if (std::abs(link.affine[4 * row + column] - identity) > 1e-9)
        return std::nullopt;
    }
    shift[row] = link.affine[4 * row + 3];
  }
  return shift;
}

// From the master to the copy. Empty if the link is not a translation.
std::optional<Point> Translation(const Link& link, const Nodes& copy,
                                 const Nodes& master, const CellsBase& cells) {
  const std::optional<Point> stated = StatedShift(link);
  if (!link.affine.empty() && !stated) return std::nullopt;
  const auto offset = [&](const std::pair<int64_t, int64_t>& pair) {
    return Offset(cells.nodes[pair.second], cells.nodes[pair.first]);
  };
  if (!link.nodes.empty()) {
    const Point shift = offset(link.nodes[0]);
    for (const auto& pair : link.nodes) {
      if (!stated && Distance(offset(pair), shift) > 0.1 * Distance(shift))
        return std::nullopt;
    }
    return shift;
  }
  const Point shift = stated.value_or(Point{});
  if (copy.empty() || master.empty()) return shift;
  // Mesh.ScalingFactor scales the nodes, but not the transform.
  const Point measured =
      Offset(cells.LowerCorner(master), cells.LowerCorner(copy));
  return Distance(measured, shift) <= 1e-9 * Distance(shift) ? shift : measured;
}

}  // namespace

absl::Status AddPeriods(const MshFile& file, CellsBase& cells) {
  for (const Link& link : file.periodic) {
    for (const auto& [node, master] : link.nodes) {
      cells.periodic_nodes.insert({node, master});
    }
    if (link.dimension != cells.dimension - 1) continue;
    Nodes copy = NodesOf(file, link.dimension, link.entity);
    Nodes master = NodesOf(file, link.dimension, link.master);
    const std::optional<Point> shift = Translation(link, copy, master, cells);
    for (const auto& [node, original] : link.nodes) {
      copy.push_back(node);
      master.push_back(original);
    }
    NSFR_RETURN_IF_ERROR(cells.AddPeriodicImage(
        {absl::StrCat("$Periodic maps entity ", link.master, " to entity ",
                      link.entity),
         shift,
         {copy.begin(), copy.end()}},
        master));
  }
  return absl::OkStatus();
}

}  // namespace nsfr
