#include "mesh/gmsh/periods.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "absl/strings/str_cat.h"

namespace nsfr {

namespace {

using Link = MshFile::PeriodicLink;
using Nodes = absl::flat_hash_set<int64_t>;

constexpr int kMaxPeriods = 64;

// The nodes of an entity and its bounds: as format 4.1 lists them, and as the
// entity's own elements have them. A link need not list any itself.
Nodes NodesOf(const MshFile& file, int dimension, int tag) {
  Nodes nodes;
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension == dimension && block.entity == tag)
      nodes.insert(block.nodes.begin(), block.nodes.end());
  }
  for (std::set<int> tags = {tag}; dimension >= 0; --dimension) {
    std::set<int> bounds;
    for (const int each : tags) {
      const auto entity = file.entities.find({dimension, each});
      if (entity == file.entities.end()) continue;
      nodes.insert(entity->second.nodes.begin(), entity->second.nodes.end());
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

// The lower corner of the box around some nodes.
Point LowerCorner(const Cells& cells, const Nodes& nodes) {
  Point corner = cells.nodes[*nodes.begin()];
  for (const int64_t node : nodes) {
    for (int axis = 0; axis < 3; ++axis)
      corner[axis] = std::min(corner[axis], cells.nodes[node][axis]);
  }
  return corner;
}

// From the master to the copy. Empty if the link is not a translation.
std::optional<Point> Translation(const Link& link, const Nodes& copy,
                                 const Nodes& master, double scale,
                                 const Cells& cells) {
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
  const Point shift = Moved({}, stated.value_or(Point{}), scale);
  if (copy.empty() || master.empty()) return shift;
  // Mesh.ScalingFactor scales the nodes, but not the transform.
  const Point measured =
      Offset(LowerCorner(cells, master), LowerCorner(cells, copy));
  return Distance(measured, shift) <= 1e-9 * Distance(shift) ? shift : measured;
}

}  // namespace

absl::Status AddPeriods(const MshFile& file, double scale, Cells& cells) {
  for (const Link& link : file.periodic) {
    for (const auto& [node, master] : link.nodes) {
      cells.periodic_nodes.insert({node, master});
    }
    if (link.dimension != cells.dimension - 1) continue;
    Nodes copy = NodesOf(file, link.dimension, link.entity);
    const Nodes master = NodesOf(file, link.dimension, link.master);
    cells.periodic_nodes.insert(copy.begin(), copy.end());
    cells.periodic_nodes.insert(master.begin(), master.end());
    const std::optional<Point> shift =
        Translation(link, copy, master, scale, cells);
    for (const auto& pair : link.nodes) copy.insert(pair.first);
    cells.copies.push_back({absl::StrCat("$Periodic maps entity ", link.master,
                                         " to entity ", link.entity),
                            shift, std::move(copy)});
    if (!shift) continue;
    const double tolerance = 1e-6 * Distance(*shift);
    if (std::none_of(cells.periods.begin(), cells.periods.end(),
                     [&](Point known) {
                       return Distance(known, *shift) <= tolerance ||
                              Distance(Moved(known, *shift)) <= tolerance;
                     })) {
      cells.periods.push_back(*shift);
    }
    if (std::ssize(cells.periods) > kMaxPeriods) {
      return absl::InvalidArgumentError(absl::StrCat(
          "$Periodic has more than ", kMaxPeriods, " translations"));
    }
  }
  return absl::OkStatus();
}

}  // namespace nsfr
