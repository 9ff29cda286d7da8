#include "mesh/testing/samples.h"

#include <cstdlib>

#include "absl/strings/str_join.h"
#include "basis/quadrature.h"
#include "mesh/geometry.h"
#include "mesh/structured/agglomeration.h"
#include "mesh/unstructured/to_cells.h"

namespace nsfr {

const char kSu2Sample[] = R"(% A comment.
NDIME= 2
NELEM=2
9 0 1 4 3 0
5 1 2 4
NPOIN= 5 5
0 0 0
1 0 1
2.0e+00 0
0 1
1 1
NMARK= 2
MARKER_TAG= floor
MARKER_ELEMS= 2
3 0 1
3 2 1
MARKER_TAG= slope
MARKER_ELEMS= 1
3 2 4
)";

const char kAbaqusSample[] = R"(*Heading
 sample
*NODE
10, 0, 0, 0
11, 1, 0, 0
12, 2, 0, 0
13, 0, 1, 0
14, 1, 1, 0
******* E L E M E N T S *************
*ELEMENT, type=T3D2, ELSET=Line1
1, 10, 11
2, 12, 11
3, 10, 13
*Element, Type=CPS4R, ELSET=Surface1
7, 10, 11,
14, 13
*ELEMENT, type=CPS3
8, 11, 12, 14
*ELSET,ELSET=floor, GENERATE
1, 2
*NSET,NSET=slope
12, 14,
)";

const char kHohqmeshSample[] = R"(*Heading
 File created by HOHQMesh
*NODE
1, 0, 0, 0
2, 1, 0, 0
3, 1, 1, 0
4, 0, 1, 0
*ELEMENT, type=CPS4, ELSET=Surface1
1, 1, 2, 3, 4
** ***** HOHQMesh boundary information ***** **
** mesh polynomial degree = 3
**  1 2 3 4
**  1 0 0 0
**  0 0 0
**  0.25 -0.1875 0
**  0.75 -0.1875 0
**  1 0 0
** left --- bowl top
)";

HoprFile HoprSample() {
  HoprFile file;
  file.boundary_names = {"wall", "in", "out"};
  file.boundary_types = {4, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, -1};
  for (int64_t i = 0; i < 2; ++i) {
    file.element_info.insert(file.element_info.end(),
                             {108, 1, 6 * i, 6 * i + 6, 8 * i, 8 * i + 8});
    for (int side = 1; side <= 6; ++side) {
      const bool upper = side == 3;
      const bool along = upper || side == 5;
      const int boundary = !along ? 1 : upper != (i == 1) ? 0 : upper ? 3 : 2;
      file.side_info.insert(
          file.side_info.end(),
          {4, 0, along ? 2 - i : 0, along ? 81 - 10 * side : 0, boundary});
    }
    for (const auto& [a, b, c] : LatticeOrder(CellShape::kHexahedron, 1)) {
      file.coordinates.insert(file.coordinates.end(),
                              {static_cast<double>(i + a), 1.0 * b, 1.0 * c});
      file.node_ids.push_back(1 + i + a + int64_t{3} * (b + 2 * c));
    }
  }
  return file;
}

HoprFile HoprMortarSample(int split) {
  HoprFile file;
  file.boundary_names = {"wall", "in", "out"};
  file.boundary_types = HoprSample().boundary_types;
  const int across_y = 1 + split % 2;
  const int across_z = 1 + split / 2;
  const int parts = across_y * across_z;
  const auto add_side = [&](int64_t type, int64_t id, int64_t neighbour,
                            int64_t boundary) {
    file.side_info.insert(file.side_info.end(),
                          {type, id, neighbour, 0, boundary});
  };
  for (int64_t element = 0; element <= parts; ++element) {
    const bool is_large = element == 0;
    const int64_t first_row = std::ssize(file.side_info) / 5;
    const int64_t j = is_large ? 0 : (element - 1) % across_y;
    const int64_t k = is_large ? 0 : (element - 1) / across_y;
    const int64_t height = is_large ? 2 : 2 / across_y;
    const int64_t depth = is_large ? 2 : 2 / across_z;
    const std::array on_wall = {k == 0, j == 0,
                                false,  (j + 1) * height == 2,
                                false,  (k + 1) * depth == 2};
    for (int side = 0; side < 6; ++side) {
      const bool is_inner = (side == 2) == is_large;
      const int64_t id = is_inner ? 10 : 20;
      if (side != 2 && side != 4) {
        add_side(4, 0, 0, on_wall[side] ? 1 : 0);
      } else if (!is_large) {
        add_side(-4, -id - element, 1, is_inner ? 0 : 3);
      } else {
        add_side(4, id, parts == 4 ? -1 : -2, is_inner ? 0 : 2);
        // In the reverse of the parts' order.
        for (int part = parts; part > 0; --part)
          add_side(4, id + part, 1 + part, 0);
      }
    }
    file.element_info.insert(file.element_info.end(),
                             {108, 1, first_row, std::ssize(file.side_info) / 5,
                              8 * element, 8 * element + 8});
    for (const auto& [a, b, c] : LatticeOrder(CellShape::kHexahedron, 1)) {
      const int64_t x = is_large ? a : 1 + a;
      const int64_t y = (j + b) * height;
      const int64_t z = (k + c) * depth;
      file.coordinates.insert(
          file.coordinates.end(),
          {static_cast<double>(x), static_cast<double>(y) / 2,
           static_cast<double>(z) / 2});
      file.node_ids.push_back(1 + x + 3 * (y + 3 * z));
    }
  }
  return file;
}

