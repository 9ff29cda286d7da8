#include "operators/solvers/sparse/elimination.h"

#include <metis.h>

#include <algorithm>
#include <csignal>
#include <iterator>
#include <mutex>
#include <new>

namespace nsfr {

namespace {

// Wider fronts are faster, so a supernode may hold this share of zeros.
constexpr double kWastedShare = 0.1;

std::vector<int> Inverse(const std::vector<int>& permutation) {
  std::vector<int> inverse(permutation.size());
  for (int i = 0; i < std::ssize(permutation); ++i) inverse[permutation[i]] = i;
  return inverse;
}

// By the nested dissection of METIS, whose random numbers have a fixed seed.
std::vector<int> DissectionOrder(const Graph& graph) {
  std::vector<idx_t> starts = {0};
  std::vector<idx_t> others;
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    std::copy_if(graph[vertex].begin(), graph[vertex].end(),
                 std::back_inserter(others),
                 [&](int other) { return other != vertex; });
    starts.push_back(static_cast<idx_t>(others.size()));
  }
  others.push_back(0);  // So that there is an array, even with no edge.
  idx_t vertices = graph.size();
  std::vector<idx_t> order(vertices);
  std::vector<idx_t> place(vertices);
  // Its random numbers and its handlers belong to the whole process.
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  // METIS takes SIGTERM for an error of its own, and puts the handler back so
  // that it would run only once.
  struct sigaction handler = {};
  sigaction(SIGTERM, nullptr, &handler);
  const auto dissect = [&] {
    const int outcome =
        METIS_NodeND(&vertices, starts.data(), others.data(), nullptr, nullptr,
                     order.data(), place.data());
    sigaction(SIGTERM, &handler, nullptr);
    return outcome;
  };
  int outcome = dissect();
  if (outcome == METIS_ERROR) {
    std::raise(SIGTERM);
    outcome = dissect();
  }
  if (outcome != METIS_OK) throw std::bad_alloc();
  return {order.begin(), order.end()};
}

// By places in the order of elimination.
struct Tree {
  std::vector<int> parent;  // The first row below the diagonal of L, or -1.
  std::vector<int> below;   // How many such rows there are.
};

// Row k of L is the part of the tree that joins the entries of that row to k.
std::optional<Tree> GrowTree(const Graph& graph, const std::vector<int>& order,
                             double most_entries) {
  const std::vector<int> place = Inverse(order);
  Tree tree = {std::vector(graph.size(), -1), std::vector(graph.size(), 0)};
  std::vector<int> last_row(graph.size(), -1);
  double entries = 0;
  for (int row = 0; row < graph.size(); ++row) {
    for (const int vertex : graph[order[row]]) {
      for (int j = place[vertex]; j < row && last_row[j] != row;
           j = tree.parent[j]) {
        if (tree.parent[j] < 0) tree.parent[j] = row;
        last_row[j] = row;
        ++tree.below[j];
        entries += 2;
      }
    }
    if (entries > most_entries) return std::nullopt;
  }
  return tree;
}

// The same order, but that each subtree is one unbroken run.
std::vector<int> InPostorder(const Tree& tree, const std::vector<int>& order) {
  const int count = static_cast<int>(order.size());
  std::vector<int> sizes(count, 1);
  for (int j = 0; j < count; ++j) {
    if (tree.parent[j] >= 0) sizes[tree.parent[j]] += sizes[j];
  }
  std::vector<int> post(count);
  std::vector<int> free_end(count);  // Of the room for a vertex's children.
  int roots_end = count;
  for (int j = count - 1; j >= 0; --j) {
    int& end = tree.parent[j] < 0 ? roots_end : free_end[tree.parent[j]];
    free_end[j] = end - 1;
    post[end - 1] = order[j];
    end -= sizes[j];
  }
  return post;
}

std::vector<Supernode> FindSupernodes(const Tree& tree) {
  std::vector<Supernode> supernodes;
  double zeros = 0;
  for (int j = 0; j < std::ssize(tree.parent); ++j) {
    if (j > 0 && tree.parent[j - 1] == j) {
      int& width = supernodes.back().width;
      zeros += 1.0 * width * (tree.below[j] + 1 - tree.below[j - 1]);
      if (zeros <= kWastedShare * width * (0.5 * width + tree.below[j])) {
        ++width;
        continue;
      }
    }
    supernodes.push_back({.first = j, .width = 1, .border = {}, .children = 0});
    zeros = 0;
  }
  return supernodes;
}

void FindBorders(const Graph& graph, Elimination& plan) {
  std::vector<const Supernode*> waiting;  // For their parents.
  for (Supernode& node : plan.supernodes) {
    const int end = node.first + node.width;
    std::vector<int> rows;
    for (; !waiting.empty() && waiting.back()->border[0] < end;
         waiting.pop_back()) {
      rows.insert(rows.end(), waiting.back()->border.begin(),
                  waiting.back()->border.end());
      ++node.children;
    }
    for (int j = node.first; j < end; ++j) {
      for (const int vertex : graph[plan.order[j]])
        rows.push_back(plan.place[vertex]);
    }
    std::erase_if(rows, [&](int row) { return row < end; });
    std::sort(rows.begin(), rows.end());
    node.border.assign(rows.begin(), std::unique(rows.begin(), rows.end()));
    if (!node.border.empty()) waiting.push_back(&node);

    const auto border = static_cast<double>(node.border.size());
    const double size = border + node.width;
    plan.entries += size * size - border * border;
    plan.operations += 2 * (size * size * size - border * border * border) / 3;
  }
}

}  // namespace

std::optional<Elimination> PlanElimination(const Graph& graph,
                                           double most_entries) {
  const std::vector<int> order = DissectionOrder(graph);
  const std::optional<Tree> tree = GrowTree(graph, order, most_entries);
  if (!tree) return std::nullopt;
  Elimination plan;
  plan.order = InPostorder(*tree, order);
  plan.place = Inverse(plan.order);
  plan.supernodes =
      FindSupernodes(GrowTree(graph, plan.order, most_entries).value());
  FindBorders(graph, plan);
  return plan;
}

}  // namespace nsfr
