#include "operators/element/reference_element.h"

#include <cmath>

namespace nsfr {

namespace {

FaceStorage ChooseFaceStorage(const ReferenceElement& element) {
  const Scheme& scheme = element.scheme;
  FaceStorage storage = {Trace::kNone, Trace::kNone};
  if (element.on_gauss_nodes())
    storage = {Trace::kConservative, Trace::kConservative};
  if (scheme.entropy_gradient) storage.viscous = Trace::kEntropy;
  if (!scheme.is_viscous()) storage.viscous = Trace::kNone;
  // A pass that visits the faces for one trace may as well store both.
  if (storage.viscous != Trace::kNone)
    storage.convective = Trace::kConservative;
  // What the faces see then depends on the whole of the element.
  if (element.fades_correction()) storage.convective = Trace::kConservative;
  // Where the entropy variables are u itself, their projection does nothing.
  if (!scheme.traits().quadratic_entropy && scheme.flux().is_split &&
      (element.on_gauss_nodes() || element.filtered_entropy())) {
    storage.convective = Trace::kEntropy;
  }
  return storage;
}

}  // namespace

Filters::Filters(const LineBasis& basis, double c) : active(c != 0) {
  const double sigma = TopModeFactor(basis.degree, basis.node_set, c);
  forward = ScaleTopMode(basis, std::sqrt(sigma));
  inverse = ScaleTopMode(basis, 1 / std::sqrt(sigma));
  inverse_twice = ScaleTopMode(basis, 1 / sigma);
  forward_transposed = forward.Transposed();
  inverse_transposed = inverse.Transposed();
  inverse_twice_transposed = inverse_twice.Transposed();
}

ReferenceElement::ReferenceElement(const Scheme& chosen)
    : scheme(chosen),
      basis(scheme.degree, scheme.node_set),
      subcells(basis),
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
      storage(ChooseFaceStorage(*this)),
      variables(scheme.variables()),
      primitive_size(scheme.primitive_size()),
      viscous_size(scheme.viscous_size()) {
  for (const double weight : weights) inverse_weights.push_back(1 / weight);
}

}  // namespace nsfr
