// The reference element: every table that kernels share.
#ifndef NSFR_OPERATORS_ELEMENT_REFERENCE_ELEMENT_H_
#define NSFR_OPERATORS_ELEMENT_REFERENCE_ELEMENT_H_

#include <vector>

#include "basis/correction.h"
#include "basis/line_basis.h"
#include "mesh/face_numbering.h"
#include "operators/element/scheme.h"

namespace nsfr {

// The powers of G that a correction parameter needs.
struct Filters {
  Filters(const LineBasis& basis, double c);

  bool active;
  RankOneUpdate forward;        // G
  RankOneUpdate inverse;        // G^-1
  RankOneUpdate inverse_twice;  // G^-2 = (M + K)^-1 M
  RankOneUpdate inverse_transposed;
  RankOneUpdate inverse_twice_transposed;
};

struct ReferenceElement {
  explicit ReferenceElement(const Scheme& chosen);

  int stride(int axis) const { return Power(n, axis); }

  // Node k of the line that ends at node i of a face.
  int NodeBehind(int face, int i, int k) const {
    return in_volume.Nodes(face - face % 2)[i] + k * stride(face / 2);
  }

  // The conserved integral is that of G u. Only on a curved element, or for the
  // entropy's sake, need it be told from that of u.
  bool needs_filtered_state(bool curved) const {
    return filtered_entropy || (filters.active && curved);
  }

  Scheme scheme;
  LineBasis basis;
  int dimension;
  int n;  // Nodes along a line.
  int nodes;
  int faces;
  int face_nodes;   // On one face; also the lines along one axis.
  int trace_nodes;  // On all faces.
  // A batch that outgrows the first-level cache is cut into slabs across its
  // last axis, and one visit to each serves all the other axes.
  int slabs;
  std::vector<double> weights;
  std::vector<double> inverse_weights;
  std::vector<double> face_weights;
  FaceNumbering in_volume;
  FaceNumbering in_faces;
  Filters filters;
  Filters gradient_filters;

  // The faces are not nodes, so volume and face nodes exchange fluxes.
  bool on_gauss_nodes;
  // The entropy is that of G u, and G is not the identity.
  bool filtered_entropy;
  // Fluxes see u(v) rather than u: at faces, and also in the volume.
  bool projects_faces;
  bool projects_volume;
  // Faces need a pass of their own: for the Nodes, and for the variables that
  // the viscous terms differentiate. Otherwise they read the state itself.
  bool stores_face_nodes;
  bool stores_traces;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_REFERENCE_ELEMENT_H_
