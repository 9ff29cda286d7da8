// The metrics of one batch, as the kernels read them.
#ifndef NSFR_OPERATORS_ELEMENT_BATCH_METRICS_H_
#define NSFR_OPERATORS_ELEMENT_BATCH_METRICS_H_

#include "mesh/storage/scalars.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// A view of one batch's metric terms, from MeshMetrics. Each entry of an array
// is a whole SIMD vector, with a lane for each element. J is the Jacobian
// determinant of the mapping, and W the quadrature weight.
struct BatchMetrics {
  // The indices into `constants`.
  enum Constant {
    // The Jacobian, its inverse and the areas are for Cartesian elements only.
    kJacobian,
    kInverseJacobian,
    kArea,  // The diagonal of the cofactor matrix, one for each axis.
    kInverseWidth = kArea + 3,  // 1 / h, one for each axis.
    kConstants = kInverseWidth + 3,
  };

  bool curved;
  ConstScalars constants;
  // These three arrays are empty unless the batch is curved.
  ConstScalars mass;       // W J: [node]
  ConstScalars cofactors;  // [node][reference axis][axis]
  // [trace node][axis]. Empty on Lobatto nodes, where `cofactors` has them.
  ConstScalars face_cofactors;
  // On an axisymmetric mesh, W J / r: [node]. See Metrics::hoop.
  ConstScalars hoop = {};
};

// How many values a curved element has in each array of BatchMetrics.
struct MetricSizes {
  explicit MetricSizes(const ReferenceElement& element)
      : mass(element.nodes),
        cofactors(element.nodes * element.dimension * element.dimension),
        face_cofactors(element.on_gauss_nodes()
                           ? element.trace_nodes * element.dimension
                           : 0) {}

  int mass;
  int cofactors;
  int face_cofactors;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_BATCH_METRICS_H_
