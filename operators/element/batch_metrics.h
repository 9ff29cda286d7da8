// The metrics of one batch, as the kernels read them.
#ifndef NSFR_OPERATORS_ELEMENT_BATCH_METRICS_H_
#define NSFR_OPERATORS_ELEMENT_BATCH_METRICS_H_

#include "mesh/storage/scalars.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// Each pointer is to whole SIMD vectors.
struct BatchMetrics {
  enum Constant {
    kJacobian,  // Cartesian elements only, as are the next two.
    kInverseJacobian,
    kArea,  // One to an axis: the diagonal of the cofactors.
    kInverseWidth = kArea + 3,  // One to an axis.
    kConstants = kInverseWidth + 3,
  };

  bool curved;
  ConstScalars constants;
  // Curved elements only.
  ConstScalars mass;            // W J: [node]
  ConstScalars cofactors;       // [node][reference axis][axis]
  ConstScalars face_cofactors;  // On Gauss nodes: [trace node][axis]
};

// How many values a curved element has in each of those arrays.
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
