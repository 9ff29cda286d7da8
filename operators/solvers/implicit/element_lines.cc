#include "operators/solvers/implicit/element_lines.h"

#include <algorithm>
#include <limits>

#include "basis/matrix.h"

namespace nsfr {

namespace {

// Round-off must not choose among the axes of a square.
constexpr double kClearlyThinner = 0.999;

int ThinnestAxis(const Mesh& mesh, int64_t element) {
  const int dimension = mesh.dimension();
  const std::vector<double> grid = mesh.Coordinates(element, {-1.0, 0.0, 1.0});
  const int centre = Power(3, dimension) / 2;
  int thinnest = 0;
  double least = std::numeric_limits<double>::infinity();
  for (int axis = 0; axis < dimension; ++axis) {
    const double width =
        Distance(PointAt(grid, dimension, centre - Power(3, axis)),
                 PointAt(grid, dimension, centre + Power(3, axis)));
    if (width >= kClearlyThinner * least) continue;
    thinnest = axis;
    least = width;
  }
  return thinnest;
}

}  // namespace

std::vector<std::vector<int64_t>> ColourLines(const Mesh& mesh) {
  std::vector<int> axes(mesh.size());
  for (int64_t element = 0; element < mesh.size(); ++element)
    axes[element] = ThinnestAxis(mesh, element);

  enum { kUnseen = -2, kOnLine };
  std::vector<int> colour_of(mesh.size(), kUnseen);
  std::vector<std::vector<int64_t>> colours;
  for (int64_t first = 0; first < mesh.size(); ++first) {
    if (colour_of[first] != kUnseen) continue;
    std::vector<int64_t> line = {first};
    colour_of[first] = kOnLine;
    std::vector<bool> taken(colours.size() + 1);
    for (size_t i = 0; i < line.size(); ++i) {
      for (int face = 0; face < 2 * mesh.dimension(); ++face) {
        ForEachNeighbour(mesh, line[i], face, [&](const FaceLink& link) {
          int& other = colour_of[link.element];
          if (other >= 0) {
            taken[other] = true;
          } else if (other == kUnseen && face / 2 == axes[line[i]] &&
                     link.face / 2 == axes[link.element]) {
            other = kOnLine;
            line.push_back(link.element);
          }
        });
      }
    }
    const auto colour = static_cast<int>(
        std::find(taken.begin(), taken.end(), false) - taken.begin());
    if (colour == std::ssize(colours)) colours.emplace_back();
    for (const int64_t element : line) {
      colour_of[element] = colour;
      colours[colour].push_back(element);
    }
  }
  for (std::vector<int64_t>& elements : colours) std::ranges::sort(elements);
  return colours;
}

}  // namespace nsfr
