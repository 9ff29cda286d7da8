// The shape of one element as the scheme sees it: the mesh's own shape,
// interpolated at the Lobatto points of the solution's degree. A face depends
// only on its own points, so the mesh stays watertight at any order.
#ifndef NSFR_MESH_GEOMETRY_H_
#define NSFR_MESH_GEOMETRY_H_

#include <array>
#include <vector>

#include "basis/line_basis.h"
#include "mesh/mesh.h"

namespace nsfr {

// The derivatives of nodal `values` along each reference axis.
using ReferenceDerivatives = std::array<std::vector<double>, 3>;
ReferenceDerivatives Differentiate(const Matrix& derivative, int dimension,
                                   int components,
                                   absl::Span<const double> values);

// The determinant of the derivatives of the coordinates, at each point.
std::vector<double> Jacobians(const ReferenceDerivatives& tangents,
                              int dimension);

// Coordinates on the tensor-product grid of `points`, as [point][axis].
std::vector<double> SchemeCoordinates(const Mesh& mesh, int64_t element,
                                      const LineBasis& basis,
                                      absl::Span<const double> points);

// Values at the nodes of the basis.
struct Metrics {
  std::vector<double> jacobian;
  // J times the gradient of each reference coordinate: [node][reference
  // axis][axis]. Kopriva's invariant curl form makes its divergence vanish, so
  // a uniform flow stays uniform.
  std::vector<double> cofactors;
  // The one across each face: [face][node][axis]. It is found from the face's
  // own points, so two sides that number them alike get the same bits.
  std::vector<double> face_cofactors;
};

Metrics ComputeMetrics(const Mesh& mesh, int64_t element,
                       const LineBasis& basis);

// The values that nodal `values` take on one face.
std::vector<double> OnFace(const LineBasis& basis, int face, int components,
                           absl::Span<const double> values);

}  // namespace nsfr

#endif  // NSFR_MESH_GEOMETRY_H_
