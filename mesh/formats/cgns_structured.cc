#include "mesh/formats/cgns_structured.h"

#include <algorithm>
#include <optional>

#include "mesh/formats/cgns_conditions.h"
#include "mesh/formats/cgns_connections.h"
#include "mesh/formats/cgns_zone.h"
#include "mesh/structured/block_cells.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

bool IsStructured(const CgnsNode* zone) {
  return (*zone)["ZoneType"].text == "Structured";
}

// A zone's data are its numbers of points, of cells and of boundary points,
// along each axis.
absl::StatusOr<Block> ReadZoneBlock(const CgnsNode& zone) {
  const size_t dimension = zone.integers.size() / 3;
  if (dimension < 2 || dimension > 3 ||
      std::ranges::min(absl::MakeSpan(zone.integers).first(dimension)) < 2)
    return BadInput("zone \"", zone.name,
                    "\" needs two or three axes, with at least two points "
                    "along each");
  const absl::StatusOr<std::vector<Point>> points = ReadCgnsPoints(zone);
  NSFR_RETURN_IF_ERROR(points.status());
  std::vector<int64_t> rind = zone["GridCoordinates"]["Rind_t"].integers;
  if (rind.empty()) rind.resize(2 * dimension);
  const auto is_count = [&](int64_t count) {
    return count >= 0 && count <= std::ssize(*points);
  };
  Block block = {zone.name, {1, 1, 1}, {}};
  GridIndex stored = block.size;
  IndexBox core = {};
  double count = 1;
  for (size_t axis = 0; axis < dimension; ++axis) {
    block.size[axis] = zone.integers[axis];
    if (rind.size() != 2 * dimension || !std::ranges::all_of(rind, is_count) ||
        !is_count(block.size[axis]))
      return DamagedCgnsNode(zone, "has sizes that exceed its coordinates");
    core.lower[axis] = rind[2 * axis];
    core.upper[axis] = core.lower[axis] + block.size[axis] - 1;
    stored[axis] = core.upper[axis] + 1 + rind[2 * axis + 1];
    count *= static_cast<double>(stored[axis]);
  }
  if (count != static_cast<double>(points->size()))
    return DamagedCgnsNode(
        zone, absl::StrCat("has ", points->size(), " coordinates for ", count,
                           " points"));
  core.ForEach([&](const GridIndex& at) {
    block.points.push_back((*points)[FlatIndex(stored, at)]);
  });
  return block;
}

// The axis across the faces that have these indices, which count points along
// that axis and cells along the others.
std::optional<int> NormalAxis(const Block& block, const IndexBox& faces) {
  std::optional<int> best;
  int best_score = 0;
  for (int axis = 0; axis < block.dimension(); ++axis) {
    const int64_t index = faces.lower[axis];
    const int64_t last = block.size[axis] - 1;
    if (index != faces.upper[axis]) continue;
    // The index of the last cell is a side only to writers that count cells.
    const int score = index == last                     ? 3
                      : index != 0 && index != last - 1 ? 0
                      : last > 1                        ? 2
                                                        : 1;
    if (score <= best_score) continue;
    best = axis;
    best_score = score;
  }
  return best;
}

// The points of the faces that have these indices.
IndexBox PointsOfFaces(const Block& block, IndexBox faces, int normal) {
  for (int axis = 0; axis < block.dimension(); ++axis) {
    const int64_t last = block.size[axis] - 1;
    if (axis != normal) {
      faces.upper[axis] = std::min(faces.upper[axis] + 1, last);
    } else if (faces.lower[axis] == last - 1 && last > 1) {
      faces.lower[axis] = faces.upper[axis] = last;
    }
  }
  return faces;
}

