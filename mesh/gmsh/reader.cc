#include "mesh/gmsh/reader.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "mesh/gmsh/msh_file.h"

namespace nsfr {

namespace {

constexpr int kMaxPeriods = 64;

template <class... Parts>
absl::Status Refuse(const Parts&... parts) {
  return absl::InvalidArgumentError(absl::StrCat(parts...));
}

absl::Status CheckTypes(const MshFile& file, const GmshType& main) {
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension != main.dimension) continue;
    const auto refuse = [&](const auto&... reason) {
      return Refuse("element ", block.tags[0], " at ",
                    Describe(file.nodes[block.nodes[0]], 3), reason...);
    };
    if (block.type.unsupported_shape != nullptr) {
      return refuse(
          " is a ", block.type.unsupported_shape,
          main.dimension == 2
              ? ". Make quadrilaterals with Mesh.RecombineAll = 1 and "
                "Mesh.SubdivisionAlgorithm = 1"
              : ". Make hexahedra with Mesh.SubdivisionAlgorithm = 2");
    }
    if (block.type.order != main.order) {
      return refuse(" has order ", block.type.order, " but others have order ",
                    main.order, ". Give the whole mesh one Mesh.ElementOrder");
    }
  }
  return absl::OkStatus();
}

// Places the nodes that a serendipity element lacks by blending its edges,
// which gives the same shape.
void BlendMissingNodes(Cells& cells, int64_t cell) {
  const absl::Span<int64_t> grid = cells.Grid(cell);
  const int p = cells.order;
  for (int node = 0; node < std::ssize(grid); ++node) {
    if (grid[node] >= 0) continue;
    Point point = {};
    // Each edge parallel to axis `free`; the last round corrects for corners.
    for (int free = 0; free <= cells.dimension; ++free) {
      for (int ends = 0; ends < 1 << cells.dimension; ++ends) {
        if ((ends >> free & 1) != 0) continue;
        double weight = free == cells.dimension ? 1 - cells.dimension : 1;
        int source = 0;
        for (int axis = 0; axis < cells.dimension; ++axis) {
          const int stride = Power(p + 1, axis);
          const int index = node / stride % (p + 1);
          const bool upper = (ends >> axis & 1) != 0;
          source += stride * (axis == free ? index : upper ? p : 0);
          if (axis != free) weight *= (upper ? index : p - index) / double(p);
        }
        point = Moved(point, cells.nodes[grid[source]], weight);
      }
    }
    grid[node] = std::ssize(cells.nodes);
    cells.nodes.push_back(point);
  }
}

void AddCells(const MshFile& file, Cells& cells) {
  const std::vector<int> places = GmshNodeOrder(cells.dimension, cells.order);
  absl::flat_hash_set<absl::Span<const int64_t>> seen;
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension != cells.dimension) continue;
    for (size_t i = 0; i < block.tags.size(); ++i) {
      const absl::Span<const int64_t> nodes =
          absl::MakeSpan(block.nodes)
              .subspan(i * block.type.nodes, block.type.nodes);
      // Format 2.2 repeats an element for each group that it is in.
      if (!seen.insert(nodes).second) continue;
      cells.tags.push_back(block.tags[i]);
      cells.grids.resize(cells.grids.size() + places.size(), -1);
      const absl::Span<int64_t> grid = cells.Grid(cells.size() - 1);
      for (size_t j = 0; j < nodes.size(); ++j) grid[places[j]] = nodes[j];
      BlendMissingNodes(cells, cells.size() - 1);
    }
  }
}

absl::Status Flatten(Cells& cells) {
  const double plane = cells.nodes[cells.grids[0]][2];
  for (int64_t cell = 0; cell < cells.size(); ++cell) {
    const double tolerance =
        1e-6 * cells.FaceRadius(4 * cell) + 1e-12 * std::abs(plane);
    for (const int64_t node : cells.Grid(cell)) {
      if (std::abs(cells.nodes[node][2] - plane) <= tolerance) continue;
      return Refuse(
          cells.DescribeCell(cell), " leaves the plane z = ", plane,
          ". A 2D mesh must lie in one such plane; for a 3D mesh, run "
          "gmsh -3 and put the volumes in a Physical Volume");
    }
  }
  for (Point& node : cells.nodes) node[2] = 0;
  return absl::OkStatus();
}

