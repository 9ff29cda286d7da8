#include "mesh/unstructured/node_list.h"

namespace nsfr {

NodeList::NodeList(CellShape shape, int order)
    : facts_(TopologyOf(shape)), order_(order) {
  if (order == 0) places_.emplace_back();
  if (order <= 0) return;
  for (const auto& [i, j, k] : facts_.corners)
    places_.push_back({order * i, order * j, order * k});
}

LatticePoint NodeList::Step(LatticePoint start, int from, int to,
                            int steps) const {
  for (int axis = 0; axis < 3; ++axis)
    start[axis] +=
        steps * (facts_.corners[to][axis] - facts_.corners[from][axis]);
  return start;
}

NodeList& NodeList::Edges(std::initializer_list<std::pair<int, int>> edges) {
  for (const auto& [from, to] : edges) {
    for (int i = 1; i < order_; ++i)
      places_.push_back(Step(places_[from], from, to, i));
  }
  return *this;
}

NodeList& NodeList::Rim() {
  for (const std::vector<int>& edge : facts_.faces) Edges({{edge[0], edge[1]}});
  return *this;
}

NodeList& NodeList::Faces(std::initializer_list<std::array<int, 3>> faces,
                          const LatticePoints& inner) {
  for (const auto& [origin, first, second] : faces) {
    for (const LatticePoint& place : inner) {
      places_.push_back(Step(Step(places_[origin], origin, first, place[0] + 1),
                             origin, second, place[1] + 1));
    }
  }
  return *this;
}

NodeList& NodeList::Inside(const LatticePoints& inner) {
  for (LatticePoint place : inner) {
    for (int axis = 0; axis < facts_.dimension; ++axis) ++place[axis];
    places_.push_back(place);
  }
  return *this;
}

}  // namespace nsfr
