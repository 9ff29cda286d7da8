#include "mesh/formats/abaqus_types.h"

#include <map>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"

namespace nsfr {

using enum CellShape;

std::optional<ElementType> FindAbaqusType(absl::string_view name) {
  using Types = std::vector<ElementType>;
  static const Types lines = {{kLine, 1, 2}, {kLine, 2, 3}};
  static const Types plates = {{kTriangle, 1, 3},
                               {kQuadrilateral, 1, 4},
                               {kTriangle, 2, 6},
                               {kQuadrilateral, 2, 8},
                               {kQuadrilateral, 2, 9}};
  static const Types solids = {{kTetrahedron, 1, 4},  {kPyramid, 1, 5},
                               {kPrism, 1, 6},        {kHexahedron, 1, 8},
                               {kTetrahedron, 2, 10}, {kPrism, 2, 15},
                               {kHexahedron, 2, 20},  {kHexahedron, 2, 27}};
  static const std::map<std::string, const Types*> families = {
      {"T2D", &lines},    {"T3D", &lines},   {"CPS", &plates},
      {"CPE", &plates},   {"CAX", &plates},  {"R3D", &plates},
      {"M3D", &plates},   {"S", &plates},    {"C3D", &solids},
      {"R2D", &lines},    {"CPEG", &plates}, {"DC2D", &plates},
      {"DCAX", &plates},  {"AC2D", &plates}, {"DS", &plates},
      {"SFM3D", &plates}, {"DC3D", &solids}, {"AC3D", &solids},
      {"FC3D", &solids}};
  // These names do not count the nodes. meshio gives B33H three.
  static const std::map<absl::string_view, ElementType> others = {
      {"B21", lines[0]},    {"B21H", lines[0]},   {"B31", lines[0]},
      {"B31H", lines[0]},   {"B22", lines[1]},    {"B22H", lines[1]},
      {"B32", lines[1]},    {"B32H", lines[1]},   {"B33H", lines[1]},
      {"STRI3", plates[0]}, {"STRI65", plates[2]}};
  if (const auto found = others.find(name); found != others.end())
    return found->second;
  for (const auto& [family, types] : families) {
    for (const ElementType& type : *types) {
      absl::string_view rest = name;
      if (absl::ConsumePrefix(&rest, absl::StrCat(family, type.nodes)) &&
          (rest.empty() || absl::ascii_isalpha(rest[0])))
        return type;
    }
  }
  return std::nullopt;
}

LatticePoints AbaqusNumbering(CellShape shape, int order) {
  NodeList list(shape, order);
  if (order == 1) return list;
  const LatticePoints middle = {LatticePoint{}};
  switch (shape) {
    case kTetrahedron:
      return list.Edges({{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}});
    case kPrism:
      return list.Edges({{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}})
          .Edges({{0, 3}, {1, 4}, {2, 5}});
    case kHexahedron:
      return list.Edges({{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}})
          .Edges({{6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}})
          .Inside(middle)
          .Faces({{0, 1, 3},
                  {4, 5, 7},
                  {0, 1, 4},
                  {1, 2, 5},
                  {2, 3, 6},
                  {3, 0, 7}},
                 middle);
    case kQuadrilateral:
      return list.Rim().Inside(middle);
    case kLine:
    case kTriangle:
      return list.Rim();
    case kPoint:
    case kPyramid:
      break;
  }
  return list;
}

std::optional<int> FindAbaqusFace(CellShape shape, absl::string_view label) {
  if (label.size() != 2 || (label[0] != 'S' && label[0] != 'E'))
    return std::nullopt;
  const int number = label[1] - '1';
  if (number < 0 || number >= std::ssize(TopologyOf(shape).faces))
    return std::nullopt;
  if (shape == kHexahedron) return std::array{0, 5, 1, 2, 3, 4}[number];
  if (shape == kPrism) return std::array{3, 4, 0, 1, 2}[number];
  return number;
}

}  // namespace nsfr
