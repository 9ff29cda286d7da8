// A Mesh made from Cells. Every rank holds the whole of it.
#ifndef NSFR_MESH_UNSTRUCTURED_UNSTRUCTURED_MESH_H_
#define NSFR_MESH_UNSTRUCTURED_UNSTRUCTURED_MESH_H_

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/mesh.h"
#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/connectivity.h"
#include "mesh/unstructured/mortars.h"
#include "mesh/unstructured/periodicity.h"

namespace nsfr {

// The settings of a case that decide how its mesh is scaled and connected.
struct MeshPlan {
  std::vector<PeriodicPair> periodic;
  std::vector<std::string> named;  // Every boundary that the case mentions.
  double scale = 1;                // Multiplies every coordinate.
  std::optional<double> periodic_tolerance = std::nullopt;
  // Null unless a periodic pair refers to a part of a boundary.
  NameOfFace renamed = nullptr;
  bool axisymmetric = false;
  // The cells of a structured grid that make one element, along each axis.
  // Agglomerate() applies it, before the mesh is created.
  int agglomerate = 1;
  // Applies all the case's renamings. Null if it has none.
  NameOfFace final_name = nullptr;
  // The cuts among `named` that have no condition, and so are walls only where
  // they are renamed.
  std::vector<std::string> renamed_cuts = {};
  // The boundaries with a far-field condition, whose exact shape is no matter.
  std::vector<std::string> far_fields = {};
  // The path of a Plot3D grid's neutral map file, or empty.
  std::string neutral_map = {};
};

class UnstructuredMesh final : public Mesh {
 public:
  // Scales and orients the cells, joins their shared and periodic faces, names
  // the boundaries, and orders the elements along a space-filling curve.
  static absl::StatusOr<std::unique_ptr<UnstructuredMesh>> Create(
      absl::StatusOr<Cells> cells, const MeshPlan& plan = {});

  int dimension() const override { return cells_.dimension; }
  int64_t size() const override { return cells_.size(); }
  const std::vector<std::string>& boundary_names() const override {
    return names_;
  }
  FaceLink Link(int64_t element, int face) const override {
    return links_[cell_at_[element] * 2 * dimension() + face];
  }
  FaceLink LinkToPart(int64_t element, int face, int part) const override {
    return parts_.at(cell_at_[element] * 2 * dimension() + face)[part];
  }
  bool has_hanging_faces() const override { return !parts_.empty(); }
  absl::Span<const Rotation> rotations() const override {
    return cells_.rotations;
  }
  int64_t FileIndex(int64_t element) const override {
    return cell_at_[element];
  }
  int64_t Tag(int64_t element) const override {
    return cells_.tags[cell_at_[element]];
  }
  std::optional<Point> CartesianWidths(int64_t element) const override;
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override;

  int order() const { return cells_.order; }
  // An element's evenly spaced nodes, as [node][axis].
  std::vector<double> Grid(int64_t element) const {
    return cells_.Coordinates(cell_at_[element]);
  }

  // The boundary names that have lost a face, to another name, to periodicity
  // or to a joined cut. Adding any other name to MeshPlan::named would leave
  // the mesh unchanged.
  const std::set<std::string>& overruled_names() const { return overruled_; }

  // The warnings from reading the file and from connecting the cells.
  const std::vector<std::string>& warnings() const { return cells_.warnings; }

 private:
  UnstructuredMesh(Cells cells, Links links, PartLinks parts,
                   const FaceNames& offered);

  Cells cells_;
  Links links_;
  PartLinks parts_;
  std::vector<int64_t> cell_at_;
  std::vector<std::string> names_;
  std::set<std::string> overruled_;
};

// Interpolates `grid`, an element's UnstructuredMesh::Grid(), to the
// tensor-product grid of `points`. The result is [point][axis].
std::vector<double> InterpolateGrid(absl::Span<const double> grid,
                                    int dimension, int order,
                                    absl::Span<const double> points);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_UNSTRUCTURED_MESH_H_
