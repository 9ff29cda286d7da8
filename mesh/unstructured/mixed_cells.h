// The result of every mesh reader: elements of any shape, with the names and
// the periodicity of their boundaries.
#ifndef NSFR_MESH_UNSTRUCTURED_MIXED_CELLS_H_
#define NSFR_MESH_UNSTRUCTURED_MIXED_CELLS_H_

#include <map>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/lattice.h"
#include "mesh/unstructured/node_list.h"

namespace nsfr {

// A function that gives a file format's node order for a complete element. An
// incomplete (serendipity) element has only a leading part of the list.
using Numbering = LatticePoints (*)(CellShape shape, int order);

// The Numbering that is a Lattice's own order, with the first axis fastest.
LatticePoints LatticeOrder(CellShape shape, int order);

// A reader fills `nodes`, and then calls Add() for each element and NameFace()
// for each named face. ToCells() converts the result to Cells.
class MixedCells : public CellsBase {
 public:
  explicit MixedCells(Numbering numbering) : numbering_(numbering) {}

  // Appends an element. `listed` holds indices into `nodes`, in the format's
  // order, with -1 for a node that the file lacks. All elements must have one
  // dimension. Fails for a pyramid, or if the orders of the elements differ.
  absl::Status Add(CellShape shape, int cell_order, int64_t tag,
                   absl::Span<const int64_t> listed);

  // Gives a name to the face with these corners, which go round it. A face may
  // have several names, and its first is its default.
  void NameFace(const std::string& name, absl::Span<const int64_t> corners);
  // The index of a name in `names`, to which it is added if it is new.
  int IndexOfName(const std::string& name);
  // Replaces each node i by replacements[i], in the cells and the named faces.
  void ReplaceNodes(absl::Span<const int64_t> replacements);

  CellShape shape(int64_t cell) const { return shapes_[cell]; }
  const Lattice& lattice(int64_t cell) const {
    return kinds_.at(shapes_[cell]).lattice;
  }
  // A cell's nodes in the order of its lattice, with -1 for a missing node.
  absl::Span<int64_t> Nodes(int64_t cell);
  absl::Span<const int64_t> Nodes(int64_t cell) const;
  std::vector<int64_t> CellCorners(int64_t cell) const;
  std::vector<int64_t> FaceCorners(int64_t cell, int face) const;
  // The corners of a face, and those of its other nodes that the file has.
  std::vector<int64_t> FaceNodes(int64_t cell, int face) const;
  // The least distance between two corners of a cell.
  double Thickness(int64_t cell) const;

  // The nodes of all cells in turn.
  const std::vector<int64_t>& all_nodes() const { return all_nodes_; }

 private:
  struct Kind {
    Lattice lattice;
    std::vector<int> index_of_listed;
  };

  Numbering numbering_;
  std::map<CellShape, Kind> kinds_;
  std::vector<CellShape> shapes_;
  std::vector<size_t> starts_ = {0};
  std::vector<int64_t> all_nodes_;
  absl::flat_hash_map<std::string, int> index_of_name_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_MIXED_CELLS_H_
