#include "mesh/unstructured/mixed_cells.h"

#include <algorithm>

#include "mesh/status.h"

namespace nsfr {

Places LatticeOrder(CellShape shape, int order) {
  return Lattice(shape, order).places();
}

absl::Status MixedCells::Add(CellShape shape, int cell_order, int64_t tag,
                             absl::Span<const int64_t> listed) {
  const auto refuse = [&](const auto&... reason) {
    return BadInput("element ", tag, " at ", Describe(nodes[listed[0]], 3),
                    reason...);
  };
  if (shape == CellShape::kPyramid) {
    return refuse(
        " is a pyramid, which cannot be split into hexahedra. Mesh again so "
        "that no "
        "quadrilateral face meets a tetrahedron: with tetrahedra and prisms, "
        "or with hexahedra and prisms");
  }
  if (size() == 0) {
    dimension = FactsOf(shape).dimension;
    order = cell_order;
  } else if (cell_order != order) {
    return refuse(
        " has order ", cell_order, " but others have order ", order,
        ". Give the whole mesh one order; in Gmsh, one Mesh.ElementOrder");
  }
  auto kind = kinds_.find(shape);
  if (kind == kinds_.end()) {
    kind = kinds_.emplace(shape, Kind{Lattice(shape, order), {}}).first;
    for (const Place& place : numbering_(shape, order))
      kind->second.index_of_listed.push_back(kind->second.lattice.Index(place));
  }
  tags.push_back(tag);
  shapes_.push_back(shape);
  all_nodes_.resize(all_nodes_.size() + kind->second.lattice.size(), -1);
  for (size_t i = 0; i < listed.size(); ++i)
    all_nodes_[starts_.back() + kind->second.index_of_listed[i]] = listed[i];
  starts_.push_back(all_nodes_.size());
  return absl::OkStatus();
}

void MixedCells::NameFace(const std::string& name,
                          absl::Span<const int64_t> corners) {
  const auto [entry, is_new] = index_of_name_.try_emplace(name, names.size());
  if (is_new) names.push_back(name);
  NamedFace face = {{-1, -1, -1, -1}, entry->second};
  std::ranges::copy(corners, face.corners.begin());
  named_faces.push_back(face);
}

void MixedCells::NameFaces(std::vector<NamedNodes> sets) {
  if (sets.empty()) return;
  std::ranges::stable_sort(
      sets, {}, [](const NamedNodes& set) { return set.nodes.size(); });
  absl::flat_hash_map<int64_t, std::vector<int>> sets_of_node;
  for (int set = 0; set < std::ssize(sets); ++set) {
    for (const int64_t node : sets[set].nodes)
      sets_of_node[node].push_back(set);
  }
  for (int64_t cell = 0; cell < size(); ++cell) {
    for (int face = 0; face < std::ssize(lattice(cell).facts().faces); ++face) {
      const std::vector<int64_t> corners = FaceCorners(cell, face);
      if (!std::ranges::all_of(corners, [&](int64_t node) {
            return sets_of_node.contains(node);
          }))
        continue;
      for (const int set : sets_of_node.at(corners[0])) {
        if (!std::ranges::all_of(corners, [&](int64_t node) {
              return std::ranges::binary_search(sets_of_node.at(node), set);
            }))
          continue;
        for (const std::string& name : sets[set].names) NameFace(name, corners);
        break;
      }
    }
  }
}

absl::Span<int64_t> MixedCells::Nodes(int64_t cell) {
  return {&all_nodes_[starts_[cell]], starts_[cell + 1] - starts_[cell]};
}

absl::Span<const int64_t> MixedCells::Nodes(int64_t cell) const {
  return {&all_nodes_[starts_[cell]], starts_[cell + 1] - starts_[cell]};
}

std::vector<int64_t> MixedCells::FaceCorners(int64_t cell, int face) const {
  const Lattice& own = lattice(cell);
  std::vector<int64_t> corners;
  corners.reserve(4);
  for (const int corner : own.facts().faces[face])
    corners.push_back(Nodes(cell)[own.Corner(corner)]);
  return corners;
}

}  // namespace nsfr
