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

// The powers of G that a correction parameter needs.
struct Filters {
  Filters(const LineBasis& basis, double c);

  bool active;
  RankOneUpdate forward;        // G
  RankOneUpdate inverse;        // G^-1
  RankOneUpdate inverse_twice;  // G^-2 = (M + K)^-1 M
  RankOneUpdate forward_transposed;
  RankOneUpdate inverse_transposed;
  RankOneUpdate inverse_twice_transposed;
};

// The variables that are extrapolated to the faces, and stored there. With
// none, the faces are nodes and the state itself is read.
enum class Trace { kNone, kConservative, kEntropy };

// What a face stores: for the convective flux, the Primitives of one trace, and
// for the viscous terms another trace as it is.
struct FaceStorage {
  Trace convective;
  Trace viscous;
};

struct ReferenceElement {
  explicit ReferenceElement(const Scheme& chosen);

  int stride(int axis) const { return Power(n, axis); }

  // Node k of the line that ends at node i of a face.
  int NodeBehind(int face, int i, int k) const {
    return in_volume.Nodes(face - face % 2)[i] + k * stride(face / 2);
  }

  // Where a stored Primitive has this component of the state's inputs.
  int PrimitiveOfInput(int v) const {
    return scheme.layout().RoleAt(v) == Role::kTransported
               ? v + primitive_size - variables
               : v;
  }

  // Then the faces are not nodes, so volume and face nodes exchange fluxes.
  bool on_gauss_nodes() const { return scheme.node_set == NodeSet::kGauss; }

  // The entropy is that of G u, and G is not the identity.
  bool filtered_entropy() const { return filters.active && scheme.sobolev; }

  // The paper's projection leaves a term in K between the entropy's rate and
  // the one that the scheme controls.
  bool has_k_term() const { return filters.active && !scheme.sobolev; }

  // Fluxes see u(v) rather than u in the volume too, not only on the faces.
  bool projects_volume() const {
    return filtered_entropy() && storage.convective == Trace::kEntropy;
  }

  // It is then made once and kept, if it serves the faces too.
  bool keeps_projection() const {
    return projects_volume() && !on_gauss_nodes();
  }
  // In a troubled element, the correction fades out of what the fluxes see.
  bool fades_correction() const {
    return scheme.shock_capturing && filtered_entropy();
  }

  // The conserved integral is that of G u. Only on a curved element, or for the
  // entropy's sake, need it be told from that of u.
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
  std::vector<double> weights;
  std::vector<double> inverse_weights;
  std::vector<double> face_weights;
  FaceNumbering in_volume;
  FaceNumbering in_faces;
  Filters filters;
  Filters gradient_filters;
  FaceStorage storage;

  // The scheme's sizes, close at hand.
  int variables;
  int primitive_size;
  int viscous_size;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_REFERENCE_ELEMENT_H_
