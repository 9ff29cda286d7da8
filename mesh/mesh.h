// A mesh of lines, quadrilaterals or hexahedra.
//
// An element's index is its position along a space-filling curve, which does
// not depend on how many ranks share the mesh. Face 2 * axis + side is where
// the reference coordinate `axis` is -1 (side 0) or +1 (side 1).
#ifndef NSFR_MESH_MESH_H_
#define NSFR_MESH_MESH_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/types/span.h"

namespace nsfr {

using Point = std::array<double, 3>;  // Axes past the dimension hold zero.

// A rotation about a line; rotation.h has its functions. In 2D the axis is z.
struct Rotation {
  Point axis;    // A unit vector.
  Point centre;  // A point of the line.
  double angle;  // In radians, anticlockwise as seen from the axis's tip.
};

// What lies across one face of an element: a face of a neighbour, or a
// boundary. At a hanging face, one large face meets two or four small ones.
struct FaceLink {
  bool is_boundary() const { return boundary >= 0; }
  bool is_hanging() const { return split != 0; }
  // Whether this is the large side of a hanging face.
  bool is_large() const { return is_hanging() && part < 0; }

  int64_t element = -1;
  int face = 0;
  int orientation = 0;  // See face_numbering.h.
  int boundary = -1;    // An index into boundary_names().
  // Zero, unless the face is periodic under a rotation. Then the entry
  // `rotation` - 1 of rotations() takes the neighbour to this side.
  int rotation = 0;
  // Zero unless the face is hanging. Bit 0 is set if the large face is halved
  // along its first axis, and bit 1 if it is halved along its second.
  int split = 0;
  // On a small face, the part of the large one that it covers. The parts count
  // in the large face's numbering, its first axis fastest.
  int part = -1;
};

// How many small faces a large one with this FaceLink::split has.
constexpr int PartCount(int split) { return (1 + split % 2) * (1 + split / 2); }

class Partition;

// The read-only interface to a mesh. Any rank may ask about any element, unless
// the mesh has a partition().
class Mesh {
 public:
  virtual ~Mesh() = default;

  virtual int dimension() const = 0;
  virtual int64_t size() const = 0;
  virtual const std::vector<std::string>& boundary_names() const = 0;

  // On the large side of a hanging face, the link is that to part 0.
  virtual FaceLink Link(int64_t element, int face) const = 0;

  // The link from the large side of a hanging face to one of its small faces.
  virtual FaceLink LinkToPart(int64_t element, int face, int /*part*/) const {
    return Link(element, face);
  }

  // Whether any face of the whole mesh is hanging.
  virtual bool has_hanging_faces() const { return false; }

  // Not null if each rank holds only its own range of this partition. It may
  // then ask about those elements, and about the shapes of their neighbours.
  virtual const Partition* partition() const { return nullptr; }

  // The mesh before any refinement, and an element's ancestor in it.
  virtual const Mesh& roots() const { return *this; }
  virtual int64_t RootOf(int64_t element) const { return element; }

  // How many times that ancestor was split to give the element.
  virtual int RefinementLevel(int64_t /*element*/) const { return 0; }

  // The volume to which a curved element's quadrature is to be scaled, so that
  // a parent is as large as its children together. Empty if there is no need.
  virtual std::optional<double> ExactVolume(int64_t /*element*/) const {
    return std::nullopt;
  }

  // The rotations across periodic faces. Each is followed by its inverse.
  virtual absl::Span<const Rotation> rotations() const { return {}; }

  // Whether a 2D mesh stands for its revolution about the x axis. Its volumes
  // and areas are then those of the whole body, and no element is Cartesian.
  virtual bool is_axisymmetric() const { return false; }

  // The element's index, from zero, in the mesh file's order. In a box, x
  // varies fastest.
  virtual int64_t FileIndex(int64_t element) const = 0;

  // The number by which a message names the element.
  virtual int64_t Tag(int64_t element) const { return FileIndex(element); }

  // The widths of a Cartesian element, which is a box whose reference axes are
  // the Cartesian axes. Empty for any other element, which counts as curved.
  virtual std::optional<Point> CartesianWidths(int64_t element) const = 0;

  // The fraction of the elements that are not Cartesian. For a large mesh, it
  // may be estimated from a sample.
  virtual double CurvedFraction() const;

  // The physical coordinates of the tensor-product grid of `points`, which are
  // reference coordinates in [-1, 1]. The result is [point][axis].
  virtual std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const = 0;
};

// Calls work(link) for each element that meets a face: for none on a boundary,
// and for each small one on the large side of a hanging face.
template <class Work>
void ForEachNeighbour(const Mesh& mesh, int64_t element, int face, Work work) {
  const FaceLink link = mesh.Link(element, face);
  if (!link.is_boundary()) work(link);
  for (int part = 1; link.is_large() && part < PartCount(link.split); ++part)
    work(mesh.LinkToPart(element, face, part));
}

inline Point Offset(const Point& from, const Point& to) {
  return {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
}

inline Point Moved(const Point& point, const Point& by, double times = 1) {
  return {point[0] + times * by[0], point[1] + times * by[1],
          point[2] + times * by[2]};
}

// The dot product.
inline double Inner(const Point& a, const Point& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

double Distance(const Point& a, const Point& b = {});

inline Point Normalized(const Point& vector) {
  return Moved({}, vector, 1 / Distance(vector));
}

// The point at `index` in an array stored [point][axis].
Point PointAt(absl::Span<const double> coordinates, int dimension, int index);

// Formats a point for a message, such as "(0.5, 1)".
std::string Describe(const Point& point, int dimension);

}  // namespace nsfr

#endif  // NSFR_MESH_MESH_H_