CgnsNode CgnsSample() {
  const auto integers = [](const char* name, std::vector<int64_t> values) {
    return CgnsNode{name, "", "", std::move(values)};
  };
  const auto reals = [](const char* name, std::vector<double> values) {
    return CgnsNode{name, "", "", {}, std::move(values)};
  };
  const auto group = [](const char* name, const char* label,
                        std::vector<CgnsNode> children) {
    return CgnsNode{name, label, "", {}, {}, std::move(children)};
  };
  const auto section = [&](const char* name, int type, int number,
                           std::vector<int64_t> nodes) {
    return CgnsNode{name,
                    "Elements_t",
                    "",
                    {type},
                    {},
                    {integers("ElementRange", {number, number}),
                     integers("ElementConnectivity", std::move(nodes))}};
  };
  const auto zone = [&](const char* name, double x) {
    return group(
        name, "Zone_t",
        {{"ZoneType", "", "Unstructured"},
         group("GridCoordinates", "",
               {reals("CoordinateX", {x, x + 1, x + 1, x}),
                reals("CoordinateY", {0, 0, 1, 1})}),
         section("cells", 20, 1, {7, 1, 2, 3, 4}),
         section("bars", 3, 2, {1, 2}),
         group("ZoneBC", "ZoneBC_t",
               {group("lower", "BC_t",
                      {{"GridLocation", "", "EdgeCenter"},
                       integers("PointRange", {2, 2}),
                       {"FamilyName", "", "wall"}}),
                group("upper", "BC_t", {integers("PointList", {3, 4})})})});
  };
  CgnsNode connection =
      group("round", "GridConnectivity_t",
            {integers("PointList", {1, 4}), integers("PointListDonor", {2, 3}),
             group("GridConnectivityProperty", "GridConnectivityProperty_t",
                   {group("Periodic", "Periodic_t",
                          {reals("RotationAngle", {0, 0}),
                           reals("Translation", {2.0000002, 0})})})});
  connection.text = "right";
  CgnsNode left = zone("left", 0);
  left.children.push_back(
      group("ZoneGridConnectivity", "ZoneGridConnectivity_t", {connection}));
  return group("", "", {group("Base", "CGNSBase_t", {left, zone("right", 1)})});
}

int64_t AddGrid(int columns, int rows,
                const std::function<Point(double, double)>& map,
                MixedCells& cells) {
  const int64_t first = std::ssize(cells.nodes);
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      const int64_t last = std::ssize(cells.nodes);
      cells.nodes.push_back(map(column, row));
      if (row == 0 || column == 0) continue;
      const int64_t below = last - columns - 1;
      if (!cells
               .Add(CellShape::kQuadrilateral, 1, cells.size() + 1,
                    {below - 1, below, last - 1, last})
               .ok())
        std::abort();
    }
  }
  return first;
}

absl::StatusOr<std::unique_ptr<UnstructuredMesh>> MeshOf(
    absl::StatusOr<MixedCells> cells, const MeshPlan& plan) {
  return UnstructuredMesh::Create(
      Agglomerate(ToCells(std::move(cells), 1 << 24), plan), plan);
}

std::string RefusalOf(absl::StatusOr<MixedCells> cells, const MeshPlan& plan) {
  return std::string(MeshOf(std::move(cells), plan).status().message());
}

std::string WarningsOf(absl::StatusOr<MixedCells> cells, const MeshPlan& plan) {
  return absl::StrJoin(MeshOf(std::move(cells), plan).value()->warnings(),
                       "\n");
}

double Measure(const Mesh& mesh) {
  const Quadrature rule = GaussRule(7);
  const int dimension = mesh.dimension();
  const std::vector<double> weights = TensorWeights(rule.weights, dimension);
  const Matrix derivative = DerivativeMatrix(rule.points);
  double sum = 0;
  for (int64_t element = 0; element < mesh.size(); ++element) {
    const std::vector<double> jacobians =
        Jacobians(Differentiate(derivative, dimension, dimension,
                                mesh.Coordinates(element, rule.points)),
                  dimension);
    for (size_t i = 0; i < weights.size(); ++i)
      sum += weights[i] * jacobians[i];
  }
  return sum;
}

std::map<std::string, int> FaceCounts(const Mesh& mesh) {
  std::map<std::string, int> counts;
  for (int64_t element = 0; element < mesh.size(); ++element) {
    for (int face = 0; face < 2 * mesh.dimension(); ++face) {
      if (const FaceLink link = mesh.Link(element, face); link.is_boundary())
        ++counts[mesh.boundary_names()[link.boundary]];
    }
  }
  return counts;
}

}  // namespace nsfr
