// The geometry and the metric terms of one element. The mapping is
// isoparametric: the mesh's own shape, interpolated at the Lobatto points of
// the solution's degree. A face depends only on its own points, so the mesh
// stays watertight at any order.
#ifndef NSFR_MESH_GEOMETRY_H_
#define NSFR_MESH_GEOMETRY_H_

#include <array>
#include <vector>

#include "basis/line_basis.h"
#include "mesh/mesh.h"

namespace nsfr {

// Derivatives along the reference axes, as [reference axis][node][component].
using ReferenceDerivatives = std::array<std::vector<double>, 3>;
// Differentiates `values`, given as [node][component], along each reference
// axis. `derivative` is the one-dimensional differentiation matrix.
ReferenceDerivatives Differentiate(const Matrix& derivative, int dimension,
                                   int components,
                                   absl::Span<const double> values);

// The Jacobian determinant at each point. `tangents` are the reference
// derivatives of the coordinates.
std::vector<double> Jacobians(const ReferenceDerivatives& tangents,
                              int dimension);

// The coordinates that the isoparametric mapping gives on the tensor-product
// grid of `points`, as [point][axis].
std::vector<double> SchemeCoordinates(const Mesh& mesh, int64_t element,
                                      const LineBasis& basis,
                                      absl::Span<const double> points);

// The metric terms of one element, at the nodes of the basis.
struct Metrics {
  std::vector<double> jacobian;
  // J times the gradient of each reference coordinate, as [node][reference
  // axis][axis]. Kopriva's invariant curl form satisfies the discrete metric
  // identities, so a free stream is preserved.
  std::vector<double> cofactors;
  // On each face, the cofactor of the reference axis normal to it, as
  // [face][node][axis]. It is computed from the face's own points, so two
  // elements that number those points alike get bitwise equal values.
  std::vector<double> face_cofactors;
  // Empty unless the mesh is axisymmetric. The three members above then hold
  // the circumference 2 pi r as a factor. This one is the divergence of the
  // cofactors' radial parts, which is J / r, and on it the hoop stresses act.
  std::vector<double> hoop = {};
};

Metrics ComputeMetrics(const Mesh& mesh, int64_t element,
                       const LineBasis& basis);

// Interpolates an element's nodal `values` to one face. The input and the
// result are both [node][component].
std::vector<double> OnFace(const LineBasis& basis, int face, int components,
                           absl::Span<const double> values);

}  // namespace nsfr

#endif  // NSFR_MESH_GEOMETRY_H_
