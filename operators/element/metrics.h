// The geometry of every batch, laid out for the kernels.
#ifndef NSFR_OPERATORS_ELEMENT_METRICS_H_
#define NSFR_OPERATORS_ELEMENT_METRICS_H_

#include "absl/status/status.h"
#include "mesh/parallel/communicator.h"
#include "mesh/storage/batches.h"
#include "mesh/storage/field.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// Extremes over the elements of all ranks.
struct MeshQuality {
  double least_width = 0;
  double greatest_aspect_ratio = 0;
  double least_jacobian_ratio = 0;  // Least J over greatest, in one element.
  bool fits_floats = true;  // Whether the metrics suit single precision.
};

// Computes and stores the metric terms of this rank's batches. Every rank must
// construct it together. Check status() before use.
class MeshMetrics {
 public:
  MeshMetrics(const Mesh& mesh, const Batches& batches,
              const ReferenceElement& element, const Communicator& ranks,
              int threads);

  // Not OK if an element of any rank is tangled at this degree, which means
  // that its Jacobian is not positive at every node.
  const absl::Status& status() const { return status_; }
  const MeshQuality& quality() const { return quality_; }

  BatchMetrics operator[](int batch) const;

 private:
  void SetCartesian(Slot slot, const Point& widths, int dimension);
  // Returns the least Jacobian over the greatest.
  double SetCurved(Slot slot, const Mesh& mesh, int64_t id,
                   const ReferenceElement& element);

  int cartesian_batches_;
  Field constants_;
  Field mass_;
  Field cofactors_;
  Field face_cofactors_;
  Field hoop_;  // Empty unless the mesh is axisymmetric.
  absl::Status status_;
  MeshQuality quality_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_METRICS_H_
