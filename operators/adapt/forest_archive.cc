#include "operators/adapt/forest_archive.h"

#include <algorithm>
#include <limits>

#include "operators/adapt/family_transfer.h"

namespace nsfr {

namespace {

// A thread copies so many leaves in a row, which share their cache lines.
constexpr int kLeavesAtOnce = 128;

size_t RowSize(const Field& field) {
  return field.batch_size() / field.lanes();
}

// The values of a field other than the state, on the `count` elements that
// replace those of `before`.
std::vector<double> Transferred(const ReferenceElement& element,
                                const Halves& halves, const SavedField& saved,
                                absl::Span<const double> before, int count) {
  const int components = saved.field->components();
  std::vector<double> after;
  if (RowSize(*saved.field) == static_cast<size_t>(components)) {
    after.assign(count * components, -std::numeric_limits<double>::infinity());
    for (size_t i = 0; i < std::max(before.size(), after.size()); ++i)
      after[i % after.size()] =
          std::max(after[i % after.size()], before[i % before.size()]);
    return after;
  }
  if (count == 1)
    after = ToParent(halves, element.dimension, components, before);
  for (int child = 0; count > 1 && child < count; ++child)
    std::ranges::copy(
        ToChild(halves, element.dimension, components, child, before),
        std::back_inserter(after));
  for (const int component : saved.nonnegative)
    KeepSign(element.weights, components, component, before,
             absl::MakeSpan(after));
  return after;
}

}  // namespace

ForestArchive::ForestArchive(const Space& space, const RefinedMesh& mesh,
                             const RefinedMesh& next,
                             const std::vector<SavedField>& fields)
    : next_(next) {
  const Communicator& ranks = space.ranks();
  const absl::Span<const Octant> leaves = mesh.own();
  // The owners rise along the curve, so each gets a range of the leaves.
  std::vector<int> cuts(ranks.size() + 1);
  for (int rank = 0; rank <= ranks.size(); ++rank)
    cuts[rank] = static_cast<int>(
        std::ranges::partition_point(
            leaves,
            [&](const Octant& leaf) { return next.OwnerOf(leaf) < rank; }) -
        leaves.begin());
  const auto send = [&]<class Plain>(size_t size, Plain /*type*/, auto write) {
    std::vector<std::vector<Plain>> lists(ranks.size());
    for (int rank = 0; rank < ranks.size(); ++rank) {
      const int count = cuts[rank + 1] - cuts[rank];
      lists[rank].resize(count * size);
      space.Share((count + kLeavesAtOnce - 1) / kLeavesAtOnce,
                  [&](int chunk, int /*thread*/) {
                    for (int i = chunk * kLeavesAtOnce;
                         i < std::min((chunk + 1) * kLeavesAtOnce, count); ++i)
                      write(cuts[rank] + i, &lists[rank][i * size]);
                  });
    }
    return Concatenated(ranks.ExchangeLists(std::move(lists)));
  };

  const absl::Span<const Slot> slots = space.batches().slots();
  const int nodes = space.element().nodes;
  if (mesh.CurvedFraction() > 0) {
    masses_ = send(nodes, 0.0, [&](int i, double* to) {
      for (int node = 0; node < nodes; ++node)
        to[node] = space.Mass(slots[i], node);
    });
  }
  for (const SavedField& saved : fields) {
    fields_[saved.name] = saved.rows != nullptr
                              ? ArchiveFaces(mesh, saved)
                              : Archived{send(RowSize(*saved.field), 0.0,
                                              [&](int i, double* to) {
                                                saved.field->Read(slots[i], to);
                                              }),
                                         {}};
  }

  const Leaves arrived =
      send(1, Octant(), [&](int i, Octant* to) { *to = leaves[i]; });
  const int children = 1 << mesh.dimension();
  for (int old = 0, i = 0; i < std::ssize(next.own());) {
    const int step = next.own()[i].level - arrived[old].level;
    const Match match = {old, step < 0 ? children : 1, i,
                         step > 0 ? children : 1};
    (step == 0 ? kept_ : changed_).push_back(match);
    old += match.old_count;
    i += match.count;
  }
}

ForestArchive::Archived ForestArchive::ArchiveFaces(
    const RefinedMesh& mesh, const SavedField& saved) const {
  struct Face {
    Octant leaf;
    int64_t face;
  };
  const Communicator& ranks = mesh.ranks();
  std::vector<std::vector<Face>> faces(ranks.size());
  std::vector<std::vector<double>> values(ranks.size());
  for (size_t i = 0; i < saved.rows->own.size(); ++i) {
    const auto [element, face] = saved.rows->faces[i];
    const Octant& leaf = mesh.own()[element - mesh.first_element()];
    const int owner = next_.OwnerOf(leaf);
    faces[owner].push_back({leaf, face});
    std::ranges::copy(saved.field->Get(saved.rows->own[i].second),
                      std::back_inserter(values[owner]));
  }
  Archived archived = {Concatenated(ranks.ExchangeLists(std::move(values))),
                       {}};
  for (const auto& [leaf, face] :
       Concatenated(ranks.ExchangeLists(std::move(faces))))
    archived.faces.emplace(FaceKey(leaf.root, leaf.corner, leaf.level, face),
                           archived.faces.size());
  return archived;
}

void ForestArchive::RestoreFaces(const Space& space, const SavedField& saved,
                                 const Archived& archived) const {
  const Halves halves(space.element().basis);
  const int dimension = space.element().dimension - 1;
  const int components = saved.field->components();
  const size_t size = RowSize(*saved.field);
  for (size_t i = 0; i < saved.rows->own.size(); ++i) {
    const int face = saved.rows->faces[i].second;
    const Octant& leaf =
        next_.own()[saved.rows->faces[i].first - next_.first_element()];
    const auto values_of =
        [&](const Octant& octant) -> absl::Span<const double> {
      const auto found =
          archived.faces.find({octant.root, octant.corner, octant.level, face});
      if (found == archived.faces.end()) return {};
      return {&archived.values[found->second * size], size};
    };
    const Slot slot = saved.rows->own[i].second;
    if (const auto same = values_of(leaf); !same.empty()) {
      saved.field->Set(slot, same);
    } else if (leaf.level > 0 && !values_of(leaf.Parent()).empty()) {
      saved.field->Set(slot, ToChild(halves, dimension, components,
                                     PartOfChild(face, leaf.child_index()),
                                     values_of(leaf.Parent())));
    } else {
      std::vector<double> parts;
      for (int part = 0; part < 1 << dimension; ++part)
        std::ranges::copy(values_of(leaf.Child(ChildAtFace(face, part))),
                          std::back_inserter(parts));
      saved.field->Set(slot, ToParent(halves, dimension, components, parts));
    }
  }
}

std::vector<double> ForestArchive::OldMasses(const Space& space,
                                             const Match& match) const {
  const size_t nodes = space.element().nodes;
  if (!masses_.empty()) {
    const double* first = &masses_[match.old_first * nodes];
    return {first, first + match.old_count * nodes};
  }
  std::vector<double> masses(match.old_count * nodes);
  for (size_t i = 0; i < masses.size(); ++i)
    masses[i] = space.Mass(space.batches().slots()[match.first],
                           static_cast<int>(i % nodes)) *
                match.count / match.old_count;
  return masses;
}

void ForestArchive::Restore(const Space& space, const SavedField& saved) {
  const Archived archived = std::move(fields_.extract(saved.name).mapped());
  if (saved.rows != nullptr) return RestoreFaces(space, saved, archived);
  Field& field = *saved.field;
  const size_t size = RowSize(field);
  const absl::Span<const Slot> slots = space.batches().slots();
  const auto old_values = [&](const Match& match) {
    return absl::MakeConstSpan(&archived.values[match.old_first * size],
                               match.old_count * size);
  };
  const int kept = static_cast<int>(kept_.size());
  space.Share((kept + kLeavesAtOnce - 1) / kLeavesAtOnce,
              [&](int chunk, int /*thread*/) {
                for (const Match& match : absl::MakeSpan(kept_).subspan(
                         chunk * kLeavesAtOnce, kLeavesAtOnce))
                  field.Set(slots[match.first], old_values(match));
              });

  const ReferenceElement& element = space.element();
  const StateTransfer transfer(element);
  space.Share(
      static_cast<int>(changed_.size()), [&](int index, int /*thread*/) {
        const Match& match = changed_[index];
        std::vector<double> values;
        if (saved.transfer == Transfer::kState) {
          std::vector<double> masses;
          for (const Slot slot : slots.subspan(match.first, match.count)) {
            for (int node = 0; node < element.nodes; ++node)
              masses.push_back(space.Mass(slot, node));
          }
          values = transfer.Apply({old_values(match), OldMasses(space, match)},
                                  masses);
        } else {
          values = Transferred(element, transfer.halves(), saved,
                               old_values(match), match.count);
        }
        for (int i = 0; i < match.count; ++i)
          field.Set(slots[match.first + i], {&values[i * size], size});
      });
  space.FillPadding(field);
}

EarlierMetrics MetricsToKeep(const Space& space, const RefinedMesh& mesh,
                             const RefinedMesh& next) {
  return {&space.metrics(), [&](int64_t element) -> std::optional<Slot> {
            const Octant& leaf = next.own()[element - next.first_element()];
            const absl::Span<const Octant> leaves = mesh.own();
            const auto found = std::ranges::lower_bound(leaves, leaf.position(),
                                                        {}, &Octant::position);
            if (found == leaves.end() || *found != leaf) return std::nullopt;
            return space.batches().slots()[found - leaves.begin()];
          }};
}

}  // namespace nsfr
