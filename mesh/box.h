// A structured mesh of a box, with equal elements. Nothing is stored for any
// element, so each rank generates just its own part.
#ifndef NSFR_MESH_BOX_H_
#define NSFR_MESH_BOX_H_

#include "mesh/mesh.h"

namespace nsfr {

// The extent, the element counts and the periodic axes of a Box.
struct BoxShape {
  int dimension = 1;
  Point lower = {};
  Point upper = {1, 1, 1};
  std::array<int64_t, 3> elements = {1, 1, 1};
  std::array<bool, 3> periodic = {true, true, true};
  // The amplitude of a sinusoidal warp. Each point moves along each axis by
  // `warp` times the box's length times the product of sin(2 pi s) over the
  // axes, where s runs from 0 to 1 across the box. The sides do not move.
  double warp = 0;
};

// The boundary name of a side of a box: "x_lower", "x_upper", ... "z_upper".
std::string BoxSideName(int face);

// The mesh of a BoxShape. Each side that is not periodic is a boundary.
class Box final : public Mesh {
 public:
  explicit Box(const BoxShape& shape);

  int dimension() const override { return shape_.dimension; }
  int64_t size() const override;
  const std::vector<std::string>& boundary_names() const override {
    return boundary_names_;
  }
  FaceLink Link(int64_t element, int face) const override;
  int64_t FileIndex(int64_t element) const override;
  std::optional<Point> CartesianWidths(int64_t element) const override;
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override;

 private:
  using Cell = std::array<int64_t, 3>;

  Cell CellAt(int64_t element) const;
  int64_t ElementAt(Cell cell) const;

  BoxShape shape_;
  std::vector<std::string> boundary_names_;
  std::array<int, 6> boundary_of_face_ = {};
};

}  // namespace nsfr

#endif  // NSFR_MESH_BOX_H_
