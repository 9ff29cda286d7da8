// The roots of a forest, and the shapes of their descendants.
#ifndef NSFR_MESH_FOREST_ROOTS_H_
#define NSFR_MESH_FOREST_ROOTS_H_

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "mesh/forest/octant.h"

namespace nsfr {

// What a forest needs of one element of the unrefined mesh.
//
// A curved root is one polynomial, of which each descendant is a piece. In 3D
// and on an axisymmetric mesh it has the scheme's degree, since only then do
// the two sides of a hanging face have the same area vector, which a uniform
// flow needs. In a plane any shape gives that, so a root that the scheme's
// degree cannot follow takes a high one, and its children come ever nearer to
// the mesh's own curves.
class Root {
 public:
  Root(const Mesh& mesh, int64_t element, int degree);

  const FaceLink& link(int face) const { return links_[face]; }
  int64_t file_index() const { return file_index_; }
  bool is_cartesian() const { return widths_.has_value(); }

  // These are the functions of Mesh, for a descendant.
  std::optional<Point> CartesianWidths(const Octant& octant) const;
  std::vector<double> Coordinates(const Octant& octant,
                                  absl::Span<const double> points) const;
  std::optional<double> ExactVolume(const Octant& octant) const;

 private:
  // Interpolates `values` from the root's grid to that of `points` in `octant`.
  std::vector<double> OnGrid(const Octant& octant,
                             absl::Span<const double> points,
                             std::vector<double> values) const;

  int dimension_;
  bool is_axisymmetric_;
  // Whether the scheme's own quadrature gives the volume exactly.
  bool has_exact_quadrature_ = true;
  std::array<FaceLink, 6> links_;
  int64_t file_index_;
  std::optional<Point> widths_;
  const std::vector<double>* nodes_;  // Of the grid, along each axis.
  std::vector<double> grid_;          // [node][axis]
};

// Keeps the roots that a rank's part of a forest uses, since a mesh may be slow
// to answer. The forests of one run share it. It is not thread-safe.
class Roots {
 public:
  // `mesh` must be conforming, and outlive this object.
  Roots(const Mesh& mesh, int degree) : mesh_(mesh), degree_(degree) {}

  const Mesh& mesh() const { return mesh_; }

  const std::shared_ptr<const Root>& operator[](int64_t element);

  // Forgets the roots that no forest holds.
  void DropUnused();

 private:
  const Mesh& mesh_;
  int degree_;
  absl::flat_hash_map<int64_t, std::shared_ptr<const Root>> known_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_FOREST_ROOTS_H_
