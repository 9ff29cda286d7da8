// The geometry of every batch, laid out for the kernels.
#ifndef NSFR_OPERATORS_ELEMENT_METRICS_H_
#define NSFR_OPERATORS_ELEMENT_METRICS_H_

#include <functional>
#include <optional>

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

// The cofactor of a Cartesian element's faces across an axis. It follows from
// the face's own widths, so that both of its sides agree to the bit.
double CartesianArea(const Point& widths, int dimension, int axis);

class MeshMetrics;

// The metrics of an earlier mesh with the same scheme. They are copied for the
// elements that it shares with a new one.
struct EarlierMetrics {
  const MeshMetrics* metrics = nullptr;
  // The earlier slot of an element of the new mesh, if this rank had it. Any
  // thread may call this.
  std::function<std::optional<Slot>(int64_t element)> slot_of = nullptr;
};

// Computes and stores the metric terms of this rank's batches. Every rank must
// construct it together. Check status() before use.
class MeshMetrics {
 public:
  MeshMetrics(const Mesh& mesh, const Batches& batches,
              const ReferenceElement& element, const Communicator& ranks,
              int threads, const EarlierMetrics& earlier = {});

  // Not OK if an element of any rank is tangled at this degree, which means
  // that its Jacobian is not positive at every node.
  const absl::Status& status() const { return status_; }
  const MeshQuality& quality() const { return quality_; }

  BatchMetrics operator[](int batch) const;

  // The cofactors of one face of a curved element, as [face node][axis].
  std::vector<double> FaceCofactors(const ReferenceElement& element, Slot slot,
                                    int face) const;

 private:
  void SetCartesian(Slot slot, const Point& widths, int dimension);
  void SetCurved(Slot slot, const Mesh& mesh, int64_t id,
                 const ReferenceElement& element);
  void CopyCurved(const MeshMetrics& earlier, Slot from, Slot to);

  int cartesian_batches_;
  Field constants_;
  Field mass_;
  Field cofactors_;
  Field face_cofactors_;
  Field hoop_;  // Empty unless the mesh is axisymmetric.
  // For each curved element, the least Jacobian over the greatest.
  Field jacobian_ratios_;
  absl::Status status_;
  MeshQuality quality_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_METRICS_H_
