#include "mesh/storage/hanging_faces.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "absl/container/flat_hash_map.h"
#include "mesh/face_numbering.h"
#include "mesh/rotation.h"

namespace nsfr {

namespace {

// Collects each hanging face once, from whichever side it is first met.
class HangingFaceList {
 public:
  HangingFaceList(const Mesh& mesh, const Batches& batches,
                  HangingFaces::GhostSlot ghost_slot)
      : mesh_(mesh), batches_(batches), ghost_slot_(ghost_slot) {}

  // Returns the index of the hanging face that has this side.
  int Include(int64_t element, int face, const FaceLink& link) {
    const int64_t large = link.is_large() ? element : link.element;
    const int large_face = link.is_large() ? face : link.face;
    const auto [entry, is_new] =
        indices_.try_emplace(large * 6 + large_face, faces.size());
    if (is_new) {
      splits.push_back(link.split);
      faces.emplace_back()[0] =
          SideOf({.element = large, .face = large_face}, 0);
    }
    HangingFace& sides = faces[entry->second];
    if (!batches_.Owns(large)) {
      sides[1 + link.part] =
          SideOf({.element = element,
                  .face = face,
                  .orientation = InverseOrientation(link.orientation),
                  .rotation = InverseRotation(link.rotation),
                  .split = link.split},
                 link.part);
      if (is_new)
        std::fill(sides.begin() + 1, sides.end(), sides[1 + link.part]);
    } else if (is_new) {
      for (int part = 0; part < PartCount(link.split); ++part)
        sides[1 + part] =
            SideOf(mesh_.LinkToPart(large, large_face, part), part);
    }
    return entry->second;
  }

  std::vector<HangingFace> faces;
  std::vector<int> splits;

 private:
  HangingSide SideOf(const FaceLink& link, int part) const {
    const bool own = batches_.Owns(link.element);
    return {link.element,
            own ? batches_.SlotOf(link.element)
                : ghost_slot_(link.element, link.face),
            !own,
            static_cast<uint8_t>(link.face),
            static_cast<uint8_t>(link.orientation),
            static_cast<uint8_t>(link.rotation),
            static_cast<uint8_t>(link.split == 2 ? 2 * part : part)};
  }

  const Mesh& mesh_;
  const Batches& batches_;
  HangingFaces::GhostSlot ghost_slot_;
  absl::flat_hash_map<int64_t, int> indices_;
};

}  // namespace

HangingFaces::HangingFaces(const Mesh& mesh, const Batches& batches,
                           GhostSlot ghost_slot)
    : lanes_(batches.lanes()), element_faces_(2 * mesh.dimension()) {
  if (!mesh.has_hanging_faces()) return;
  HangingFaceList list(mesh, batches, ghost_slot);
  first_lane_.push_back(0);
  for (int batch = 0; batch < batches.count(); ++batch) {
    for (int face = 0; face < element_faces_; ++face) {
      for (int lane = 0; lane < lanes_; ++lane) {
        const int64_t element = batches.element({batch, lane});
        const FaceLink link = mesh.Link(element, face);
        // Until the faces are batched, the index in the list stands for a slot.
        if (link.is_hanging())
          hanging_lanes_.push_back(
              {lane, {list.Include(element, face, link), 0}, 1 + link.part});
      }
      first_lane_.push_back(hanging_lanes_.size());
    }
  }

  std::map<std::pair<bool, int>, std::vector<int>> kinds;
  for (int i = 0; i < std::ssize(list.faces); ++i)
    kinds[{std::ranges::any_of(list.faces[i], &HangingSide::ghost),
           list.splits[i]}]
        .push_back(i);
  std::vector<Slot> slots(list.faces.size());
  for (const auto& [kind, members] : kinds) {
    for (int i = 0; i < std::ssize(members); ++i) {
      const int lane = i % lanes_;
      if (lane == 0) {
        faces_.insert(faces_.end(), lanes_, list.faces[members[i]]);
        splits_.push_back(kind.second);
      }
      faces_[faces_.size() - lanes_ + lane] = list.faces[members[i]];
      slots[members[i]] = {count() - 1, lane};
    }
    if (!kind.first) interior_count_ = count();
  }
  for (HangingLane& lane : hanging_lanes_)
    lane.hanging = slots[lane.hanging.batch];
}

absl::Span<const HangingLane> HangingFaces::Lanes(int element_batch) const {
  if (first_lane_.empty()) return {};
  const size_t* range =
      &first_lane_[static_cast<size_t>(element_batch) * element_faces_];
  return absl::MakeSpan(hanging_lanes_)
      .subspan(range[0], range[element_faces_] - range[0]);
}

bool HangingFaces::Waits(int element_batch) const {
  return std::ranges::any_of(Lanes(element_batch),
                             [&](const HangingLane& lane) {
                               return lane.hanging.batch >= interior_count_;
                             });
}

}  // namespace nsfr
