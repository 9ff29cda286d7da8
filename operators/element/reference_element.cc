#include "operators/element/reference_element.h"

#include <cmath>

namespace nsfr {

Filters::Filters(const LineBasis& basis, double c) : active(c != 0) {
  const double sigma = TopModeFactor(basis.degree, basis.node_set, c);
  forward = ScaleTopMode(basis, std::sqrt(sigma));
  inverse = ScaleTopMode(basis, 1 / std::sqrt(sigma));
  inverse_twice = ScaleTopMode(basis, 1 / sigma);
  inverse_transposed = inverse.Transposed();
  inverse_twice_transposed = inverse_twice.Transposed();
}

ReferenceElement::ReferenceElement(const Scheme& chosen)
    : scheme(chosen),
      basis(scheme.degree, scheme.node_set),
      dimension(scheme.dimension),
      n(basis.size),
      nodes(Power(n, dimension)),
      faces(2 * dimension),
      face_nodes(nodes / n),
      trace_nodes(faces * face_nodes),
      slabs(dimension == 3 && n > 4 ? n : 1),
      weights(TensorWeights(basis.rule.weights, dimension)),
      face_weights(TensorWeights(basis.rule.weights, dimension - 1)),
      in_volume(dimension, n, FaceNumbering::Storage::kVolume),
      in_faces(dimension, n, FaceNumbering::Storage::kFaces),
      filters(basis, scheme.correction),
      gradient_filters(basis, scheme.gradient_correction),
      on_gauss_nodes(scheme.node_set == NodeSet::kGauss),
      filtered_entropy(scheme.sobolev && filters.active) {
  for (const double weight : weights) inverse_weights.push_back(1 / weight);
  // Where the entropy variables are u itself, their projection does nothing.
  const bool projects =
      !scheme.traits().quadratic_entropy && scheme.flux().is_split;
  projects_volume = projects && filtered_entropy;
  projects_faces = projects && (on_gauss_nodes || filtered_entropy);
  stores_traces =
      scheme.is_viscous() && (on_gauss_nodes || scheme.entropy_gradient);
  stores_face_nodes = on_gauss_nodes || projects_faces || stores_traces;
}

}  // namespace nsfr
