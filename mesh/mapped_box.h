// A box whose points are moved by a user's map, which may grade it and bend it.
// Like a plain Box, it stores nothing for any element.
//
// An element whose image is an axis-aligned box stays Cartesian: only its sides
// move, and its nodes keep their usual spacing between them. The curved
// elements of its layer take that spacing too, so their faces still match.
//
// If the map mirrors the box, the elements run backwards along one axis, so
// that their Jacobians are positive. Each side keeps its name.
#ifndef NSFR_MESH_MAPPED_BOX_H_
#define NSFR_MESH_MAPPED_BOX_H_

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "mesh/box.h"

namespace nsfr {

// The mesh of a BoxShape under a map. Call Check() before using it.
class MappedBox final : public Mesh {
 public:
  // Takes a point of the box to its image. Several threads may call it at once.
  using Map = std::function<Point(const Point&)>;

  // Whether the image of a point of a periodic side, such as "y_lower", is to
  // be joined to the opposite side.
  using IsJoined = std::function<bool(const std::string& side, const Point&)>;

  MappedBox(const BoxShape& shape, Map map);

  // Finds how the periodic sides lie to each other. Fails if, at a grid of
  // sample points, the map is not finite, or two periodic sides are neither
  // translations nor rotations of each other.
  absl::Status Check(const IsJoined& is_joined = nullptr);

  int dimension() const override { return box_.dimension(); }
  int64_t size() const override { return box_.size(); }
  const std::vector<std::string>& boundary_names() const override {
    return box_.boundary_names();
  }
  FaceLink Link(int64_t element, int face) const override;
  absl::Span<const Rotation> rotations() const override { return rotations_; }
  int64_t FileIndex(int64_t element) const override {
    return box_.FileIndex(element);
  }
  std::optional<Point> CartesianWidths(int64_t element) const override;
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override;

 private:
  using Cell = std::array<int64_t, 3>;
  // The extent along an axis of the elements that share one index along it. A
  // layer exists only if one of its elements at the box's edges is Cartesian.
  struct Layer {
    double lower;
    double upper;
    Cell sample;  // The Cartesian element that gives the extent.
  };
  using Layers = std::array<const Layer*, 3>;

  Cell CellOf(int64_t element) const;
  // The image of a point that is given by its fractions of a cell.
  Point Image(const Cell& cell, const Point& fractions) const;
  // The axis to reverse, if the Jacobian is negative in most of the box.
  std::optional<int> FindMirroredAxis() const;
  // The lower and the upper corner of the cell's image, if that is a box.
  std::optional<std::array<Point, 2>> CornersIfBox(const Cell& cell) const;
  std::optional<Layer> FindLayer(int axis, int64_t index) const;
  // The cell's layer along each axis, or null where it has none.
  Layers LayersOf(const Cell& cell) const;
  bool IsCartesian(const Cell& cell) const;
  // The fraction of a cell that the map takes to this fraction of the layer.
  double Preimage(const Layer& layer, int axis, double fraction) const;

  absl::Status JoinSides(int axis, const IsJoined& is_joined);

  BoxShape shape_;
  Box box_;
  Map map_;
  std::optional<int> mirrored_axis_;
  std::array<std::vector<std::optional<Layer>>, 3> layers_;
  std::vector<Rotation> rotations_;
  // The FaceLink::rotation on the lower side of each axis.
  std::array<int, 3> rotation_of_axis_ = {};
};

}  // namespace nsfr

#endif  // NSFR_MESH_MAPPED_BOX_H_
