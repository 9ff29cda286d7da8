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

// The corner nodes of a face. With fewer than four, the last entries are -1.
using Corners = std::array<int64_t, 4>;

// A hash key for a face, which does not depend on the order of its corners.
Corners FaceKey(absl::Span<const int64_t> corners);

// "1 face", "2 faces", and so on.
std::string CountOfFaces(size_t count);

struct NamedFace {
  Corners corners;
  int name;  // An index into Cells::names.
};

// One side of a face at which the blocks of a structured grid meet, with one of
// its names. The two sides share their nodes, but may be a thin wall.
struct CutFace {
  enum class Kind : uint8_t {
    kJoined,    // Joined, unless the case gives its name a condition.
    kDoubtful,  // The same, but the file gives it a condition too.
    kWall
  };

  int64_t cell;
  Corners corners;  // As FaceKey() gives them.
  int name;         // An index into Cells::names.
  Kind kind;
};

// How the name of a cut ends, unless the file gives it one.
inline constexpr char kCutSuffix[] = "_cut";

// A part of the boundary that the file declares to be the periodic image, or
// copy, of another part.
struct PeriodicImage {
  // Whether the copy coincides with its original, as at the cut of an O-grid.
  bool is_seam() const { return shift == Point{}; }

  std::string description;     // Such as "$Periodic maps entity 1 to entity 2".
  std::optional<Point> shift;  // Empty unless the map is a translation.
  absl::flat_hash_set<int64_t> nodes;  // The known nodes of the copy.
  // Those of the original, if the map is no translation. The rotation is found
  // from the two parts themselves.
  absl::flat_hash_set<int64_t> original = {};
};

// A large face that the file joins to two or four small ones.
struct MortarFaces {
  struct Side {
    int64_t cell;
    Corners corners;  // As FaceKey() gives them.
  };

  std::vector<Side> sides;  // The large face comes first.
  bool is_periodic;         // Whether a translation separates the two sides.
};

// The data that Cells and MixedCells share, which does not depend on the cells'
// shapes: the nodes, the boundary names and the periodicity.
struct CellsBase {
  int64_t size() const { return std::ssize(tags); }

  // Fails unless all coordinates are finite, and their cubes too.
  absl::Status CheckNodes() const;
  // Records a periodic copy, and updates `periods` and `periodic_nodes`.
  // `original` lists the nodes of the part that is copied.
  absl::Status AddPeriodicImage(PeriodicImage copy,
                                absl::Span<const int64_t> original);
  // The lower corner of the bounding box of some nodes.
  Point LowerCorner(absl::Span<const int64_t> some) const;
  Point Mean(absl::Span<const int64_t> some) const;
  // The unit normal of a flat face that points away from `inside`. The corners
  // go round the face.
  Point Normal(absl::Span<const int64_t> corners, const Point& inside) const;

  int dimension = 0;
  int order = 1;
  std::vector<Point> nodes;
  std::vector<int64_t> tags;  // The file's number for each cell.
  std::vector<std::string> names;
  std::vector<NamedFace> named_faces;
  // For a structured grid, each block's numbers of cells along its axes, with 1
  // for the third in 2D. The cells come block by block, the first axis fastest.
  std::vector<std::array<int64_t, 3>> blocks;
  std::vector<CutFace> cut_faces;
  std::vector<MortarFaces> mortars;
  // The periodicity that the file declares: faces whose corners are all in
  // `periodic_nodes` repeat under the translations in `periods`.
  std::vector<Point> periods;
  absl::flat_hash_set<int64_t> periodic_nodes;
  std::vector<PeriodicImage> copies;
  bool is_axisymmetric = false;  // Whether the file says so, about the x axis.
  // Warnings that the mesh may not be what its author meant, each with a
  // remedy.
  std::vector<std::string> warnings;
};

// Quadrilaterals or hexahedra of one order, with all their nodes, in the file's
// order.
struct Cells : CellsBase {
  int nodes_per_cell() const { return Power(order + 1, dimension); }
  int corners_per_face() const { return 1 << (dimension - 1); }

  // A cell's nodes: an evenly spaced grid, the first reference axis fastest.
  absl::Span<int64_t> Grid(int64_t cell);
  absl::Span<const int64_t> Grid(int64_t cell) const;

  // The node at a corner of a cell. Bit `axis` of `corner` is set for the upper
  // end of that reference axis.
  int64_t Corner(int64_t cell, int corner) const;

  // The number of faces of all cells. Each `face` argument below is a global
  // index: 2 * dimension * cell + the face's index within the cell.
  int64_t FaceCount() const { return size() * 2 * dimension; }
  int64_t FaceNode(int64_t face, int index) const;
  Corners FaceCorners(int64_t face) const;
  Point FaceCentre(int64_t face) const;
  // The greatest distance from a face's centre to one of its corners.
  double FaceRadius(int64_t face) const;
  Point FaceNormal(int64_t face) const;  // Outward, from the corners alone.

  Point Centre(int64_t cell) const;
  double ShortestEdge(int64_t cell) const;
  std::vector<double> Coordinates(int64_t cell) const;  // [node][axis]

  // Names a cell for a message, such as "element 7 near (0.5, 1)".
  std::string DescribeCell(int64_t cell) const;
  std::string DescribeFace(int64_t face) const;

  std::vector<int64_t> grids;  // Indices into `nodes`, as [cell][node].
  // The rotations of the faces that have been joined; see Mesh::rotations().
  std::vector<Rotation> rotations;
  // A summary for the user of what Split() did, or empty if nothing was split.
  std::string split;
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_CELLS_H_
