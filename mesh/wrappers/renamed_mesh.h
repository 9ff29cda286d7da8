// A mesh in which parts of the boundaries have new names.
#ifndef NSFR_MESH_WRAPPERS_RENAMED_MESH_H_
#define NSFR_MESH_WRAPPERS_RENAMED_MESH_H_

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/parallel/communicator.h"
#include "mesh/wrappers/face_survey.h"
#include "mesh/wrappers/forwarding_mesh.h"

namespace nsfr {

// Gives the name `to` to each face of the boundary `from` whose centre makes
// `where` true. Several threads may call `where` at once.
struct Renaming {
  std::string from;
  std::string to;
  std::function<bool(const Point&)> where;
};

// The name of a point of the boundary `name`, after each renaming in turn.
std::string Renamed(absl::Span<const Renaming> renamings, std::string name,
                    const Point& x);

// A boundary that is left with no face is dropped. Nothing is stored for a
// face, so no rank need read the whole mesh.
class RenamedMesh final : public ForwardingMesh {
 public:
  // What one renaming has done.
  struct Effect {
    int64_t faces = 0;
    // The area that has been renamed, and that on which this is not what the
    // formula says, since its edge crosses a face.
    double area = 0;
    double misplaced_area = 0;
  };

  // Unless `periodic` is null, it is `mesh` with some boundaries joined. Their
  // faces are then joined unless they are renamed, which fails if that leaves a
  // face with no partner. Every rank must call it, and all get the same status.
  static absl::StatusOr<std::unique_ptr<RenamedMesh>> Create(
      std::unique_ptr<Mesh> mesh, std::vector<Renaming> renamings,
      std::unique_ptr<Mesh> periodic, const Communicator& ranks);

  const std::vector<std::string>& boundary_names() const override {
    return names_;
  }
  FaceLink Link(int64_t element, int face) const override;
  absl::Span<const Rotation> rotations() const override {
    return periodic_ ? periodic_->rotations() : ForwardingMesh::rotations();
  }

  // For each renaming.
  const std::vector<Effect>& effects() const { return effects_; }

 private:
  using ForwardingMesh::ForwardingMesh;

  // The names that a boundary face has before each renaming, and after the
  // last. `x` is the point that decides.
  std::vector<std::string> NamesOf(int boundary, const Point& x) const;
  void Survey(const Communicator& ranks);
  std::vector<double> MisplacedShares(
      const MeshFace& at, int boundary,
      const std::vector<std::string>& names) const;
  absl::Status CheckPartner(const MeshFace& at) const;

  std::vector<Renaming> renamings_;
  std::unique_ptr<Mesh> periodic_;
  std::vector<std::string> names_;
  std::vector<Effect> effects_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_WRAPPERS_RENAMED_MESH_H_
