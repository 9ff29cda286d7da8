#include "mesh/storage/batches.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "mesh/parallel/communicator.h"
#include "mesh/parallel/partition.h"
#include "mesh/storage/hanging_faces.h"

namespace nsfr {

namespace {

// Ordering by face first keeps the neighbours of a batch's face side by side.
using FaceName = std::pair<int, int64_t>;

Partition PartitionOf(const Mesh& mesh, const Communicator& ranks,
                      const Levels& levels, const ElementCost& cost) {
  if (mesh.partition() != nullptr) return *mesh.partition();
  return {mesh.size(), ranks, [&](int64_t element) {
            return CostOfGeometry(mesh.CartesianWidths(element).has_value()) *
                   levels.stages[levels.Of(element)] *
                   (cost ? cost(element) : 1);
          }};
}

void SortOnce(std::vector<FaceName>& names) {
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
}

}  // namespace

struct Batches::Ghosts {
  std::map<FaceName, Slot> slots;
};

Batches::Batches(const Mesh& mesh, const Communicator& ranks, Format format,
                 const Levels& levels, const ElementCost& cost)
    : lanes_(format.lanes),
      precision_(format.precision),
      faces_(2 * mesh.dimension()),
      partition_(PartitionOf(mesh, ranks, levels, cost)),
      begin_(partition_.Begin(ranks.rank())) {
  slots_.resize(partition_.Begin(ranks.rank() + 1) - begin_);
  Fill(mesh, levels);

  const Ghosts ghosts = FindPeers(mesh, ranks.size());
  hanging_ = std::make_unique<HangingFaces>(
      mesh, *this, [&](int64_t element, int face) {
        return ghosts.slots.at({face, element});
      });
  for (int batch = 0; batch < count(); ++batch) {
    const auto first = std::ssize(sources_);
    for (int face = 0; face < faces_; ++face) {
      LinkFace(mesh, ghosts, batch, face);
      first_source_.push_back(sources_.size());
    }
    first_patch_.push_back(patches_.size());
    const bool waits = hanging_->Waits(batch) ||
                       std::any_of(sources_.begin() + first, sources_.end(),
                                   [](const auto& from) { return from.ghost; });
    (waits ? frontier_ : interior_).push_back(batch);
  }
}

Batches::~Batches() = default;

std::vector<Slot> Batches::SlotsOf(const BoundaryPatch& patch) const {
  std::vector<Slot> slots;
  for (int lane = 0; lane < filled(patch.batch); ++lane) {
    if ((patch.lanes >> lane & 1) != 0) slots.push_back({patch.batch, lane});
  }
  return slots;
}

// With one level of refinement in a batch, siblings stay side by side in it.
void Batches::Fill(const Mesh& mesh, const Levels& levels) {
  std::map<std::tuple<bool, int, int>, std::vector<int64_t>> kinds;
  for (int64_t element = begin_; Owns(element); ++element)
    kinds[{!mesh.CartesianWidths(element), levels.Of(element),
           mesh.RefinementLevel(element)}]
        .push_back(element);
  for (const auto& [kind, members] : kinds) {
    int lane = 0;
    for (const int64_t element : members) {
      if (lane == 0) {
        elements_.insert(elements_.end(), lanes_, element);
        filled_.push_back(0);
        levels_.push_back(std::get<1>(kind));
      }
      slots_[element - begin_] = {count() - 1, lane};
      elements_[elements_.size() - lanes_ + lane] = element;
      lane = ++filled_.back() % lanes_;
    }
    if (!std::get<0>(kind)) cartesian_count_ = count();
  }
}

Batches::Ghosts Batches::FindPeers(const Mesh& mesh, int ranks) {
  if (ranks == 1) return {};
  struct Shared {
    std::vector<FaceName> ours;
    std::vector<FaceName> theirs;
  };
  std::map<int, Shared> by_rank;
  for (int64_t element = begin_; Owns(element); ++element) {
    for (int face = 0; face < faces_; ++face) {
      ForEachNeighbour(mesh, element, face, [&](const FaceLink& link) {
        if (Owns(link.element)) return;
        Shared& shared = by_rank[partition_.Owner(link.element)];
        shared.ours.emplace_back(face, element);
        shared.theirs.emplace_back(link.face, link.element);
      });
    }
  }
  const auto batches_for = [&](const std::vector<FaceName>& names) {
    return (static_cast<int>(names.size()) + lanes_ - 1) / lanes_;
  };
  Ghosts ghosts;
  for (auto& [rank, shared] : by_rank) {
    SortOnce(shared.ours);
    SortOnce(shared.theirs);
    Peer peer = {rank,
                 ghost_batches_,
                 batches_for(shared.theirs),
                 outgoing_batches_,
                 batches_for(shared.ours),
                 {}};
    for (const auto& [face, element] : shared.ours)
      peer.faces.push_back({SlotOf(element), face});
    for (int i = 0; i < std::ssize(shared.theirs); ++i)
      ghosts.slots[shared.theirs[i]] = {ghost_batches_ + i / lanes_,
                                        i % lanes_};
    ghost_batches_ += peer.ghost_batches;
    outgoing_batches_ += peer.outgoing_batches;
    peers_.push_back(std::move(peer));
  }
  return ghosts;
}

void Batches::LinkFace(const Mesh& mesh, const Ghosts& ghosts, int batch,
                       int face) {
  const auto first_source = std::ssize(sources_);
  const auto first_patch = std::ssize(patches_);
  for (int lane = 0; lane < lanes_; ++lane) {
    FaceLink link = mesh.Link(element({batch, lane}), face);
    if (link.is_hanging())
      link = {.element = element({batch, lane}), .face = face};
    Slot from = {batch, lane};
    const bool ghost = !link.is_boundary() && !Owns(link.element);
    if (ghost) {
      from = ghosts.slots.at({link.face, link.element});
      link.face = 0;
    } else if (!link.is_boundary()) {
      from = SlotOf(link.element);
    } else {
      link.face = face;
      auto patch = std::find_if(
          patches_.begin() + first_patch, patches_.end(),
          [&](const auto& known) { return known.boundary == link.boundary; });
      if (patch == patches_.end()) {
        patch = patches_.insert(patch, {batch, face, link.boundary, 0});
      }
      patch->lanes |= 1 << lane;
    }
    auto source = std::find_if(sources_.begin() + first_source, sources_.end(),
                               [&](const auto& known) {
                                 return known.batch == from.batch &&
                                        known.face == link.face &&
                                        known.orientation == link.orientation &&
                                        known.ghost == ghost &&
                                        known.rotation == link.rotation;
                               });
    if (source == sources_.end()) {
      source = sources_.insert(source, {from.batch,
                                        static_cast<uint8_t>(link.face),
                                        static_cast<uint8_t>(link.orientation),
                                        ghost,
                                        static_cast<uint8_t>(link.rotation),
                                        0,
                                        {}});
    }
    source->lanes |= 1 << lane;
    source->from_lane[lane] = static_cast<uint8_t>(from.lane);
  }
}

}  // namespace nsfr
