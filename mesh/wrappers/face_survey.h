// Visits the faces of a mesh before it has been partitioned.
#ifndef NSFR_MESH_WRAPPERS_FACE_SURVEY_H_
#define NSFR_MESH_WRAPPERS_FACE_SURVEY_H_

#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "mesh/mesh.h"
#include "mesh/parallel/communicator.h"

namespace nsfr {

// One face of one element.
struct MeshFace {
  int64_t element;
  int face;
  FaceLink link;
};

// Calls `work` for each face of this rank's share of the elements.
void ForOwnFaces(const Mesh& mesh, const Communicator& ranks,
                 absl::FunctionRef<void(const MeshFace&)> work);

// Calls `check` in the same way. Returns the failure on the first face in the
// order of the mesh's file. Every rank must call it, and all get the same
// status.
absl::Status CheckFaces(const Mesh& mesh, const Communicator& ranks,
                        absl::FunctionRef<absl::Status(const MeshFace&)> check);

// The points of a face on the tensor-product grid of some reference
// coordinates, of which the first must be -1 and the last 1.
std::vector<Point> GridOnFace(const Mesh& mesh, int64_t element, int face,
                              absl::Span<const double> points = {-1.0, 0.0,
                                                                 1.0});

// The neighbour's points that go with those of GridOnFace(). They are the same
// points unless the face is periodic.
std::vector<Point> GridAcross(const Mesh& mesh, const FaceLink& link);

Point CentreOfFace(const Mesh& mesh, int64_t element, int face);

// The size of a face, as an element of degree 2 has it.
struct FaceArea {
  double area;
  Point vector;  // The integral of the outward normal.
};
FaceArea AreaOfFace(const Mesh& mesh, int64_t element, int face);

}  // namespace nsfr

#endif  // NSFR_MESH_WRAPPERS_FACE_SURVEY_H_
