#include "mesh/unstructured/blending.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "mesh/unstructured/node_key.h"

namespace nsfr {

namespace {

using Sum = std::map<int, double>;

void Add(const Weights& weights, double times, Sum& sum) {
  for (const auto& [node, weight] : weights) sum[node] += times * weight;
}

Weights Collected(const Sum& sum) {
  Weights weights(sum.begin(), sum.end());
  std::erase_if(weights,
                [](const auto& term) { return std::abs(term.second) < 1e-14; });
  return weights;
}

// An edge leaves its chord by t (1 - t) q(t). With the barycentric coordinates
// a and b of its ends, that spreads over its own factor as
// a b q((1 + b - a) / 2), and falls linearly across the other factors. See
// Szabo and Babuska, Finite Element Analysis (1991), chapter 6.
void AddBulge(const Lattice& lattice, int from, int to, const Sum& straight,
              Sum& sum) {
  const ShapeTopology& facts = lattice.facts();
  const std::vector<int> factor = facts.FactorsBetween(from, to);
  const auto weight = [&](int corner) {
    const auto found = straight.find(lattice.Corner(corner));
    return found == straight.end() ? 0 : found->second;
  };
  if (factor.size() != 1 || weight(from) * weight(to) == 0) return;
  double across = weight(from);
  for (int corner = 0; corner < facts.corner_count(); ++corner) {
    if (facts.FactorsBetween(from, corner) == factor) across += weight(corner);
  }
  const int p = lattice.order();
  const double at = p * (1 + (weight(to) - weight(from)) / across) / 2;
  for (int i = 1; i < p; ++i) {
    const double t = static_cast<double>(i) / p;
    double part = weight(from) * weight(to) / across / (t * (1 - t));
    for (int j = 1; j < p; ++j) part *= j == i ? 1 : (at - j) / (i - j);
    LatticePoint place = {};
    for (int axis = 0; axis < 3; ++axis)
      place[axis] =
          (p - i) * facts.corners[from][axis] + i * facts.corners[to][axis];
    Add({{lattice.Index(place), 1},
         {lattice.Corner(from), t - 1},
         {lattice.Corner(to), -t}},
        part, sum);
  }
}

Weights FromEdges(const Lattice& lattice, int node) {
  const Weights corners = lattice.Straight(lattice.Reference(node));
  const Sum straight(corners.begin(), corners.end());
  Sum sum = straight;
  for (int to = 0; to < lattice.facts().corner_count(); ++to) {
    for (int from = 0; from < to; ++from)
      AddBulge(lattice, from, to, straight, sum);
  }
  return Collected(sum);
}

// It adds how far opposite faces lie from the blends of their edges.
Weights FromFaces(const Lattice& lattice, int node,
                  const std::vector<Weights>& from_edges) {
  const ShapeTopology& facts = lattice.facts();
  Sum sum;
  Add(from_edges[node], 1, sum);
  for (int axis = 0; axis < facts.dimension; ++axis) {
    if (std::ranges::count(facts.factor_of_axis, facts.factor_of_axis[axis]) >
        1)
      continue;
    const double height = lattice.Reference(node)[axis];
    for (const int side : {0, 1}) {
      LatticePoint place = lattice.places()[node];
      place[axis] = side * lattice.order();
      const double share = side == 1 ? height : 1 - height;
      sum[lattice.Index(place)] += share;
      Add(from_edges[lattice.Index(place)], -share, sum);
    }
  }
  return Collected(sum);
}

struct Recipe {
  int node;
  Weights straight;
  Weights blend;
};

// For all nodes but the corners, each after those that it needs.
std::vector<Recipe> Recipes(const Lattice& lattice) {
  std::vector<Weights> from_edges(lattice.size());
  for (int node = 0; node < lattice.size(); ++node)
    from_edges[node] = FromEdges(lattice, node);
  std::vector<Recipe> recipes;
  for (int node = 0; node < lattice.size(); ++node) {
    const Weights straight = lattice.Straight(lattice.Reference(node));
    if (straight.size() == 1) continue;
    recipes.push_back({node, straight,
                       straight.size() == 2 ? straight
                       : NodeKey::IsShared(straight, lattice)
                           ? from_edges[node]
                           : FromFaces(lattice, node, from_edges)});
  }
  std::ranges::stable_sort(
      recipes, {}, [](const Recipe& recipe) { return recipe.straight.size(); });
  return recipes;
}

}  // namespace

void BlendMissingNodes(MixedCells& cells) {
  if (std::ranges::count(cells.all_nodes(), -1) == 0) return;
  std::map<CellShape, std::vector<Recipe>> recipes;
  SharedNodes shared;
  for (const bool missing : {false, true}) {
    for (int64_t cell = 0; cell < cells.size(); ++cell) {
      const Lattice& lattice = cells.lattice(cell);
      const auto [entry, is_new] = recipes.try_emplace(cells.shape(cell));
      if (is_new) entry->second = Recipes(lattice);
      const absl::Span<int64_t> own = cells.Nodes(cell);
      for (const auto& [node, straight, blend] : entry->second) {
        if ((own[node] < 0) != missing) continue;
        const int64_t next = std::ssize(cells.nodes);
        if (missing) own[node] = next;
        if (NodeKey::IsShared(straight, lattice))
          own[node] =
              shared.try_emplace({straight, own}, own[node]).first->second;
        if (own[node] == next)
          cells.nodes.push_back(Combine(blend, own, cells.nodes));
      }
    }
  }
}

}  // namespace nsfr
