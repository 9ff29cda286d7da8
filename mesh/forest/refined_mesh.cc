#include "mesh/forest/refined_mesh.h"

#include <algorithm>
#include <utility>

#include "basis/defect.h"
#include "mesh/storage/batches.h"

namespace nsfr {

RefinedMesh::RefinedMesh(std::shared_ptr<Roots> roots, ForestSharing sharing,
                         Leaves leaves, const LeafCost& cost)
    : roots_(std::move(roots)),
      sharing_(std::move(sharing)),
      dimension_(roots_->mesh().dimension()),
      partition_(Repartition(
          dimension_, ranks(),
          [&](int64_t i) {
            return CostOfGeometry((*roots_)[leaves[i].root]->is_cartesian()) *
                   (cost ? cost(i) : 1);
          },
          leaves)),
      first_element_(partition_.Begin(ranks().rank())),
      own_count_(static_cast<int>(leaves.size())) {
  ListLeavesToSend(leaves);
  ExchangeGhosts(std::move(leaves));
  HoldRoots();

  const int faces = 2 * dimension_;
  links_.reserve(known_.size() * (faces + 1));
  first_link_.reserve(known_.size() * faces + 1);
  uint64_t curved = 0;
  for (int index = 0; index < std::ssize(known_); ++index) {
    const bool is_own = index >= first_own_ && index < first_own_ + own_count_;
    if (is_own && !root_of_[index]->is_cartesian()) ++curved;
    finest_level_ = std::max(finest_level_, known_[index].level);
    for (int face = 0; face < faces; ++face) {
      if (is_own || sharing_.is_replicated) LinkFace(index, face);
      first_link_.push_back(static_cast<uint32_t>(links_.size()));
    }
  }
  std::array<double, 3> most = {has_hanging_faces_ ? 1.0 : 0.0,
                                is_balanced_ ? 0.0 : 1.0, 1.0 * finest_level_};
  ranks().Max(absl::MakeSpan(most));
  has_hanging_faces_ = most[0] > 0;
  is_balanced_ = most[1] == 0;
  finest_level_ = static_cast<int>(most[2]);
  curved_fraction_ = static_cast<double>(ranks().WrappingSum(curved)) /
                     static_cast<double>(partition_.cuts().back());
}

int RefinedMesh::OwnerAt(const Position& position) const {
  return static_cast<int>(std::ranges::upper_bound(first_positions_, position) -
                          first_positions_.begin()) -
         1;
}

// A leaf goes to each rank that owns any of the octants of its own size beside
// it. Those include the owners of all its neighbours.
void RefinedMesh::ListLeavesToSend(const Leaves& leaves) {
  struct First {
    int64_t root;
    uint64_t corner;
  };
  const First first = leaves.empty() ? First{roots().size(), 0}
                                     : First{leaves[0].root, leaves[0].corner};
  for (const auto [root, corner] :
       ranks().Gather(std::vector{first}, /*to_all=*/true))
    first_positions_.emplace_back(root, corner);
  for (int rank = ranks().size() - 2; rank >= 0; --rank)
    first_positions_[rank] =
        std::min(first_positions_[rank], first_positions_[rank + 1]);

  sent_.resize(ranks().size());
  const Root* root = nullptr;
  for (int i = 0; ranks().size() > 1 && i < own_count_; ++i) {
    const Octant& leaf = leaves[i];
    if (i == 0 || leaf.root != leaves[i - 1].root)
      root = (*roots_)[leaf.root].get();
    const auto send = [&](int lowest, int highest) {
      for (int rank = lowest; rank <= highest; ++rank) {
        if (rank != ranks().rank() &&
            (sent_[rank].empty() || sent_[rank].back() != i))
          sent_[rank].push_back(i);
      }
    };
    if (sharing_.is_replicated) send(0, ranks().size() - 1);
    for (int face = 0; face < 2 * dimension_; ++face) {
      if (leaf.TouchesRootFace(face) && root->link(face).is_boundary())
        continue;
      const Octant other = leaf.Across(face, root->link(face));
      send(OwnerAt(other.position()), OwnerAt(other.LastPosition()));
    }
  }
}

void RefinedMesh::ExchangeGhosts(Leaves leaves) {
  struct Record {
    Octant leaf;
    int64_t element;
    int64_t file_index;
  };
  const std::vector<int64_t> indices = FileIndices(*roots_, ranks(), leaves);
  const auto record_of = [&](int i) {
    return Record{leaves[i], first_element_ + i, indices[i]};
  };
  std::vector<std::vector<Record>> lists(ranks().size());
  for (int rank = 0; rank < ranks().size(); ++rank)
    std::ranges::transform(sent_[rank], std::back_inserter(lists[rank]),
                           record_of);
  lists = ranks().ExchangeLists(std::move(lists));

  size_t count = own_count_;
  for (const std::vector<Record>& list : lists) count += list.size();
  known_.reserve(count);
  elements_.reserve(count);
  file_indices_.reserve(count);
  const auto append = [&](const Record& record) {
    known_.push_back(record.leaf);
    elements_.push_back(record.element);
    file_indices_.push_back(record.file_index);
  };
  for (int rank = 0; rank < ranks().size(); ++rank) {
    std::ranges::for_each(lists[rank], append);
    if (rank != ranks().rank()) continue;
    first_own_ = static_cast<int>(known_.size());
    for (int i = 0; i < own_count_; ++i) append(record_of(i));
  }
}

void RefinedMesh::HoldRoots() {
  root_of_.reserve(known_.size());
  for (size_t i = 0; i < known_.size(); ++i) {
    if (i == 0 || known_[i].root != known_[i - 1].root)
      held_roots_.push_back((*roots_)[known_[i].root]);
    root_of_.push_back(held_roots_.back().get());
  }
  roots_->DropUnused();
}

// Most neighbours are near on the curve, so the search widens from `near`.
int RefinedMesh::Find(const Octant& octant, int near) const {
  const Position wanted = octant.position();
  const int count = static_cast<int>(known_.size());
  int low = near;
  int high = near + 1;
  for (int step = 1; low > 0 && wanted < known_[low].position(); step *= 2)
    high = std::exchange(low, std::max(low - step, 0));
  for (int step = 1; high < count && known_[high].position() <= wanted;
       step *= 2)
    low = std::exchange(high, std::min(high + step, count));
  return static_cast<int>(
      std::ranges::upper_bound(known_.begin() + low + 1, known_.begin() + high,
                               wanted, {}, &Octant::position) -
      known_.begin() - 1);
}

void RefinedMesh::LinkFace(int index, int face) {
  const Octant& leaf = known_[index];
  const FaceLink& of_root = root_of_[index]->link(face);
  PackedLink link = {-1, -1, static_cast<uint8_t>(face ^ 1), 0, 0, -1, false};
  if (leaf.TouchesRootFace(face)) {
    link.boundary = of_root.boundary;
    link.face = static_cast<uint8_t>(of_root.face);
    link.orientation = static_cast<uint8_t>(of_root.orientation);
    link.rotation = static_cast<uint8_t>(of_root.rotation);
    if (of_root.is_boundary()) return links_.push_back(link);
  }

  // A ghost at the corner of `across` may be missing, but not one at the face.
  const Octant across = leaf.Across(face, of_root);
  const auto find_part = [&](int part, int near) {
    return Find(leaf.level == kMaxLevel
                    ? across
                    : leaf.Child(ChildAtFace(face, part)).Across(face, of_root),
                near);
  };
  link.other = find_part(0, index);
  const int step = known_[link.other].level - leaf.level;
  is_balanced_ &= std::abs(step) <= 1;
  link.is_hanging = step != 0 && dimension_ > 1;
  has_hanging_faces_ |= link.is_hanging;
  if (link.is_hanging && step < 0)
    link.part =
        static_cast<int8_t>(PartOfChild(link.face, across.child_index()));
  links_.push_back(link);
  for (int part = 1; step > 0 && part < 1 << (dimension_ - 1); ++part) {
    link.other = find_part(part, link.other);
    links_.push_back(link);
  }
}

int RefinedMesh::KnownIndex(int64_t element) const {
  if (const int64_t own = element - first_element_;
      own >= 0 && own < own_count_)
    return first_own_ + static_cast<int>(own);
  const auto found = std::ranges::lower_bound(elements_, element);
  if (found == elements_.end() || *found != element)
    Defect("a rank asks about a leaf that it does not hold");
  return static_cast<int>(found - elements_.begin());
}

FaceLink RefinedMesh::LinkToPart(int64_t element, int face, int part) const {
  const uint32_t* range =
      &first_link_[static_cast<size_t>(KnownIndex(element)) * 2 * dimension_ +
                   face];
  if (range[0] + part >= range[1])
    Defect("a rank asks about a link that it lacks");
  const PackedLink& link = links_[range[0] + part];
  return {.element = link.other < 0 ? -1 : elements_[link.other],
          .face = link.face,
          .orientation = link.orientation,
          .boundary = link.boundary,
          .rotation = link.rotation,
          .split = link.is_hanging ? 2 * dimension_ - 3 : 0,
          .part = link.part};
}

std::vector<int8_t> RefinedMesh::GreatestOfNeighbours(
    absl::Span<const int8_t> values) const {
  std::vector<std::vector<int8_t>> lists(ranks().size());
  for (int rank = 0; rank < ranks().size(); ++rank) {
    for (const int i : sent_[rank]) lists[rank].push_back(values[i]);
  }
  lists[ranks().rank()].assign(values.begin(), values.end());
  const std::vector<int8_t> of_known =
      Concatenated(ranks().ExchangeLists(std::move(lists)));

  const size_t faces = 2 * dimension_;
  std::vector<int8_t> greatest(own_count_, INT8_MIN);
  for (int i = 0; i < own_count_; ++i) {
    const uint32_t* range = &first_link_[(first_own_ + i) * faces];
    for (uint32_t at = range[0]; at < range[faces]; ++at) {
      if (links_[at].other >= 0)
        greatest[i] = std::max(greatest[i], of_known[links_[at].other]);
    }
  }
  return greatest;
}

std::optional<Point> RefinedMesh::CartesianWidths(int64_t element) const {
  const int index = KnownIndex(element);
  return root_of_[index]->CartesianWidths(known_[index]);
}

std::vector<double> RefinedMesh::Coordinates(
    int64_t element, absl::Span<const double> points) const {
  const int index = KnownIndex(element);
  return root_of_[index]->Coordinates(known_[index], points);
}

std::optional<double> RefinedMesh::ExactVolume(int64_t element) const {
  const int index = KnownIndex(element);
  return root_of_[index]->ExactVolume(known_[index]);
}

}  // namespace nsfr
