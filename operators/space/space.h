// One rank's part of a discretized mesh: what every pass works on.
#ifndef NSFR_OPERATORS_SPACE_SPACE_H_
#define NSFR_OPERATORS_SPACE_SPACE_H_

#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "mesh/batches.h"
#include "mesh/communicator.h"
#include "mesh/field.h"
#include "mesh/halo.h"
#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"
#include "operators/simd/batch_kernels.h"
#include "operators/simd/line_kernels.h"

namespace nsfr {

class Space {
 public:
  using BatchWork = absl::FunctionRef<void(int batch, int thread)>;

  // `mesh` must outlive the space. Check metrics().status() before use.
  Space(const Mesh& mesh, const Scheme& scheme, const Communicator& ranks = {},
        int threads = 1);

  const Mesh& mesh() const { return mesh_; }
  const Communicator& ranks() const { return ranks_; }
  const ReferenceElement& element() const { return element_; }
  const Scheme& scheme() const { return element_.scheme; }
  const Batches& batches() const { return batches_; }
  const MeshMetrics& metrics() const { return metrics_; }
  const LineKernels& line_kernels() const { return line_kernels_; }
  const BatchKernels& batch_kernels() const { return batch_kernels_; }
  int threads() const { return threads_; }
  int lanes() const { return batches_.lanes(); }

  // Whether a thread's few states are too large for the second-level cache.
  bool outgrows_cache() const { return outgrows_cache_; }

  int64_t FileIndex(Slot slot) const {
    return mesh_.FileIndex(batches_.element(slot));
  }

  // With an entry for each batch, or for each thread.
  Field NewField(int points, int components) const;
  Field NewScratch(int points, int components) const;
  Field NewState() const;

  // The doubles in that many points of a batch.
  size_t Size(int points, int components) const {
    return static_cast<size_t>(points) * components * lanes();
  }

  // Each thread takes one unbroken run of the batches.
  void ForEachBatch(BatchWork work) const;

  // The same, but batches that read a halo wait for `transfers` to finish.
  void ForEachBatch(Transfers& transfers, BatchWork work) const;

  // Every element of this rank; with `padding`, every lane.
  void ForEachElement(absl::FunctionRef<void(Slot slot, int thread)> work,
                      bool padding = false) const;

  // Over all elements of all ranks, for each component of a field with one
  // point. Neither depends on how the elements are shared out.
  void Sum(const Field& values, absl::Span<double> sums) const;
  void Max(const Field& values, absl::Span<double> maxima) const;

  Lines Along(int axis, int components) const;
  // The same within one slab, for any axis but the last.
  Lines AlongSlab(int axis, int components) const;

  // Applies `update` along every axis of one batch. `out` may be `in`.
  void Filter(const RankOneUpdate& update, int components, const double* in,
              double* out) const;

  // One batch's values on all its faces.
  void Extrapolate(int components, const double* volume, double* faces) const;

  // What the neighbours of a batch hold on one face.
  void Gather(int batch, int face, const Field& field, const Halo& halo,
              double* out) const {
    batch_kernels_.gather(element_, batches_.Sources(batch, face),
                          {field, halo.numbering(), halo.ghosts()}, out);
  }

  // Where the nodes of an element, or of one of its faces, are.
  std::vector<Point> NodePoints(Slot slot) const;
  std::vector<Point> FacePoints(Slot slot, int face) const;

 private:
  void Share(int count,
             absl::FunctionRef<void(int index, int thread)> work) const;

  const Mesh& mesh_;
  Communicator ranks_;
  ReferenceElement element_;
  Batches batches_;
  int threads_;
  MeshMetrics metrics_;
  LineKernels line_kernels_;
  BatchKernels batch_kernels_;
  bool outgrows_cache_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_SPACE_H_
