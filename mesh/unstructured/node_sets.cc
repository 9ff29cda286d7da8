#include "mesh/unstructured/node_sets.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "absl/strings/str_cat.h"

namespace nsfr {

namespace {

constexpr double kDegree = std::numbers::pi / 180;
// Two faces whose normals differ by more than this meet at a sharp edge.
constexpr double kFeatureAngle = 30 * kDegree;
// The normals decide between two sets only by more than this.
constexpr double kDecisiveAngle = 5 * kDegree;

using Indices = std::vector<int>;

// For each face, those that share an edge with it, or in 2D a corner.
std::vector<Indices> Neighbours(absl::Span<const OuterFace> faces) {
  absl::flat_hash_map<std::pair<int64_t, int64_t>, Indices> faces_of_edge;
  std::vector<Indices> neighbours(faces.size());
  for (int face = 0; face < std::ssize(faces); ++face) {
    const std::vector<int64_t>& corners = faces[face].corners;
    const size_t count = corners.size();
    for (size_t i = 0; i < count; ++i) {
      Indices& others = faces_of_edge[std::minmax(
          corners[i], corners[count == 2 ? i : (i + 1) % count])];
      for (const int other : others) {
        neighbours[face].push_back(other);
        neighbours[other].push_back(face);
      }
      others.push_back(face);
    }
  }
  return neighbours;
}

class Assigner {
 public:
  Assigner(absl::Span<const OuterFace> faces, absl::Span<const NamedNodes> sets)
      : faces_(faces), neighbours_(Neighbours(faces)), claims_(faces.size()) {
    absl::flat_hash_map<int64_t, Indices> faces_of_first_corner;
    for (int face = 0; face < std::ssize(faces); ++face)
      faces_of_first_corner[faces[face].corners[0]].push_back(face);
    std::vector<Indices> members(sets.size());
    for (int set = 0; set < std::ssize(sets); ++set) {
      const Nodes& nodes =
          nodes_.emplace_back(sets[set].nodes.begin(), sets[set].nodes.end());
      for (const int64_t node : nodes) {
        const auto found = faces_of_first_corner.find(node);
        if (found == faces_of_first_corner.end()) continue;
        for (const int face : found->second) {
          if (!HasAll(nodes, faces[face].corners)) continue;
          claims_[face][set] = Claim::kUnseen;
          members[set].push_back(face);
        }
      }
      std::ranges::sort(members[set]);
    }
    for (int set = 0; set < std::ssize(sets); ++set) Judge(set, members[set]);
  }

  Membership Assign(int face) {
    Claim strongest = Claim::kRedundant;
    for (const auto& [set, claim] : claims_[face])
      strongest = std::max(strongest, claim);
    Indices sets;
    for (const auto& [set, claim] : claims_[face]) {
      if (claim == strongest) sets.push_back(set);
    }
    if (sets.empty()) return {};
    std::ranges::stable_sort(sets, {},
                             [&](int set) { return nodes_[set].size(); });
    Membership membership = {{sets[0]}, strongest == Claim::kEssential};
    for (const int other : absl::MakeSpan(sets).subspan(1)) {
      const int best = membership.sets[0];
      if (IsSubset(best, other)) {
        if (IsSubset(other, best)) membership.sets.push_back(other);
        continue;
      }
      const double lead =
          LeastAngle(face, other, best) - LeastAngle(face, best, other);
      if (lead < -kDecisiveAngle) {
        membership.sets = {other};
        membership.rival = -1;
      } else if (lead <= kDecisiveAngle) {
        membership.rival = other;
      }
    }
    return membership;
  }

 private:
  using Nodes = absl::flat_hash_set<int64_t>;

  // The claim of a set on a face whose corners it has, from weak to strong.
  enum class Claim : uint8_t {
    kUnseen,
    kSpurious,   // Redundant, and part of a smooth surface that is in no set.
    kRedundant,  // The set's other patches account for all its nodes.
    kEssential
  };

  // Faces of one set, with no sharp edge between them.
  struct Patch {
    Indices faces;
    Nodes nodes = {};
    bool continues_unnamed = false;
  };

  static bool HasAll(const Nodes& nodes, const auto& some) {
    return std::ranges::all_of(
        some, [&](int64_t node) { return nodes.contains(node); });
  }

