// The base of a mesh that changes some answers of another.
#ifndef NSFR_MESH_WRAPPERS_FORWARDING_MESH_H_
#define NSFR_MESH_WRAPPERS_FORWARDING_MESH_H_

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "mesh/mesh.h"

namespace nsfr {

// Owns a mesh, and passes every question on to it. A subclass overrides some.
class ForwardingMesh : public Mesh {
 public:
  explicit ForwardingMesh(std::unique_ptr<Mesh> mesh)
      : mesh_(std::move(mesh)) {}

  int dimension() const override { return mesh_->dimension(); }
  int64_t size() const override { return mesh_->size(); }
  const std::vector<std::string>& boundary_names() const override {
    return mesh_->boundary_names();
  }
  FaceLink Link(int64_t element, int face) const override {
    return mesh_->Link(element, face);
  }
  FaceLink LinkToPart(int64_t element, int face, int part) const override {
    return mesh_->LinkToPart(element, face, part);
  }
  bool has_hanging_faces() const override { return mesh_->has_hanging_faces(); }
  absl::Span<const Rotation> rotations() const override {
    return mesh_->rotations();
  }
  bool is_axisymmetric() const override { return mesh_->is_axisymmetric(); }
  int64_t FileIndex(int64_t element) const override {
    return mesh_->FileIndex(element);
  }
  int64_t Tag(int64_t element) const override { return mesh_->Tag(element); }
  std::optional<Point> CartesianWidths(int64_t element) const override {
    return mesh_->CartesianWidths(element);
  }
  double CurvedFraction() const override { return mesh_->CurvedFraction(); }
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override {
    return mesh_->Coordinates(element, points);
  }

 private:
  std::unique_ptr<Mesh> mesh_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_WRAPPERS_FORWARDING_MESH_H_
