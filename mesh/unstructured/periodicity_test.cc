#include "mesh/unstructured/periodicity.h"

#include <cmath>

#include "absl/strings/match.h"
#include "gtest/gtest.h"
#include "mesh/rotation.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

namespace {

constexpr int kLayers = 30;

// One column of hexahedra that grow along y from a height of 1e-12. The side
// "high" is the side "low" moved by (0, 0, 1).
Cells Column() {
  Cells cells;
  cells.dimension = 3;
  cells.names = {"low", "high"};
  for (int j = 0; j <= kLayers; ++j) {
    for (int corner = 0; corner < 4; ++corner) {
      cells.nodes.push_back({0.1 + (corner & 1),
                             j == 0 ? 0 : 4e-13 * std::pow(2.5, j),
                             0.3 + (corner >> 1)});
    }
  }
  for (int64_t at = 4 * (kLayers - 1); at >= 0; at -= 4) {
    cells.tags.push_back(at / 4);
    cells.grids.insert(cells.grids.end(), {at, at + 1, at + 4, at + 5, at + 2,
                                           at + 3, at + 6, at + 7});
    cells.named_faces.push_back({{at, at + 1, at + 4, at + 5}, 0});
    cells.named_faces.push_back({{at + 2, at + 3, at + 6, at + 7}, 1});
  }
  return cells;
}

Cells Declared(Cells cells, std::optional<Point> shift) {
  PeriodicImage copy = {"the link", shift, {}};
  for (int64_t node = 0; node < std::ssize(cells.nodes); ++node) {
    cells.periodic_nodes.insert(node);
    if (node % 4 >= 2) copy.nodes.insert(node);
  }
  if (shift) cells.periods = {*shift};
  cells.copies = {copy};
  return cells;
}

MeshPlan Paired() { return {{{"low", "high"}}, {"low", "high"}}; }

void ExpectEachCellMeetsItself(const Cells& cells, const MeshPlan& plan) {
  const auto mesh = UnstructuredMesh::Create(cells, plan);
  ASSERT_EQ(mesh.status(), absl::OkStatus());
  for (int64_t element = 0; element < kLayers; ++element) {
    EXPECT_EQ((*mesh)->Link(element, 5).element, element);
    EXPECT_EQ((*mesh)->Link(element, 5).orientation, 0);
  }
}

bool IsRefused(const Cells& cells, const MeshPlan& plan, const char* part) {
  return absl::StrContains(
      UnstructuredMesh::Create(cells, plan).status().message(), part);
}

TEST(PeriodicFaces, PairWithTheirNearestImageHoweverThinAndRounded) {
  Cells cells = Column();
  ExpectEachCellMeetsItself(cells, Paired());
  // The last digit of the top nodes puts the mean shift off by many thin cells.
  cells.nodes[4 * kLayers + 2][1] += 1e-7;
  cells.nodes[4 * kLayers + 3][1] += 1e-7;
  for (Point& node : cells.nodes) node[2] = static_cast<float>(node[2]);
  ExpectEachCellMeetsItself(cells, Paired());
  ExpectEachCellMeetsItself(Declared(cells, Point{0, 1e-7, 1}), {});
}

TEST(PeriodicFaces, ThatDoNotMatchGiveTheirDistance) {
  Cells cells = Column();
  cells.nodes.back()[0] += 0.002;
  EXPECT_TRUE(IsRefused(cells, Paired(), "distance of 0.00198"));
  EXPECT_TRUE(
      IsRefused(Declared(cells, Point{0, 0, 1}), {}, "distance of 0.002,"));
  MeshPlan plan = Paired();
  plan.periodic_tolerance = 0.003;
  ExpectEachCellMeetsItself(cells, plan);
}

TEST(DeclaredPeriods, YieldToANamedConditionButNotToOneForUntaggedFaces) {
  const Cells cells = Declared(Column(), Point{0, 0, 1});
  ExpectEachCellMeetsItself(cells, {{}, {"untagged"}});
  for (const char* name : {"low", "high"}) {
    EXPECT_TRUE(UnstructuredMesh::Create(cells, {{}, {name}})
                    .value()
                    ->Link(0, 5)
                    .is_boundary());
  }
  const Cells rotated = Declared(Column(), std::nullopt);
  EXPECT_TRUE(IsRefused(rotated, {}, "rotation"));
  EXPECT_TRUE(UnstructuredMesh::Create(rotated, {{}, {"low", "high"}}).ok());
}

// The column, bent by `angle` about the line through (-1, 0, 0) along y.
Cells Fanned(double angle) {
  Cells cells = Column();
  for (Point& node : cells.nodes) {
    const double turn = (node[2] - 0.3) * angle;
    node = {(node[0] + 1) * std::cos(turn) - 1, node[1],
            (node[0] + 1) * std::sin(turn)};
  }
  return cells;
}

TEST(PeriodicFaces, PairUnderARotation) {
  Cells declared = Declared(Fanned(0.4), std::nullopt);
  for (int64_t node = 0; node < std::ssize(declared.nodes); ++node) {
    if (node % 4 < 2) declared.copies[0].original.insert(node);
  }
  ExpectEachCellMeetsItself(declared, {});
  const auto mesh = UnstructuredMesh::Create(Fanned(0.4), Paired()).value();
  ASSERT_GT(mesh->Link(0, 5).rotation, 0);
  EXPECT_EQ(mesh->Link(0, 4).rotation,
            InverseRotation(mesh->Link(0, 5).rotation));
  EXPECT_LT(Distance(ImageOf(mesh->rotations()[mesh->Link(0, 5).rotation - 1],
                             {0, 7, 0}),
                     {std::cos(0.4) - 1, 7, std::sin(0.4)}),
            1e-13);

  Cells moved = Fanned(0.4);
  moved.nodes.back()[1] += 0.002;
  EXPECT_TRUE(IsRefused(moved, Paired(), "rotation by"));
}

}  // namespace

}  // namespace nsfr
