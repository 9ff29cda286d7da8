#include "mesh/wrappers/face_survey.h"

#include "basis/line_basis.h"
#include "mesh/face_numbering.h"
#include "mesh/geometry.h"
#include "mesh/parallel/partition.h"
#include "mesh/storage/shares.h"

namespace nsfr {

void ForOwnFaces(const Mesh& mesh, const Communicator& ranks,
                 absl::FunctionRef<void(const MeshFace&)> work) {
  const Partition shares = SharesOf(mesh, ranks);
  for (int64_t element = shares.Begin(ranks.rank());
       element < shares.Begin(ranks.rank() + 1); ++element) {
    for (int face = 0; face < 2 * mesh.dimension(); ++face)
      work({element, face, mesh.Link(element, face)});
  }
}

absl::Status CheckFaces(
    const Mesh& mesh, const Communicator& ranks,
    absl::FunctionRef<absl::Status(const MeshFace&)> check) {
  absl::Status first;
  int64_t least = mesh.size();
  ForOwnFaces(mesh, ranks, [&](const MeshFace& at) {
    if (!first.ok() && mesh.FileIndex(at.element) >= least) return;
    if (absl::Status status = check(at); !status.ok()) {
      first = std::move(status);
      least = mesh.FileIndex(at.element);
    }
  });
  return ranks.Agree(first, least);
}

std::vector<Point> GridOnFace(const Mesh& mesh, int64_t element, int face,
                              absl::Span<const double> points) {
  const int n = static_cast<int>(points.size());
  const std::vector<double> x = mesh.Coordinates(element, points);
  std::vector<Point> grid(Power(n, mesh.dimension() - 1));
  for (int i = 0; i < std::ssize(grid); ++i)
    grid[i] = PointAt(x, mesh.dimension(), VolumeNode(n, face, i));
  return grid;
}

std::vector<Point> GridAcross(const Mesh& mesh, const FaceLink& link) {
  const std::vector<Point> theirs = GridOnFace(mesh, link.element, link.face);
  std::vector<Point> grid(theirs.size());
  for (int i = 0; i < std::ssize(grid); ++i)
    grid[i] = theirs[OrientedFaceNode(3, i, link.orientation)];
  return grid;
}

Point CentreOfFace(const Mesh& mesh, int64_t element, int face) {
  const std::vector<Point> grid = GridOnFace(mesh, element, face);
  return grid[grid.size() / 2];
}

FaceArea AreaOfFace(const Mesh& mesh, int64_t element, int face) {
  const LineBasis basis(2, NodeSet::kLobatto);
  const int dimension = mesh.dimension();
  const std::vector<double> normals =
      ComputeMetrics(mesh, element, basis).face_cofactors;
  const std::vector<double> weights =
      TensorWeights(basis.rule.weights, dimension - 1);
  const int count = static_cast<int>(weights.size());
  FaceArea sums = {};
  for (int i = 0; i < count; ++i) {
    const Point normal = PointAt(normals, dimension, face * count + i);
    sums = {sums.area + weights[i] * Distance(normal),
            Moved(sums.vector, normal, OutwardSign(face) * weights[i])};
  }
  return sums;
}

}  // namespace nsfr
