#include "mesh/formats/abaqus.h"

#include <algorithm>
#include <set>

#include "mesh/formats/hohqmesh.h"
#include "mesh/formats/inp_file.h"
#include "mesh/status.h"

namespace nsfr {

namespace {

void NameFaces(const InpFile& file, absl::Span<const InpFile::Set> sets,
               MixedCells& cells) {
  for (const InpFile::Set& set : sets) {
    for (const int64_t member : set.members) {
      const auto& [tag, type, nodes] = file.elements[member];
      if (type.dimension() == cells.dimension - 1)
        cells.NameFace(set.name, absl::MakeSpan(nodes).first(
                                     FactsOf(type.shape).corner_count()));
    }
  }
}

// Gmsh may write a group twice, and its elements say more than its nodes.
std::vector<NamedNodes> OtherNodeSets(const InpFile& file) {
  std::set<std::string> of_elements;
  for (const InpFile::Set& set : file.element_sets) {
    if (!set.members.empty()) of_elements.insert(set.name);
  }
  std::vector<NamedNodes> sets;
  for (const InpFile::Set& set : file.node_sets) {
    if (!of_elements.contains(set.name))
      sets.push_back({{set.name}, set.members});
  }
  return sets;
}

}  // namespace

absl::StatusOr<MixedCells> ReadAbaqus(absl::string_view text) {
  LineReader in(text);
  InpFile file = ParseInp(in);
  NSFR_RETURN_IF_ERROR(in.status());
  if (!in.line().empty()) return ReadHohqmesh(std::move(file), in);
  if (file.from_hohqmesh)
    return BadInput(
        "the file is cut short: HOHQMesh's boundary information does not "
        "follow its elements");
  int dimension = 2;
  for (const InpFile::Element& element : file.elements)
    dimension = std::max(dimension, element.type.dimension());
  MixedCells cells(AbaqusNumbering);
  cells.nodes = std::move(file.nodes);
  for (const auto& [tag, type, nodes] : file.elements) {
    if (type.dimension() == dimension)
      NSFR_RETURN_IF_ERROR(cells.Add(type.shape, type.order, tag, nodes));
  }
  NameFaces(file, file.element_sets, cells);
  cells.NameFaces(OtherNodeSets(file));
  NameFaces(file, file.blocks, cells);
  return cells;
}

}  // namespace nsfr