void AddNamedFaces(const MshFile& file, Cells& cells) {
  absl::flat_hash_map<std::string, int> index_of_name;
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension != cells.dimension - 1 ||
        block.type.unsupported_shape != nullptr) {
      continue;
    }
    for (const int group : block.groups) {
      const auto named = file.group_names.find({block.type.dimension, group});
      const auto [entry, is_new] = index_of_name.try_emplace(
          named == file.group_names.end() ? absl::StrCat(group) : named->second,
          cells.names.size());
      if (is_new) cells.names.push_back(entry->first);
      for (size_t at = 0; at < block.nodes.size(); at += block.type.nodes) {
        NamedFace face = {{-1, -1, -1, -1}, entry->second};
        std::copy_n(&block.nodes[at], cells.corners_per_face(),
                    face.corners.begin());
        cells.named_faces.push_back(face);
      }
    }
  }
}

// Empty if the link is not a translation.
std::optional<Point> Translation(const MshFile::PeriodicLink& link,
                                 const Cells& cells) {
  Point shift = {};
  for (size_t row = 0; row < 3 && !link.affine.empty(); ++row) {
    for (size_t column = 0; column < 3; ++column) {
      const double identity = row == column ? 1 : 0;
      if (std::abs(link.affine[4 * row + column] - identity) > 1e-9) {
        return std::nullopt;
      }
    }
    shift[row] = link.affine[4 * row + 3];
  }
  for (const auto& [node, master] : link.nodes) {
    const Point offset = Offset(cells.nodes[master], cells.nodes[node]);
    if (node == link.nodes[0].first) shift = offset;
    if (Distance(offset, shift) > 1e-5 * Distance(shift)) return std::nullopt;
  }
  return shift;
}

absl::Status AddPeriods(const MshFile& file, Cells& cells) {
  absl::flat_hash_set<int> entities;
  for (const MshFile::PeriodicLink& link : file.periodic) {
    for (const auto& [node, master] : link.nodes) {
      cells.periodic_nodes.insert({node, master});
    }
    if (link.dimension != cells.dimension - 1) continue;
    entities.insert({link.entity, link.master});
    const std::optional<Point> shift = Translation(link, cells);
    if (!shift) {
      return Refuse("$Periodic maps entity ", link.master, " to entity ",
                    link.entity,
                    link.nodes.empty()
                        ? ""
                        : " near " + Describe(cells.nodes[link.nodes[0].first],
                                              cells.dimension),
                    " by a rotation or a reflection. Rotational periodicity is "
                    "not supported: mesh the whole domain, or use Translate");
    }
    const double tolerance = 1e-6 * Distance(*shift);
    if (std::none_of(cells.periods.begin(), cells.periods.end(),
                     [&](Point known) {
                       return Distance(known, *shift) <= tolerance ||
                              Distance(Moved(known, *shift)) <= tolerance;
                     })) {
      cells.periods.push_back(*shift);
    }
    if (std::ssize(cells.periods) > kMaxPeriods) {
      return Refuse("$Periodic has more than ", kMaxPeriods, " translations");
    }
  }
  // Some writers list a link's transform but few of its nodes.
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension == cells.dimension - 1 &&
        entities.contains(block.entity)) {
      cells.periodic_nodes.insert(block.nodes.begin(), block.nodes.end());
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<Cells> ToCells(MshFile file) {
  GmshType main = {0, 1, 1};
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension > main.dimension) main = block.type;
  }
  if (main.dimension < 2) {
    return Refuse(
        "the file has no quadrilaterals or hexahedra. Run gmsh -2 or "
        "-3 and, if there are physical groups, put the domain in a "
        "Physical Surface or Physical Volume too");
  }
  absl::Status status = CheckTypes(file, main);
  if (!status.ok()) return status;
  Cells cells;
  cells.dimension = main.dimension;
  cells.order = main.order;
  cells.nodes = std::move(file.nodes);
  AddCells(file, cells);
  AddNamedFaces(file, cells);
  if (cells.dimension == 2) status = Flatten(cells);
  if (status.ok()) status = AddPeriods(file, cells);
  if (!status.ok()) return status;
  return cells;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Mesh>> ReadGmsh(absl::string_view bytes,
                                               const BoundaryPlan& plan) {
  absl::StatusOr<MshFile> file = ParseMsh(bytes);
  if (!file.ok()) return file.status();
  absl::StatusOr<Cells> cells = ToCells(*std::move(file));
  if (!cells.ok()) return cells.status();
  return MakeUnstructuredMesh(*std::move(cells), plan);
}

}  // namespace nsfr
