// One rank's hanging faces, grouped so that each SIMD lane holds one.
#ifndef NSFR_MESH_STORAGE_HANGING_FACES_H_
#define NSFR_MESH_STORAGE_HANGING_FACES_H_

#include <array>

#include <vector>

#include "absl/functional/function_ref.h"
#include "mesh/storage/batches.h"

namespace nsfr {

// One of the faces that meet at a hanging face.
struct HangingSide {
  int64_t element;
  // Where its values are: in this rank's batches, or in the ghost batches.
  Slot slot;
  bool ghost;
  uint8_t face;
  // As the large face's FaceLink to this one has them. Zero on the large face.
  uint8_t orientation;
  uint8_t rotation;
  // Bit 0 is set if a small face covers the upper half of the large one's first
  // axis, and bit 1 the same for its second.
  uint8_t halves;
};

// The large face and then the small ones, in the order of their parts. A rank
// that lacks the large element has no use for the small faces of other ranks,
// and repeats one of its own in their places.
using HangingFace = std::array<HangingSide, 5>;

// One face of one lane of a batch of elements, which is a side of a hanging
// face.
struct HangingLane {
  int lane;
  Slot hanging;  // The batch and the lane of the hanging face.
  int side;      // An index into that HangingFace.
};

// Lists every hanging face that touches an element of this rank. Each of the
// ranks that share one computes it for itself. A padding lane repeats the first
// lane of its batch.
class HangingFaces {
 public:
  // The slot of an element's face in the ghost batches.
  using GhostSlot = absl::FunctionRef<Slot(int64_t element, int face)>;

  // `batches` need only have its elements.
  HangingFaces(const Mesh& mesh, const Batches& batches, GhostSlot ghost_slot);

  // The number of batches. The first interior_count() have no ghost side.
  int count() const { return static_cast<int>(splits_.size()); }
  int interior_count() const { return interior_count_; }

  // The FaceLink::split that all the faces of a batch share.
  int split(int batch) const { return splits_[batch]; }

  const HangingFace& face(Slot slot) const {
    return faces_[static_cast<size_t>(slot.batch) * lanes_ + slot.lane];
  }
  const HangingSide& side(const HangingLane& lane) const {
    return face(lane.hanging)[lane.side];
  }

  // The lanes that hang on one face of a batch of elements.
  absl::Span<const HangingLane> Lanes(int element_batch, int face) const {
    if (first_lane_.empty()) return {};
    const size_t* range =
        &first_lane_[static_cast<size_t>(element_batch) * element_faces_ +
                     face];
    return absl::MakeSpan(hanging_lanes_)
        .subspan(range[0], range[1] - range[0]);
  }

  // The lanes that hang on any face of a batch of elements.
  absl::Span<const HangingLane> Lanes(int element_batch) const;

  // Whether a batch of elements has a hanging face with a ghost side.
  bool Waits(int element_batch) const;

 private:
  int lanes_;
  int element_faces_;
  int interior_count_ = 0;
  std::vector<int> splits_;
  std::vector<HangingFace> faces_;
  std::vector<HangingLane> hanging_lanes_;
  std::vector<size_t> first_lane_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_STORAGE_HANGING_FACES_H_
