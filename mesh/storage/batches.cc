#include "mesh/storage/batches.h"

#include <algorithm>
#include <map>
#include <utility>

#include "mesh/parallel/communicator.h"
#include "mesh/parallel/partition.h"

namespace nsfr {

namespace {

// Of a stage, as the benchmarks measure it.
constexpr int kCartesianCost = 4;
constexpr int kCurvedCost = 5;

// Ordering by face first keeps the neighbours of a batch's face side by side.
using FaceName = std::pair<int, int64_t>;

}  // namespace

struct Batches::Ghosts {
  std::map<FaceName, Slot> slots;
};

Batches::Batches(const Mesh& mesh, const Communicator& ranks, Format format,
                 const Levels& levels, const ElementCost& cost)
    : lanes_(format.lanes),
      precision_(format.precision),
      faces_(2 * mesh.dimension()),
      partition_(mesh.size(), ranks,
                 [&](int64_t element) {
                   return (mesh.CartesianWidths(element) ? kCartesianCost
                                                         : kCurvedCost) *
                          levels.stages[levels.Of(element)] *
                          (cost ? cost(element) : 1);
                 }),
      begin_(partition_.Begin(ranks.rank())) {
  slots_.resize(partition_.Begin(ranks.rank() + 1) - begin_);
  for (const bool cartesian : {true, false}) {
    for (int level = 0; level < std::ssize(levels.stages); ++level)
      Fill(mesh, cartesian, levels, level);
    if (cartesian) cartesian_count_ = count();
  }

  const Ghosts ghosts = FindPeers(mesh, ranks.size());
  for (int batch = 0; batch < count(); ++batch) {
    const auto first = std::ssize(sources_);
    for (int face = 0; face < faces_; ++face) {
      LinkFace(mesh, ghosts, batch, face);
      first_source_.push_back(sources_.size());
    }
    first_patch_.push_back(patches_.size());
    const bool waits = std::any_of(sources_.begin() + first, sources_.end(),
                                   [](const auto& from) { return from.ghost; });
    (waits ? frontier_ : interior_).push_back(batch);
  }
}

std::vector<Slot> Batches::SlotsOf(const BoundaryPatch& patch) const {
  std::vector<Slot> slots;
  for (int lane = 0; lane < filled(patch.batch); ++lane) {
    if ((patch.lanes >> lane & 1) != 0) slots.push_back({patch.batch, lane});
  }
  return slots;
}

void Batches::Fill(const Mesh& mesh, bool cartesian, const Levels& levels,
                   int level) {
  int lane = 0;
  for (int64_t element = begin_; Owns(element); ++element) {
    if (levels.Of(element) != level ||
        mesh.CartesianWidths(element).has_value() != cartesian)
      continue;
    if (lane == 0) {
      elements_.insert(elements_.end(), lanes_, element);
      filled_.push_back(0);
      levels_.push_back(level);
    }
    slots_[element - begin_] = {count() - 1, lane};
    elements_[elements_.size() - lanes_ + lane] = element;
    lane = ++filled_.back() % lanes_;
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
      const FaceLink link = mesh.Link(element, face);
      if (link.is_boundary() || Owns(link.element)) continue;
      Shared& shared = by_rank[partition_.Owner(link.element)];
      shared.ours.emplace_back(face, element);
      shared.theirs.emplace_back(link.face, link.element);
    }
  }
  Ghosts ghosts;
  for (auto& [rank, shared] : by_rank) {
    std::sort(shared.ours.begin(), shared.ours.end());
    std::sort(shared.theirs.begin(), shared.theirs.end());
    const int faces = static_cast<int>(shared.ours.size());
    Peer peer = {rank, ghost_batches_, (faces + lanes_ - 1) / lanes_, {}};
    for (int i = 0; i < faces; ++i) {
      const auto [face, element] = shared.ours[i];
      peer.faces.push_back({slots_[element - begin_], face});
      ghosts.slots[shared.theirs[i]] = {ghost_batches_ + i / lanes_,
                                        i % lanes_};
    }
    ghost_batches_ += peer.ghost_batches;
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
    Slot from = {batch, lane};
    const bool ghost = !link.is_boundary() && !Owns(link.element);
    if (ghost) {
      from = ghosts.slots.at({link.face, link.element});
      link.face = 0;
    } else if (!link.is_boundary()) {
      from = slots_[link.element - begin_];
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