  bool IsSubset(int set, int of) {
    const auto [entry, is_new] = subsets_.try_emplace({set, of});
    if (is_new) entry->second = HasAll(nodes_[of], nodes_[set]);
    return entry->second;
  }

  double Angle(int a, int b) const {
    return std::acos(
        std::clamp(Inner(faces_[a].normal, faces_[b].normal), -1.0, 1.0));
  }

  // To the neighbours that `set` may have and `other` may not.
  double LeastAngle(int face, int set, int other) const {
    double least = std::numbers::pi;
    for (const int next : neighbours_[face]) {
      if (claims_[next].contains(set) && !claims_[next].contains(other))
        least = std::min(least, Angle(face, next));
    }
    return least;
  }

  // Leaves the claims on the patch essential.
  Patch Grow(int set, int seed) {
    Patch patch = {{seed}};
    claims_[seed][set] = Claim::kEssential;
    for (size_t i = 0; i < patch.faces.size(); ++i) {
      const int face = patch.faces[i];
      patch.nodes.insert(faces_[face].corners.begin(),
                         faces_[face].corners.end());
      for (const int next : neighbours_[face]) {
        if (!(Angle(face, next) < kFeatureAngle)) continue;
        patch.continues_unnamed |= claims_[next].empty();
        const auto claim = claims_[next].find(set);
        if (claim == claims_[next].end() || claim->second != Claim::kUnseen)
          continue;
        claim->second = Claim::kEssential;
        patch.faces.push_back(next);
      }
    }
    return patch;
  }

  void Judge(int set, const Indices& members) {
    std::vector<Patch> patches;
    absl::flat_hash_map<int64_t, int> patches_of_node;
    for (const int face : members) {
      if (claims_[face][set] != Claim::kUnseen) continue;
      for (const int64_t node : patches.emplace_back(Grow(set, face)).nodes)
        ++patches_of_node[node];
    }
    for (const Patch& patch : patches) {
      if (std::ranges::any_of(patch.nodes, [&](int64_t node) {
            return patches_of_node[node] == 1;
          }))
        continue;
      for (const int face : patch.faces)
        claims_[face][set] =
            patch.continues_unnamed ? Claim::kSpurious : Claim::kRedundant;
      if (!patch.continues_unnamed) continue;
      for (const int64_t node : patch.nodes) --patches_of_node[node];
    }
  }

  absl::Span<const OuterFace> faces_;
  std::vector<Indices> neighbours_;
  std::vector<std::map<int, Claim>> claims_;  // For each face, by set.
  std::vector<Nodes> nodes_;                  // For each set.
  std::map<std::pair<int, int>, bool> subsets_;
};

}  // namespace

std::vector<Membership> AssignToNodeSets(absl::Span<const OuterFace> faces,
                                         absl::Span<const NamedNodes> sets) {
  std::vector<Membership> memberships(faces.size());
  if (sets.empty()) return memberships;
  Assigner assigner(faces, sets);
  for (int face = 0; face < std::ssize(faces); ++face)
    memberships[face] = assigner.Assign(face);
  return memberships;
}

void NameMembers(absl::Span<const OuterFace> faces,
                 absl::Span<const NamedNodes> sets,
                 absl::Span<const Membership> memberships, MixedCells& cells) {
  std::vector<size_t> ambiguous;
  for (size_t i = 0; i < faces.size(); ++i) {
    const Membership& membership = memberships[i];
    for (const int set : membership.sets) {
      for (const std::string& name : sets[set].names)
        cells.NameFace(name, faces[i].corners);
    }
    if (membership.rival >= 0 &&
        sets[membership.rival].names[0] != sets[membership.sets[0]].names[0])
      ambiguous.push_back(i);
  }
  if (ambiguous.empty()) return;
  const OuterFace& face = faces[ambiguous[0]];
  const Membership& first = memberships[ambiguous[0]];
  cells.warnings.push_back(absl::StrCat(
      "the node sets are ambiguous at ", CountOfFaces(ambiguous.size()),
      ". That of element ", cells.tags[face.cell], " at ",
      Describe(cells.Mean(face.corners), cells.dimension),
      " has all its corners in both \"", sets[first.sets[0]].names[0],
      "\" and \"", sets[first.rival].names[0],
      "\", and is given to the first. Export the boundaries as faces, not as "
      "nodes"));
}

}  // namespace nsfr