// The boxes of points in the PointRange or the PointList of a condition or a
// connection. `suffix` is appended to those names, as in PointRangeDonor.
absl::StatusOr<std::vector<IndexBox>> BoxesOf(const Block& block,
                                              const CgnsNode& owner,
                                              const std::string& suffix = "") {
  const std::vector<int64_t>& range = owner["PointRange" + suffix].integers;
  const std::vector<int64_t>& numbers =
      range.empty() ? owner["PointList" + suffix].integers : range;
  const size_t dimension = block.dimension();
  if (numbers.empty() || numbers.size() % dimension != 0 ||
      (!range.empty() && range.size() != 2 * dimension))
    return BadInput(owner.label, " \"", owner.name,
                    "\" has no range or list of the indices of zone \"",
                    block.name, "\"");
  std::vector<GridIndex> indices(numbers.size() / dimension);
  for (size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] < 1 || numbers[i] > block.size[i % dimension])
      return BadInput(owner.label, " \"", owner.name, "\" has the index ",
                      numbers[i], ", which zone \"", block.name, "\" lacks");
    indices[i / dimension][i % dimension] = numbers[i] - 1;
  }
  IndexBox bounds = {indices[0], indices[0]};
  for (const GridIndex& at : indices)
    bounds = {IndexBox::Between(bounds.lower, at).lower,
              IndexBox::Between(bounds.upper, at).upper};

  const std::string& location = owner["GridLocation"].text;
  if (location.empty() || location == "Vertex") {
    if (!range.empty()) return std::vector{bounds};
    std::vector<bool> marked(block.points.size());
    for (const GridIndex& at : indices)
      marked[FlatIndex(block.size, at)] = true;
    return block.FacesAmong(marked);
  }
  // IFaceCenter, JFaceCenter and KFaceCenter name their axis.
  const std::optional<int> normal = location.substr(1) == "FaceCenter"
                                        ? location[0] - 'I'
                                        : NormalAxis(block, bounds);
  std::vector<IndexBox> boxes;
  if (!range.empty()) indices.resize(1);
  for (const GridIndex& at : indices) {
    const IndexBox faces = range.empty() ? IndexBox{at, at} : bounds;
    if (const auto axis = normal ? normal : NormalAxis(block, faces))
      boxes.push_back(PointsOfFaces(block, faces, *axis));
  }
  return boxes;
}

class StructuredReader {
 public:
  explicit StructuredReader(const CgnsNode& base)
      : base_(base), zones_(base.All("Zone_t")) {}

  absl::StatusOr<MixedCells> Read(int64_t max_bytes) && {
    double points = 0;
    for (const CgnsNode* zone : zones_) {
      NSFR_RETURN_IF_ERROR(AddZone(*zone));
      points += static_cast<double>(grid_.blocks.back().points.size());
      NSFR_RETURN_IF_ERROR(CheckPointCount(points, max_bytes));
    }
    for (int zone = 0; zone < std::ssize(zones_); ++zone) {
      for (const CgnsNode* node : (*zones_[zone])["ZoneBC_t"].All("BC_t"))
        AddCondition(zone, *node);
      for (const CgnsNode& node :
           (*zones_[zone])["ZoneGridConnectivity_t"].children)
        NSFR_RETURN_IF_ERROR(AddConnection(zone, node));
    }
    absl::StatusOr<MixedCells> cells = JoinBlocks(grid_);
    NSFR_RETURN_IF_ERROR(cells.status());
    if (!periods_.empty()) NSFR_RETURN_IF_ERROR(AddPeriodicSides(*cells));
    if (unread_conditions_ > 0)
      cells->warnings.push_back(absl::StrCat(
          first_unread_.message(), ". The conditions with such faults, ",
          unread_conditions_,
          " in all, are left out. Check that each boundary has its name"));
    return cells;
  }

 private:
  struct PeriodicSides {
    const CgnsNode* connection;
    BlockPatch own;
    BlockPatch donor;
  };

