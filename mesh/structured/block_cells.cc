#include "mesh/structured/block_cells.h"

#include <algorithm>
#include <optional>
#include <set>

#include "absl/strings/str_join.h"
#include "mesh/structured/block_contacts.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

namespace {

// Bounds the memory of a file that lists one patch again and again.
constexpr size_t kMostPatchesOfFace = 16;

absl::Status CheckEdges(const Block& block) {
  std::optional<GridIndex> collapsed;
  int along = 0;
  for (int axis = 0; axis < block.dimension() && !collapsed; ++axis) {
    IndexBox::Of(Stepped(block.size, axis, -1))
        .ForEach([&](const GridIndex& at) {
          if (collapsed || Distance(block[at], block[Stepped(at, axis)]) >
                               1e-14 * Distance(block[at]))
            return;
          collapsed = at;
          along = axis;
        });
  }
  if (!collapsed) return absl::OkStatus();
  return BadInput(
      "an edge is collapsed: the point ", block.DescribePoint(*collapsed),
      ", is also the next one along ", std::string(1, block.letters[along]),
      ". Fill a pole or a wedge with a block of its own, or use a 2D grid with "
      "mesh.axisymmetric. If the cell is only thin, export the grid in double "
      "precision");
}

// The face of TopologyOf() that lies on a side of a cell.
int ShapeFace(CellShape shape, int side) {
  const ShapeTopology& facts = TopologyOf(shape);
  const auto found = std::ranges::find_if(facts.faces, [&](const auto& face) {
    return std::ranges::all_of(face, [&](int corner) {
      return facts.corners[corner][side / 2] == side % 2;
    });
  });
  return static_cast<int>(found - facts.faces.begin());
}

class BlockJoiner {
 public:
  explicit BlockJoiner(const BlockGrid& grid) : grid_(grid) {}

  absl::StatusOr<MixedCells> Join() && {
    for (const Block& block : grid_.blocks)
      NSFR_RETURN_IF_ERROR(AddBlock(block));
    NSFR_RETURN_IF_ERROR(cells_.CheckNodes());
    for (const Block& block : grid_.blocks)
      NSFR_RETURN_IF_ERROR(CheckEdges(block));
    NSFR_RETURN_IF_ERROR(PlacePatches());
    std::vector<bool> connected;
    connected.reserve(sides_.size());
    for (const SideFace& side : sides_)
      connected.push_back(side.connection != nullptr);
    std::vector<ZoneContact> contacts =
        FindBlockContacts(faces_, connected, cells_);
    NSFR_RETURN_IF_ERROR(
        JoinContacts(faces_, absl::MakeSpan(contacts), cells_).status());
    for (const ZoneContact& contact : contacts) AddCut(contact);
    NameBoundaries();
    return std::move(cells_);
  }

 private:
  // What is known of each of `faces_`.
  struct SideFace {
    const Block* block;
    int side;
    std::vector<const BlockPatch*> conditions = {};
    const BlockPatch* connection = nullptr;
    bool is_cut = false;
  };

  absl::Status AddBlock(const Block& block) {
    const CellShape shape = block.dimension() == 2 ? CellShape::kQuadrilateral
                                                   : CellShape::kHexahedron;
    const int64_t first_node = std::ssize(cells_.nodes);
    const int64_t first_cell = first_cells_.emplace_back(cells_.size());
    const GridIndex counts = cells_.blocks.emplace_back(block.CellCounts());
    cells_.nodes.insert(cells_.nodes.end(), block.points.begin(),
                        block.points.end());
    absl::Status status;
    std::vector<int64_t> corners;
    IndexBox::Of(counts).ForEach([&](const GridIndex& cell) {
      corners.clear();
      block.CellBox(cell).ForEach([&](const GridIndex& at) {
        corners.push_back(first_node + FlatIndex(block.size, at));
      });
      status.Update(cells_.Add(shape, 1, cells_.size() + 1, corners));
    });
    NSFR_RETURN_IF_ERROR(status);
    block.ForEachFace(
        IndexBox::Of(block.size), [&](const GridIndex& at, int side) {
          const int64_t cell = first_cell + FlatIndex(counts, at);
          const int face = ShapeFace(shape, side);
          corners = cells_.FaceCorners(cell, face);
          index_of_face_[{cell, side}] = faces_.size();
          faces_.push_back(
              {cell, face, corners,
               cells_.Normal(corners, cells_.Mean(cells_.Nodes(cell)))});
          sides_.push_back({&block, side});
        });
    return absl::OkStatus();
  }

  absl::Status PlacePatches() {
    for (const BlockPatch& patch : grid_.patches) {
      const Block& block = grid_.blocks[patch.block];
      size_t most = 0;
      bool covers_faces = false;
      const auto cover = [&](const GridIndex& at, int side) {
        const int64_t cell =
            first_cells_[patch.block] + FlatIndex(block.CellCounts(), at);
        SideFace& face = sides_[index_of_face_.at({cell, side})];
        covers_faces = true;
        if (patch.kind == BlockPatch::Kind::kConnection) {
          face.connection = &patch;
        } else if (std::ranges::count(face.conditions, &patch) == 0) {
          face.conditions.push_back(&patch);
          most = std::max(most, face.conditions.size());
        }
      };
      for (const IndexBox& box : patch.boxes) block.ForEachFace(box, cover);
      if (most > kMostPatchesOfFace)
        return BadInput("a face of \"", patch.names[0], "\" has more than ",
                        kMostPatchesOfFace, " boundary conditions");
      if (!covers_faces && patch.kind == BlockPatch::Kind::kCondition &&
          cells_.warnings.empty())
        cells_.warnings.push_back(
            absl::StrCat("the condition \"", patch.names[0],
                         "\" covers no face on a side of ", block.name,
                         ", and is left out. For a wall inside a block, split "
                         "the block there"));
    }
    return absl::OkStatus();
  }

