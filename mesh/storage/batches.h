// One rank's elements, grouped so that each SIMD lane holds one, and where each
// lane finds its neighbours.
#ifndef NSFR_MESH_STORAGE_BATCHES_H_
#define NSFR_MESH_STORAGE_BATCHES_H_

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "absl/types/span.h"
#include "mesh/mesh.h"
#include "mesh/parallel/partition.h"
#include "mesh/storage/field.h"

namespace nsfr {

class Communicator;
class HangingFaces;

inline constexpr int kMaxLanes = 16;
using LaneSet = uint16_t;  // One bit for each lane.
inline constexpr LaneSet kAllLanes = 0xFFFF;

// Where some lanes of a batch's face find their neighbours. These all lie on
// one face of one batch, so a load and a permutation fetch them together.
struct FaceSource {
  int32_t batch;  // An index among the ghost batches if `ghost`.
  uint8_t face;
  uint8_t orientation;
  bool ghost;
  uint8_t rotation;  // See FaceLink.
  LaneSet lanes;     // The lanes whose neighbours this source holds.
  std::array<uint8_t, kMaxLanes> from_lane;  // The neighbour's lane, by lane.
};

// The lanes of one face of a batch that lie on one boundary.
struct BoundaryPatch {
  int batch;
  int face;
  int boundary;
  LaneSet lanes;
};

// Another rank that shares faces with this one. Both ranks keep the shared
// faces in the same order, in ghost batches of one face per lane. Where faces
// hang, the two ranks may send unequal numbers of them.
struct Peer {
  struct Face {
    Slot slot;
    int face;
  };

  int rank;
  int first_ghost_batch;
  int ghost_batches;
  int first_outgoing_batch;
  int outgoing_batches;
  std::vector<Face> faces;  // This rank's faces, in the order of sending.
};

// The multirate level of each element, which sets how many Runge-Kutta stages
// the element takes in a step.
struct Levels {
  int Of(int64_t element) const {
    return of_elements.empty() ? 0 : of_elements[element];
  }

  // The number of stages of each level. Level 0 has the most.
  std::vector<int> stages = {1};
  // The level of each element of the whole mesh. Empty if all are on level 0.
  std::vector<uint8_t> of_elements = {};
};

// A positive factor on the work of an element, given the element's index in the
// mesh. The ranks get equal shares of the work.
using ElementCost = std::function<int(int64_t element)>;

// The work of a stage on a Cartesian or a curved element, in any unit.
constexpr int CostOfGeometry(bool cartesian) { return cartesian ? 4 : 5; }

// Partitions the mesh, unless it has a partition of its own, and groups this
// rank's elements into batches of lanes() elements. Every rank must call the
// constructor.
//
// The Cartesian batches come first. A batch is all Cartesian or all curved, and
// has one multirate level and one level of refinement, so an element's
// arithmetic never depends on the other elements of its batch. A padding lane
// repeats the first lane of its batch. A boundary face is its own neighbour,
// and so is a hanging one.
class Batches {
 public:
  Batches(const Mesh& mesh, const Communicator& ranks, Format format,
          const Levels& levels = {}, const ElementCost& cost = nullptr);
  ~Batches();

  Format format() const { return {lanes_, precision_}; }
  int lanes() const { return lanes_; }
  int count() const { return static_cast<int>(filled_.size()); }
  int cartesian_count() const { return cartesian_count_; }
  int64_t elements() const { return std::ssize(slots_); }

  const Partition& partition() const { return partition_; }
  int level(int batch) const { return levels_[batch]; }

  // The number of a batch's lanes that are not padding.
  int filled(int batch) const { return filled_[batch]; }

  // The index in the mesh of the element in a slot.
  int64_t element(Slot slot) const {
    return elements_[static_cast<size_t>(slot.batch) * lanes_ + slot.lane];
  }

  // The slots of this rank's elements, in the order of the space-filling curve.
  absl::Span<const Slot> slots() const { return slots_; }

  bool Owns(int64_t element) const {
    return element >= begin_ && element < begin_ + elements();
  }

  // The slot of an element that this rank owns.
  Slot SlotOf(int64_t element) const { return slots_[element - begin_]; }

  // The sources that together hold the neighbours of all lanes of this face.
  absl::Span<const FaceSource> Sources(int batch, int face) const {
    const size_t* range =
        &first_source_[static_cast<size_t>(batch) * faces_ + face];
    return {&sources_[range[0]], range[1] - range[0]};
  }

  absl::Span<const BoundaryPatch> patches() const { return patches_; }
  absl::Span<const BoundaryPatch> Patches(int batch) const {
    return patches().subspan(first_patch_[batch],
                             first_patch_[batch + 1] - first_patch_[batch]);
  }

  // The index of `patch`, which must be a reference into patches().
  int IndexOf(const BoundaryPatch& patch) const {
    return static_cast<int>(&patch - patches_.data());
  }
  // The elements that have a face in the patch, without the padding lanes.
  std::vector<Slot> SlotsOf(const BoundaryPatch& patch) const;
  // The batches that have no neighbour on another rank.
  absl::Span<const int> interior() const { return interior_; }
  // The batches that have a neighbour on another rank, and so need the halos.
  absl::Span<const int> frontier() const { return frontier_; }

  absl::Span<const Peer> peers() const { return peers_; }
  int ghost_batches() const { return ghost_batches_; }
  int outgoing_batches() const { return outgoing_batches_; }

  // The hanging faces of this rank's elements, in batches of their own.
  const HangingFaces& hanging() const { return *hanging_; }

 private:
  struct Ghosts;

  void Fill(const Mesh& mesh, const Levels& levels);
  Ghosts FindPeers(const Mesh& mesh, int ranks);
  void LinkFace(const Mesh& mesh, const Ghosts& ghosts, int batch, int face);

  int lanes_;
  Precision precision_;
  int faces_;
  Partition partition_;
  int64_t begin_;
  int cartesian_count_ = 0;
  int ghost_batches_ = 0;
  int outgoing_batches_ = 0;
  std::vector<int64_t> elements_;
  std::vector<int> filled_;
  std::vector<int> levels_;
  std::vector<Slot> slots_;
  std::vector<FaceSource> sources_;
  std::vector<size_t> first_source_ = {0};
  std::vector<BoundaryPatch> patches_;
  std::vector<size_t> first_patch_ = {0};
  std::vector<int> interior_;
  std::vector<int> frontier_;
  std::vector<Peer> peers_;
  std::unique_ptr<const HangingFaces> hanging_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_STORAGE_BATCHES_H_