  absl::Status AddZone(const CgnsNode& zone) {
    if (!IsStructured(&zone))
      return BadInput("zone \"", zone.name, "\" is unstructured, and zone \"",
                      (*std::ranges::find_if(zones_, IsStructured))->name,
                      "\" is structured. Export all zones as unstructured");
    absl::StatusOr<Block> block = ReadZoneBlock(zone);
    NSFR_RETURN_IF_ERROR(block.status());
    grid_.blocks.push_back(*std::move(block));
    if (grid_.blocks.back().dimension() != grid_.blocks[0].dimension())
      return DamagedCgnsNode(zone, "has another dimension than the first zone");
    return absl::OkStatus();
  }

  // ICEM CFD writes some conditions with ranges outside their zones, beside
  // those that cover the faces.
  void AddCondition(int zone, const CgnsNode& node) {
    const absl::StatusOr<std::vector<IndexBox>> boxes =
        BoxesOf(grid_.blocks[zone], node);
    if (!boxes.ok()) {
      if (unread_conditions_++ == 0) first_unread_ = boxes.status();
      return;
    }
    const CgnsCondition condition = CgnsCondition::Read(base_, node);
    grid_.patches.push_back({condition.has_type ? BlockPatch::Kind::kCondition
                                                : BlockPatch::Kind::kLabel,
                             condition.names, zone, *boxes});
  }

  // Faces that touch are joined anyway, so a connection that is not periodic is
  // skipped where it cannot be read.
  absl::Status AddConnection(int zone, const CgnsNode& node) {
    if (node["GridConnectivityType_t"].text == "Overset")
      return absl::OkStatus();
    const bool is_periodic = IsPeriodicConnection(node);
    const auto donor =
        std::ranges::find(grid_.blocks, DonorName(node), &Block::name);
    if (is_periodic && donor == grid_.blocks.end()) return MissingDonor(node);
    std::vector<BlockPatch> sides;
    for (const auto& [block, suffix] :
         {std::pair{grid_.blocks.begin() + zone, ""}, {donor, "Donor"}}) {
      if (block == grid_.blocks.end()) continue;
      const absl::StatusOr<std::vector<IndexBox>> boxes =
          BoxesOf(*block, node, suffix);
      if (is_periodic) NSFR_RETURN_IF_ERROR(boxes.status());
      if (boxes.ok())
        sides.push_back({BlockPatch::Kind::kConnection,
                         {node.name},
                         static_cast<int>(block - grid_.blocks.begin()),
                         *boxes});
    }
    if (is_periodic) {
      periods_.push_back({&node, sides[0], sides[1]});
    } else {
      grid_.patches.insert(grid_.patches.end(), sides.begin(), sides.end());
    }
    return absl::OkStatus();
  }

  absl::Status AddPeriodicSides(MixedCells& cells) const {
    const std::vector<std::vector<int64_t>> node_at =
        NodesOfBlocks(cells, cells.all_nodes());
    const auto nodes_of = [&](const BlockPatch& patch) {
      std::vector<int64_t> nodes;
      for (const IndexBox& box : patch.boxes) {
        box.ForEach([&](const GridIndex& at) {
          nodes.push_back(node_at[patch.block][FlatIndex(
              grid_.blocks[patch.block].size, at)]);
        });
      }
      return nodes;
    };
    for (const auto& [connection, own, donor] : periods_)
      NSFR_RETURN_IF_ERROR(AddPeriodicConnection(*connection, nodes_of(own),
                                                 nodes_of(donor), cells));
    return absl::OkStatus();
  }

  const CgnsNode& base_;
  std::vector<const CgnsNode*> zones_;
  BlockGrid grid_;
  std::vector<PeriodicSides> periods_;
  int64_t unread_conditions_ = 0;
  absl::Status first_unread_;
};

}  // namespace

bool HasStructuredZone(const CgnsNode& base) {
  return std::ranges::any_of(base.All("Zone_t"), IsStructured);
}

absl::StatusOr<MixedCells> ReadStructuredZones(const CgnsNode& base,
                                               int64_t max_bytes) {
  return StructuredReader(base).Read(max_bytes);
}

}  // namespace nsfr
