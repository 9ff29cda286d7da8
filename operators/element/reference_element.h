// The reference element: every table that kernels share.
#ifndef NSFR_OPERATORS_ELEMENT_REFERENCE_ELEMENT_H_
#define NSFR_OPERATORS_ELEMENT_REFERENCE_ELEMENT_H_

#include <vector>

#include "basis/correction.h"
#include "basis/line_basis.h"
#include "basis/subcells.h"
#include "mesh/face_numbering.h"
#include "operators/element/scheme.h"

namespace nsfr {

// The powers of the filter G for one correction parameter c, along one line. G
// scales the top Legendre mode so that G^T M G = M + K; see basis/correction.h.
struct Filters {
  Filters(const LineBasis& basis, double c);

  bool active;                  // False if c = 0, where G is the identity.
  RankOneUpdate forward;        // G
  RankOneUpdate inverse;        // G^-1
  RankOneUpdate inverse_twice;  // G^-2 = (M + K)^-1 M
  RankOneUpdate forward_transposed;
  RankOneUpdate inverse_transposed;
  RankOneUpdate inverse_twice_transposed;
};

// The variables that are extrapolated to the faces, and stored there. With
// kNone, the face nodes are volume nodes and the state itself is read.
enum class Trace { kNone, kConservative, kEntropy };

// The traces that a face stores. The convective one is stored as Primitives,
// and the viscous one unconverted.
struct FaceStorage {
  Trace convective;
  Trace viscous;
};

// The basis, the quadrature and the node numbering of a scheme's tensor-product
// element. Face 2 a is the lower face of axis a, and face 2 a + 1 the upper. G
// is the filter of Filters, u the state and v the entropy variables.
struct ReferenceElement {
  explicit ReferenceElement(const Scheme& chosen);

  // The difference in index between neighbouring nodes along an axis.
  int stride(int axis) const { return Power(n, axis); }

  // The volume index of node k on the line that ends at node i of a face. k
  // counts from the lower end of the axis, for either face.
  int NodeBehind(int face, int i, int k) const {
    return in_volume.Nodes(face - face % 2)[i] + k * stride(face / 2);
  }

  // The index within a stored Primitive of component v of the state's inputs.
  int PrimitiveOfInput(int v) const {
    return scheme.layout().RoleAt(v) == Role::kTransported
               ? v + primitive_size - variables
               : v;
  }

  // Whether the nodes are Gauss points. None then lies on a face, so volume
  // nodes and face nodes exchange two-point fluxes.
  bool on_gauss_nodes() const { return scheme.node_set == NodeSet::kGauss; }

  // Whether the entropy is that of G u, with G other than the identity.
  bool filtered_entropy() const { return filters.active && scheme.sobolev; }

  // Whether the entropy's rate differs by a term in K from the rate that the
  // scheme controls, as it does with the paper's L2 projection and c != 0.
  bool has_k_term() const { return filters.active && !scheme.sobolev; }

  // Whether the fluxes use the entropy-projected state u(v) in the volume too,
  // and not only on the faces.
  bool projects_volume() const {
    return filtered_entropy() && storage.convective == Trace::kEntropy;
  }

  // Whether the volume's entropy projection serves the faces too, so that it is
  // computed once and stored.
  bool keeps_projection() const {
    return projects_volume() && !on_gauss_nodes();
  }
  // Whether shock capturing fades the correction out of the state that the
  // fluxes use in a troubled element.
  bool fades_correction() const {
    return scheme.shock_capturing && filtered_entropy();
  }

  // Whether G u must be formed. The conserved integral is that of G u, but it
  // need be told from that of u only on a curved element, or for the entropy.
  bool needs_filtered_state(bool curved) const {
    return filters.active && (curved || scheme.sobolev);
  }

  Scheme scheme;
  LineBasis basis;
  Subcells subcells;
  int dimension;
  int n;  // Nodes along a line.
  int nodes;
  int faces;
  int face_nodes;   // On one face; also the lines along one axis.
  int trace_nodes;  // On all faces.
  // A batch that outgrows the first-level cache is cut into slabs across its
  // last axis, and one visit to each serves all the other axes.
  int slabs;
  std::vector<double> weights;  // The quadrature weight W of each node.
  std::vector<double> inverse_weights;
  std::vector<double> face_weights;
  FaceNumbering in_volume;   // Face nodes, as indices of volume nodes.
  FaceNumbering in_faces;    // Face nodes, as indices of trace nodes.
  Filters filters;           // For Scheme::correction.
  Filters gradient_filters;  // For Scheme::gradient_correction.
  FaceStorage storage;

  // Copies of the scheme's sizes, for quick access in kernels.
  int variables;
  int primitive_size;
  int viscous_size;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_REFERENCE_ELEMENT_H_
