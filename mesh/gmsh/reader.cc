#include "mesh/gmsh/reader.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "absl/algorithm/container.h"
#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "mesh/gmsh/msh_file.h"
#include "mesh/gmsh/periods.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

namespace {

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
  absl::flat_hash_set<std::vector<int64_t>> seen;
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension != cells.dimension) continue;
    for (size_t i = 0; i < block.tags.size(); ++i) {
      const absl::Span<const int64_t> nodes =
          absl::MakeSpan(block.nodes)
              .subspan(i * block.type.nodes, block.type.nodes);
      // Format 2.2 repeats an element for each group that it is in, and turns
      // it over where the group says so.
      std::vector<int64_t> corners(nodes.begin(),
                                   nodes.begin() + (1 << cells.dimension));
      absl::c_sort(corners);
      if (!seen.insert(std::move(corners)).second) continue;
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

// Format 2.2 has no other place for a group than in each element's tags.
absl::Status CheckGroupsWereSaved(const MshFile& file, const MeshPlan& plan) {
  const auto has_group = [](const auto& block) {
    return !block.groups.empty();
  };
  if (file.modern || absl::c_any_of(file.blocks, has_group))
    return absl::OkStatus();
  for (const auto& [group, name] : file.group_names) {
    if (name == kUntagged || !absl::c_linear_search(plan.named, name)) continue;
    return Refuse("the file names the group \"", name,
                  "\", but no element is in any group. Mesh.SaveAll drops the "
                  "groups in format 2.2: save without it, or in format 4.1");
  }
  return absl::OkStatus();
}

absl::StatusOr<Cells> ToCells(MshFile file, double scale) {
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
  for (Point& node : cells.nodes) {
    for (double& coordinate : node) coordinate *= scale;
    if (!(Distance(node) < 1e100)) {
      return Refuse("the node at ", Describe(node, 3), " is too far away");
    }
  }
  AddCells(file, cells);
  AddNamedFaces(file, cells);
  if (cells.dimension == 2) status = Flatten(cells);
  if (status.ok()) status = AddPeriods(file, scale, cells);
  if (!status.ok()) return status;
  return cells;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Mesh>> ReadGmsh(absl::string_view bytes,
                                               const MeshPlan& plan) {
  absl::StatusOr<MshFile> file = ParseMsh(bytes);
  if (!file.ok()) return file.status();
  if (absl::Status status = CheckGroupsWereSaved(*file, plan); !status.ok())
    return status;
  absl::StatusOr<Cells> cells = ToCells(*std::move(file), plan.scale);
  if (!cells.ok()) return cells.status();
  return MakeUnstructuredMesh(*std::move(cells), plan);
}

}  // namespace nsfr
