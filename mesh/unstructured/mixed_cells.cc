#include "mesh/unstructured/mixed_cells.h"

#include <algorithm>
#include <limits>

#include "mesh/support/status.h"

namespace nsfr {

LatticePoints LatticeOrder(CellShape shape, int order) {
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
    dimension = TopologyOf(shape).dimension;
    order = cell_order;
  } else if (cell_order != order) {
    return refuse(
        " has order ", cell_order, " but others have order ", order,
        ". Give the whole mesh one order; in Gmsh, one Mesh.ElementOrder");
  }
  auto kind = kinds_.find(shape);
  if (kind == kinds_.end()) {
    kind = kinds_.emplace(shape, Kind{Lattice(shape, order), {}}).first;
    for (const LatticePoint& place : numbering_(shape, order))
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

int MixedCells::IndexOfName(const std::string& name) {
  const auto [entry, is_new] = index_of_name_.try_emplace(name, names.size());
  if (is_new) names.push_back(name);
  return entry->second;
}

void MixedCells::NameFace(const std::string& name,
                          absl::Span<const int64_t> corners) {
  NamedFace face = {{-1, -1, -1, -1}, IndexOfName(name)};
  std::ranges::copy(corners, face.corners.begin());
  named_faces.push_back(face);
}

void MixedCells::ReplaceNodes(absl::Span<const int64_t> replacements) {
  const auto replace = [&](int64_t& node) {
    if (node >= 0) node = replacements[node];
  };
  std::ranges::for_each(all_nodes_, replace);
  for (NamedFace& face : named_faces)
    std::ranges::for_each(face.corners, replace);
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

std::vector<int64_t> MixedCells::CellCorners(int64_t cell) const {
  const Lattice& own = lattice(cell);
  std::vector<int64_t> corners(own.facts().corner_count());
  for (int corner = 0; corner < std::ssize(corners); ++corner)
    corners[corner] = Nodes(cell)[own.Corner(corner)];
  return corners;
}

std::vector<int64_t> MixedCells::FaceNodes(int64_t cell, int face) const {
  const Lattice& own = lattice(cell);
  const absl::Span<const int64_t> all = Nodes(cell);
  const std::vector<int64_t> corners = FaceCorners(cell, face);
  const auto is_corner = [&](const auto& weight) {
    return std::ranges::count(corners, all[weight.first]) > 0;
  };
  std::vector<int64_t> found;
  for (int node = 0; node < own.size(); ++node) {
    if (all[node] >= 0 &&
        std::ranges::all_of(own.Straight(own.Reference(node)), is_corner))
      found.push_back(all[node]);
  }
  return found;
}

double MixedCells::Thickness(int64_t cell) const {
  const std::vector<int64_t> corners = CellCorners(cell);
  double least = std::numeric_limits<double>::infinity();
  for (size_t i = 0; i < corners.size(); ++i) {
    for (size_t j = 0; j < i; ++j)
      least = std::min(least, Distance(nodes[corners[i]], nodes[corners[j]]));
  }
  return least;
}

}  // namespace nsfr
