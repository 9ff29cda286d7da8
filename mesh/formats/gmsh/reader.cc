#include "mesh/formats/gmsh/reader.h"

#include <algorithm>

#include "absl/algorithm/container.h"
#include "absl/container/flat_hash_set.h"
#include "mesh/formats/gmsh/msh_file.h"
#include "mesh/formats/gmsh/periods.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

namespace {

absl::Span<const int64_t> NodesOf(const MshFile::Block& block, size_t element) {
  return absl::MakeSpan(block.nodes)
      .subspan(element * block.type.nodes, block.type.nodes);
}

absl::Span<const int64_t> CornersOf(const MshFile::Block& block,
                                    size_t element) {
  return NodesOf(block, element)
      .first(TopologyOf(block.type.shape).corner_count());
}

absl::Status AddCells(const MshFile& file, int dimension, MixedCells& cells) {
  absl::flat_hash_set<std::vector<int64_t>> seen;
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension() != dimension) continue;
    for (size_t i = 0; i < block.tags.size(); ++i) {
      // Format 2.2 repeats an element for each group that it is in, and turns
      // it over where the group says so.
      std::vector<int64_t> corners(CornersOf(block, i).begin(),
                                   CornersOf(block, i).end());
      absl::c_sort(corners);
      if (!seen.insert(std::move(corners)).second) continue;
      NSFR_RETURN_IF_ERROR(cells.Add(block.type.shape, block.type.order,
                                     block.tags[i], NodesOf(block, i)));
    }
  }
  return absl::OkStatus();
}

void NameFaces(const MshFile& file, MixedCells& cells) {
  for (const MshFile::Block& block : file.blocks) {
    if (block.type.dimension() != cells.dimension - 1) continue;
    for (const int group : block.groups) {
      const auto named = file.group_names.find({cells.dimension - 1, group});
      const std::string name =
          named == file.group_names.end() ? absl::StrCat(group) : named->second;
      for (size_t i = 0; i < block.tags.size(); ++i)
        cells.NameFace(name, CornersOf(block, i));
    }
  }
}

// Format 2.2 has no other place for a group than in each element's tags.
absl::Status CheckGroupsWereSaved(const MshFile& file,
                                  absl::Span<const std::string> wanted) {
  const auto has_group = [](const auto& block) {
    return !block.groups.empty();
  };
  if (file.modern || absl::c_any_of(file.blocks, has_group))
    return absl::OkStatus();
  for (const auto& [group, name] : file.group_names) {
    if (name == kUntagged || !absl::c_linear_search(wanted, name)) continue;
    return BadInput(
        "the file names the group \"", name,
        "\", but no element is in any group. Mesh.SaveAll drops the "
        "groups in format 2.2: save without it, or in format 4.1");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<MixedCells> ReadGmsh(absl::string_view bytes,
                                    absl::Span<const std::string> wanted) {
  absl::StatusOr<MshFile> file = ParseMsh(bytes);
  NSFR_RETURN_IF_ERROR(file.status());
  NSFR_RETURN_IF_ERROR(CheckGroupsWereSaved(*file, wanted));
  int dimension = 0;
  for (const MshFile::Block& block : file->blocks)
    dimension = std::max(dimension, block.type.dimension());
  if (dimension < 2) {
    return BadInput(
        "the file has no elements of two or three dimensions. Run gmsh -2 or "
        "-3 and, if there are physical groups, put the domain in a "
        "Physical Surface or Physical Volume too");
  }
  MixedCells cells(GmshNumbering);
  cells.nodes = std::move(file->nodes);
  NSFR_RETURN_IF_ERROR(AddCells(*file, dimension, cells));
  NameFaces(*file, cells);
  NSFR_RETURN_IF_ERROR(AddPeriods(*file, cells));
  return cells;
}

}  // namespace nsfr
