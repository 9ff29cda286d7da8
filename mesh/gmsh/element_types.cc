#include "mesh/gmsh/element_types.h"

#include <array>

#include "absl/types/span.h"
#include "basis/matrix.h"

namespace nsfr {

namespace {

// Type numbers for orders 1, 2, and so on.
constexpr std::array kLines = {1, 8, 26, 27, 28, 62, 63, 64, 65, 66};
constexpr std::array kQuadrilaterals = {3, 10, 36, 37, 38, 47, 48, 49, 50, 51};
constexpr std::array kHexahedra = {5, 12, 92, 93, 94, 95, 96, 97, 98};
constexpr std::array kSerendipityQuadrilaterals = {3,  16, 39, 40, 41,
                                                   57, 58, 59, 60, 61};
constexpr std::array kSerendipityHexahedra = {5,   17,  99,  100, 101,
                                              102, 103, 104, 105};
constexpr std::array kTriangles = {2, 9, 21, 23, 25, 42, 43, 44, 45, 46};
constexpr std::array kSerendipityTriangles = {2, 9, 20, 22, 24};
constexpr std::array kTetrahedra = {4, 11, 29, 30, 31, 71, 72, 73, 74, 75};
constexpr std::array kPrisms = {6, 13, 90, 91, 106};
constexpr std::array kPyramids = {7, 14, 118, 119, 120};

// Zero if `number` is not in the family.
int OrderIn(absl::Span<const int> family, int number) {
  for (int i = 0; i < std::ssize(family); ++i) {
    if (family[i] == number) return i + 1;
  }
  return 0;
}

using Place = std::array<int, 3>;

// `steps` places from `from`, in the direction of `to`, which is `order` away.
Place Step(Place start, const Place& from, const Place& to, int order,
           int steps) {
  for (int i = 0; i < 3; ++i) start[i] += (to[i] - from[i]) / order * steps;
  return start;
}

void AddEdge(const Place& from, const Place& to, int order,
             std::vector<Place>& places) {
  for (int i = 1; i < order; ++i)
    places.push_back(Step(from, from, to, order, i));
}

// Corners, edges, then the inside as a smaller element of the same kind.
std::vector<Place> Places(int dimension, int order) {
  if (order < 0) return {};
  if (order == 0) return {Place{}};
  const int p = order;
  std::vector<Place> places = {{0, 0, 0}, {p, 0, 0}, {p, p, 0}, {0, p, 0},
                               {0, 0, p}, {p, 0, p}, {p, p, p}, {0, p, p}};
  const std::vector<Place> corners = places;
  if (dimension == 2) {
    places.resize(4);
    for (int i = 0; i < 4; ++i)
      AddEdge(corners[i], corners[(i + 1) % 4], p, places);
  } else {
    constexpr std::array<std::array<int, 2>, 12> kEdges = {{{0, 1},
                                                            {0, 3},
                                                            {0, 4},
                                                            {1, 2},
                                                            {1, 5},
                                                            {2, 3},
                                                            {2, 6},
                                                            {3, 7},
                                                            {4, 5},
                                                            {4, 7},
                                                            {5, 6},
                                                            {6, 7}}};
    // A face's first corner, and the corners along its two axes.
    constexpr std::array<std::array<int, 3>, 6> kFaces = {
        {{0, 3, 1}, {0, 1, 4}, {0, 4, 3}, {1, 2, 5}, {2, 3, 6}, {4, 5, 7}}};
    for (const auto& [from, to] : kEdges) {
      AddEdge(corners[from], corners[to], p, places);
    }
    for (const auto& [origin, first, second] : kFaces) {
      const Place& from = corners[origin];
      for (const Place& on_face : Places(2, p - 2)) {
        places.push_back(
            Step(Step(from, from, corners[first], p, on_face[0] + 1), from,
                 corners[second], p, on_face[1] + 1));
      }
    }
  }
  for (Place inside : Places(dimension, p - 2)) {
    for (int i = 0; i < dimension; ++i) ++inside[i];
    places.push_back(inside);
  }
  return places;
}

}  // namespace

std::optional<GmshType> FindGmshType(int number) {
  if (number == 15) return GmshType{0, 1, 1};
  if (number == 18) return GmshType{3, 2, 15, "prism"};
  if (number == 19) return GmshType{3, 2, 13, "pyramid"};
  int p = 0;
  const auto in = [&](absl::Span<const int> family) {
    p = OrderIn(family, number);
    return p > 0;
  };
  if (in(kLines)) return GmshType{1, p, p + 1};
  if (in(kQuadrilaterals)) return GmshType{2, p, Power(p + 1, 2)};
  if (in(kHexahedra)) return GmshType{3, p, Power(p + 1, 3)};
  if (in(kSerendipityQuadrilaterals)) return GmshType{2, p, 4 * p};
  if (in(kSerendipityHexahedra)) return GmshType{3, p, 12 * p - 4};
  if (in(kSerendipityTriangles)) return GmshType{2, p, 3 * p, "triangle"};
  if (in(kTriangles)) return GmshType{2, p, (p + 1) * (p + 2) / 2, "triangle"};
  if (in(kTetrahedra)) {
    return GmshType{3, p, (p + 1) * (p + 2) * (p + 3) / 6, "tetrahedron"};
  }
  if (in(kPrisms))
    return GmshType{3, p, (p + 1) * (p + 1) * (p + 2) / 2, "prism"};
  if (in(kPyramids)) {
    return GmshType{3, p, (p + 1) * (p + 2) * (2 * p + 3) / 6, "pyramid"};
  }
  return std::nullopt;
}

std::vector<int> GmshNodeOrder(int dimension, int order) {
  std::vector<int> indices;
  for (const auto& [i, j, k] : Places(dimension, order)) {
    indices.push_back(i + (order + 1) * (j + (order + 1) * k));
  }
  return indices;
}

}  // namespace nsfr
