// One rank's part of a discretized mesh: what every pass works on.
#ifndef NSFR_OPERATORS_SPACE_SPACE_H_
#define NSFR_OPERATORS_SPACE_SPACE_H_

#include <algorithm>
#include <vector>

#include "absl/functional/function_ref.h"
#include "mesh/parallel/communicator.h"
#include "mesh/parallel/team.h"
#include "mesh/storage/batches.h"
#include "mesh/storage/field.h"
#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"
#include "operators/simd/batch_kernels.h"
#include "operators/simd/sum_factorization.h"

namespace nsfr {

// Holds this rank's elements in batches, with one element in each SIMD lane,
// together with their metrics, the reference element and the threads. It
// allocates fields and runs loops over the batches, but holds no solution.
// Every rank must construct it together.
class Space {
 public:
  using BatchWork = absl::FunctionRef<void(int batch, int thread)>;

  // `mesh` must outlive the space. Check metrics().status() before use.
  Space(const Mesh& mesh, const Scheme& scheme, const Communicator& ranks = {},
        int threads = 1, ElementCost cost = nullptr,
        const EarlierMetrics& earlier = {});
  Space(const Space&) = delete;
  Space& operator=(const Space&) = delete;

  const Mesh& mesh() const { return mesh_; }
  const Communicator& ranks() const { return ranks_; }
  const ReferenceElement& element() const { return element_; }
  const Scheme& scheme() const { return element_.scheme; }
  const ElementCost& cost() const { return cost_; }
  const Levels& levels() const { return levels_; }
  const Batches& batches() const { return batches_; }
  const MeshMetrics& metrics() const { return metrics_; }
  const SumFactorization& lines() const { return lines_; }
  const BatchKernels& batch_kernels() const { return batch_kernels_; }
  Team& team() const { return team_; }
  int threads() const { return team_.threads(); }
  Format format() const { return batches_.format(); }
  int lanes() const { return batches_.lanes(); }

  // Whether a thread's few states are too large for the second-level cache.
  bool outgrows_cache() const { return outgrows_cache_; }

  // An element's position in the mesh file, which no partition changes.
  int64_t FileIndex(Slot slot) const {
    return mesh_.FileIndex(batches_.element(slot));
  }

  // W J at a node: the quadrature weight times the Jacobian determinant.
  double Mass(Slot slot, int node) const;

  // One over an element's width along a reference axis.
  double InverseWidth(Slot slot, int axis) const {
    return metrics_[slot.batch]
        .constants[Size(1, BatchMetrics::kInverseWidth + axis) + slot.lane];
  }
  // The least and the greatest of those.
  Range InverseWidths(Slot slot) const;

  // Allocates a field with an entry for each batch.
  Field NewField(int points, int components) const;
  // Allocates a field with an entry for each thread.
  Field NewScratch(int points, int components) const;
  // Allocates a field with an entry for each batch of hanging faces.
  Field NewHangingField(int points, int components) const;

  // Allocates a field of the conservative variables at the volume nodes.
  Field NewState() const;
  // Allocates a field with an entry for each batch, in double precision
  // whatever the scheme's.
  Field NewDoubles(int points, int components) const;

  // Zeroes a field with an entry for each batch. Each thread writes its own
  // batches, so that new memory lies near the core that will use it.
  void Clear(Field& field) const;
  // Copies the first element of each batch to the lanes that hold no element.
  void FillPadding(Field& field) const;
  // The number of scalars in `points` points of a batch, over all lanes.
  size_t Size(int points, int components) const {
    return static_cast<size_t>(points) * components * lanes();
  }

  // One of the faces in a view of several.
  template <Place kPlace, class Held>
  Facial<Held> FaceOf(View<kPlace, Held> faces, int index) const {
    static_assert(kPlace == Place::kFaces || kPlace == Place::kSides ||
                  kPlace == Place::kHanging);
    return Facial<Held>(
        faces.data + Size(index * element_.face_nodes, Held::Size(element_)));
  }

  // One component of a view that has one point for each element.
  template <class Content>
  Lanes Component(PerElement<Content> values, int index) const {
    return Lanes(values.data + Size(1, index));
  }

  // Whether any lane is positive. False for an empty view.
  bool AnyPositive(Lanes::Const values) const {
    for (int lane = 0; !values.empty() && lane < lanes(); ++lane) {
      if (values.data[lane] > 0) return true;
    }
    return false;
  }

  // Calls `work` for each index below `count`, in parallel on the threads, and
  // with the floating-point mode that kernels need.
  void Share(int count,
             absl::FunctionRef<void(int index, int thread)> work) const;

  // Calls `work` for each batch of this rank, in parallel on the threads.
  void ForEachBatch(BatchWork work) const;

  // Calls `work` for each batch while a halo exchange is in flight. Batches
  // that read the halo come last, once `transfers` has finished. `on_hanging`
  // is called for each batch of hanging faces, before any batch that touches
  // them.
  void ForEachBatch(Transfers& transfers, BatchWork on_hanging,
                    BatchWork work) const;

  // Calls `work` for each element of this rank, in parallel on the threads.
  // With `padding`, it also visits the lanes that hold no element.
  void ForEachElement(absl::FunctionRef<void(Slot slot, int thread)> work,
                      bool padding = false) const;

  // Whether the mesh has periodic faces across which vectors turn.
  bool has_rotations() const { return !turns_.empty(); }

  // Turns the vectors that a face has gathered from beyond a rotation. Each
  // node has `components` values, and `vectors` points at the first node's
  // vector.
  void TurnGathered(int batch, int face, int components, Scalars vectors) const;

  // Turns those vectors in some lanes, by a FaceLink::rotation other than 0.
  void TurnLanes(int rotation, LaneSet lanes, int components,
                 Scalars vectors) const {
    batch_kernels_.turn(element_, turns_[rotation - 1], lanes, components,
                        vectors);
  }

  // The coordinates of the nodes of an element, or of one of its faces.
  std::vector<Point> NodePoints(Slot slot) const;
  std::vector<Point> FacePoints(Slot slot, int face) const;

 private:
  const Mesh& mesh_;
  Communicator ranks_;
  ReferenceElement element_;
  ElementCost cost_;
  mutable Team team_;
  Levels levels_;
  Batches batches_;
  MeshMetrics metrics_;
  SumFactorization lines_;
  BatchKernels batch_kernels_;
  bool outgrows_cache_;
  std::vector<Turn> turns_;  // For each of the mesh's rotations.
};

// Scratch memory of one batch for each thread. `scratch[thread]` is its view.
template <class ViewType>
class Scratch {
 public:
  explicit Scratch(const Space& space)
      : field_(space.NewScratch(PointCount(space.element(), ViewType::kPlace),
                                ViewType::Content::Size(space.element()))) {}

  ViewType operator[](int thread) { return ViewType(field_.batch(thread)); }

 private:
  Field field_;
};

// One batch of a field from NewState().
inline Nodal<States> StatesOf(Field& field, int batch) {
  return Nodal<States>(field.batch(batch));
}
inline Nodal<const States> StatesOf(const Field& field, int batch) {
  return Nodal<const States>(field.batch(batch));
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_SPACE_H_
