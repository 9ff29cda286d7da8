// The quadrilaterals or hexahedra of a mesh file, not yet connected.
#ifndef NSFR_MESH_UNSTRUCTURED_CELLS_H_
#define NSFR_MESH_UNSTRUCTURED_CELLS_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/status.h"
#include "absl/types/span.h"
#include "basis/matrix.h"
#include "mesh/mesh.h"

namespace nsfr {

// The corner nodes of a face. Those that it lacks are last, and are -1.
using Corners = std::array<int64_t, 4>;

// The same for any order of a face's corners.
Corners FaceKey(absl::Span<const int64_t> corners);

// "1 face", "2 faces", and so on.
std::string CountOfFaces(size_t count);

struct NamedFace {
  Corners corners;
  int name;  // An index into Cells::names.
};

// A part of the boundary that the file declares to be a copy of another.
struct DeclaredCopy {
  // Whether it lies on its original, as at the cut of a closed ring.
  bool is_seam() const { return shift == Point{}; }

  std::string description;     // Such as "$Periodic maps entity 1 to entity 2".
  std::optional<Point> shift;  // Empty if the map is no translation.
  absl::flat_hash_set<int64_t> nodes;  // Those of the copy that are known.
};

// All that does not depend on the cells' shapes.
struct CellsBase {
  int64_t size() const { return std::ssize(tags); }

  // Fails unless all coordinates are finite, and their cubes too.
  absl::Status CheckNodes() const;
  // `original` has the nodes of the part that is copied.
  absl::Status AddCopy(DeclaredCopy copy, absl::Span<const int64_t> original);
  // The lower corner of the box around some nodes.
  Point LowerCorner(absl::Span<const int64_t> some) const;
  Point Mean(absl::Span<const int64_t> some) const;
  // The unit normal of a flat face that points away from `inside`. The corners
  // go round the face.
  Point Normal(absl::Span<const int64_t> corners, const Point& inside) const;

  int dimension = 0;
  int order = 1;
  std::vector<Point> nodes;
  std::vector<int64_t> tags;
  std::vector<std::string> names;
  std::vector<NamedFace> named_faces;
  // The file's own periodicity: faces among these nodes repeat by these shifts.
  std::vector<Point> periods;
  absl::flat_hash_set<int64_t> periodic_nodes;
  std::vector<DeclaredCopy> copies;
  // Where the mesh may not be what its author meant, each with a remedy.
  std::vector<std::string> warnings;
};

struct Cells : CellsBase {
  int nodes_per_cell() const { return Power(order + 1, dimension); }
  int corners_per_face() const { return 1 << (dimension - 1); }

  // A cell's nodes: an evenly spaced grid, the first reference axis fastest.
  absl::Span<int64_t> Grid(int64_t cell);
  absl::Span<const int64_t> Grid(int64_t cell) const;

  // Bit `axis` of `corner` says which end of that axis.
  int64_t Corner(int64_t cell, int corner) const;

  // Faces are numbered 2 * dimension * cell + face.
  int64_t FaceCount() const { return size() * 2 * dimension; }
  int64_t FaceNode(int64_t face, int index) const;
  Corners FaceCorners(int64_t face) const;
  Point FaceCentre(int64_t face) const;
  double FaceRadius(int64_t face) const;
  Point FaceNormal(int64_t face) const;  // Outward, from the corners alone.

  Point Centre(int64_t cell) const;
  double ShortestEdge(int64_t cell) const;
  std::vector<double> Coordinates(int64_t cell) const;  // [node][axis]

  // Such as "element 7 near (0.5, 1)".
  std::string DescribeCell(int64_t cell) const;
  std::string DescribeFace(int64_t face) const;

  std::vector<int64_t> grids;
  std::string split;  // What was split into what, if anything.
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_CELLS_H_