  std::string SideName(const SideFace& face) const {
    return (grid_.blocks.size() > 1 ? face.block->name + "_" : "") +
           face.block->SideName(face.side);
  }

  // The corners of a face, once coincident nodes have been merged.
  std::vector<int64_t> CornersOf(int64_t face) const {
    return cells_.FaceCorners(faces_[face].cell, faces_[face].face);
  }

  static std::vector<std::string> ConditionNames(const SideFace& face) {
    std::vector<std::string> names;
    for (const BlockPatch* patch : face.conditions)
      names.insert(names.end(), patch->names.begin(), patch->names.end());
    return names;
  }

  // A condition makes a wall, but the case decides if the file leaves a doubt:
  // if the condition has no type, or if a connection covers the faces too.
  CutFace::Kind KindOf(const ZoneContact& contact) const {
    bool covered = false;
    bool has_type = false;
    for (const int64_t face : {contact.first, contact.second}) {
      for (const BlockPatch* patch : sides_[face].conditions) {
        covered = true;
        has_type |= patch->kind == BlockPatch::Kind::kCondition;
      }
    }
    if (!covered || (contact.declared && !has_type))
      return CutFace::Kind::kJoined;
    return has_type && !contact.declared ? CutFace::Kind::kWall
                                         : CutFace::Kind::kDoubtful;
  }

  void AddCut(const ZoneContact& contact) {
    const CutFace::Kind kind = KindOf(contact);
    for (const auto& [own, other] : {std::pair{contact.first, contact.second},
                                     {contact.second, contact.first}}) {
      sides_[own].is_cut = true;
      const std::vector<std::string> names =
          kind == CutFace::Kind::kJoined
              ? std::vector{SideName(sides_[contact.first]) + kCutSuffix}
              : ConditionNames(
                    sides_[sides_[own].conditions.empty() ? other : own]);
      for (const std::string& name : names)
        cells_.cut_faces.push_back({faces_[own].cell, FaceKey(CornersOf(own)),
                                    cells_.IndexOfName(name), kind});
    }
  }

  void NameBoundaries() {
    bool warned = false;
    for (int64_t face = 0; face < std::ssize(faces_); ++face) {
      const SideFace& side = sides_[face];
      if (side.is_cut) continue;
      std::vector<std::string> names = ConditionNames(side);
      if (names.empty()) names = {SideName(side), kUntagged};
      for (const std::string& name : names)
        cells_.NameFace(name, CornersOf(face));
      if (side.connection == nullptr || !side.conditions.empty() || warned)
        continue;
      warned = true;
      cells_.warnings.push_back(absl::StrCat(
          "the face at ",
          Describe(cells_.Mean(CornersOf(face)), cells_.dimension),
          " has the connection \"", side.connection->names[0],
          "\", but lies on no other face, and is taken for the boundary \"",
          names[0],
          "\". Blocks must meet point to point, and periodic sides need "
          "mesh.periodic"));
    }
  }

  const BlockGrid& grid_;
  MixedCells cells_{LatticeOrder};
  std::vector<int64_t> first_cells_;  // Of each block.
  std::vector<OuterFace> faces_;      // On the sides of the blocks.
  std::vector<SideFace> sides_;
  absl::flat_hash_map<std::pair<int64_t, int>, size_t> index_of_face_;
};

}  // namespace

absl::StatusOr<MixedCells> JoinBlocks(const absl::StatusOr<BlockGrid>& grid) {
  NSFR_RETURN_IF_ERROR(grid.status());
  return BlockJoiner(*grid).Join();
}

Block EmptyBlock(const CellsBase& cells, int index) {
  const GridIndex& counts = cells.blocks[index];
  return {absl::StrCat("block ", index + 1),
          {counts[0] + 1, counts[1] + 1, counts[2] + cells.dimension - 2},
          {}};
}

std::vector<std::vector<int64_t>> NodesOfBlocks(
    const CellsBase& cells, absl::Span<const int64_t> corners) {
  std::vector<std::vector<int64_t>> all;
  const int64_t* next = corners.data();
  for (int index = 0; index < std::ssize(cells.blocks); ++index) {
    const Block block = EmptyBlock(cells, index);
    std::vector<int64_t>& nodes = all.emplace_back(CountOf(block.size));
    IndexBox::Of(block.CellCounts()).ForEach([&](const GridIndex& cell) {
      block.CellBox(cell).ForEach([&](const GridIndex& at) {
        nodes[FlatIndex(block.size, at)] = *next++;
      });
    });
  }
  return all;
}

std::string DescribeBlocks(const CellsBase& cells) {
  if (cells.blocks.empty()) return "";
  std::string text =
      cells.blocks.size() == 1
          ? "1 of " +
                absl::StrJoin(
                    absl::MakeSpan(cells.blocks[0]).first(cells.dimension),
                    " x ")
          : absl::StrCat(cells.blocks.size(), " with ", cells.size());
  text += " cells";
  std::set<int> cuts;
  for (const CutFace& face : cells.cut_faces) {
    if (face.kind == CutFace::Kind::kJoined) cuts.insert(face.name);
  }
  constexpr int kMostListed = 8;
  int listed = 0;
  for (const int name : cuts) {
    if (listed == kMostListed)
      return absl::StrCat(text, " and ", cuts.size() - listed, " more");
    absl::StrAppend(&text, listed++ == 0 ? ", meeting at \"" : ", \"",
                    cells.names[name], "\"");
  }
  return text;
}

}  // namespace nsfr
