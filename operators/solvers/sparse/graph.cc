#include "operators/solvers/sparse/graph.h"

#include <algorithm>

namespace nsfr {

Graph JoinCliques(int vertices, const Graph& cliques) {
  std::vector<std::vector<int>> memberships(vertices);
  for (int clique = 0; clique < cliques.size(); ++clique) {
    for (const int vertex : cliques[clique])
      memberships[vertex].push_back(clique);
  }
  Graph graph;
  std::vector<int> last_joined(vertices, -1);
  std::vector<int> list;
  for (int vertex = 0; vertex < vertices; ++vertex) {
    list.clear();
    for (const int clique : memberships[vertex]) {
      for (const int other : cliques[clique]) {
        if (last_joined[other] != vertex) list.push_back(other);
        last_joined[other] = vertex;
      }
    }
    std::sort(list.begin(), list.end());
    graph.Append(list);
  }
  return graph;
}

Graph ColourColumns(const Graph& graph) {
  std::vector<std::vector<int>> groups;
  std::vector<int> group_of(graph.size());
  std::vector<int> last_clash;  // For each group, a column that cannot join it.
  for (int column = 0; column < graph.size(); ++column) {
    for (const int row : graph[column]) {
      for (const int other : graph[row]) {
        if (other >= column) break;
        last_clash[group_of[other]] = column;
      }
    }
    int group = 0;
    while (group < std::ssize(groups) && last_clash[group] == column) ++group;
    if (group == std::ssize(groups)) {
      groups.emplace_back();
      last_clash.push_back(-1);
    }
    group_of[column] = group;
    groups[group].push_back(column);
  }
  Graph lists;
  for (const std::vector<int>& group : groups) lists.Append(group);
  return lists;
}

}  // namespace nsfr
