#include "mesh/forest/roots.h"

#include <cmath>
#include <memory>
#include <numbers>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/geometry.h"
#include "mesh/mapped_box.h"
#include "mesh/testing/forests.h"
#include "mesh/wrappers/axisymmetric_mesh.h"

namespace nsfr {
namespace {

double QuadratureVolume(const Mesh& mesh, const LineBasis& basis) {
  const std::vector<double> weights =
      TensorWeights(basis.rule.weights, mesh.dimension());
  double volume = 0;
  for (int64_t element = 0; element < mesh.size(); ++element) {
    const Metrics metrics = ComputeMetrics(mesh, element, basis);
    for (size_t i = 0; i < weights.size(); ++i)
      volume += weights[i] * metrics.jacobian[i];
  }
  return volume;
}

TEST(Root, ChildrenAreAsLargeAsTheirParents) {
  const AxisymmetricMesh ring(
      std::make_unique<Box>(BoxShape{.dimension = 2,
                                     .lower = {0, 1},
                                     .upper = {1, 2},
                                     .elements = {3, 3, 1},
                                     .warp = 0.05}));
  const auto plane = TurnedBox(2, 3, 5);
  const auto solid = TurnedBox(3, 2, 4);
  for (const Mesh* roots :
       std::array<const Mesh*, 3>{&ring, plane.get(), solid.get()}) {
    for (const NodeSet nodes : {NodeSet::kLobatto, NodeSet::kGauss}) {
      const LineBasis basis(2, nodes);
      const double volume =
          QuadratureVolume(*RandomForest(*roots, 2, 0), basis);
      EXPECT_NEAR(QuadratureVolume(*RandomForest(*roots, 2, 2), basis), volume,
                  1e-14 * volume);
    }
  }
}

TEST(Root, InAPlaneChildrenFollowTheMeshAndNotTheRootsPolynomial) {
  MappedBox arc({.dimension = 2, .periodic = {false, false, false}},
                [](const Point& x) {
                  return Point{(1 + x[0]) * std::cos(x[1]),
                               (1 + x[0]) * std::sin(x[1]), 0};
                });
  ASSERT_TRUE(arc.Check().ok());
  const Root root(arc, 0, /*degree=*/2);
  const std::vector<double> corner =
      root.Coordinates(Octant::At(0, 2, {0, 1, 0}), {-1.0});
  EXPECT_NEAR(corner[0], std::cos(0.25), 1e-12);
  EXPECT_NEAR(corner[1], std::sin(0.25), 1e-12);
  EXPECT_NEAR(*root.ExactVolume({}), 1.5, 1e-12);
}

TEST(Root, TheChildrenOfABoxAreCartesian) {
  const Box box({.dimension = 2, .upper = {4, 1}, .elements = {2, 1, 1}});
  const Root root(box, 1, 3);
  const Octant octant = Octant::At(1, 2, {1, 3, 0});
  EXPECT_EQ(root.CartesianWidths(octant), (Point{0.5, 0.25, 0}));
  EXPECT_EQ(root.Coordinates(octant, {-1.0, 1.0}),
            (std::vector{2.5, 0.75, 3.0, 0.75, 2.5, 1.0, 3.0, 1.0}));
}

}  // namespace
}  // namespace nsfr
