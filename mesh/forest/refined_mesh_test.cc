#include "mesh/forest/refined_mesh.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/face_numbering.h"
#include "mesh/testing/forests.h"
#include "mesh/testing/on_ranks.h"
#include "mesh/wrappers/face_survey.h"

namespace nsfr {
namespace {

// Each small face must lie on its part of the large one, node for node, but for
// the period along x.
void ExpectFacesToMeet(const Mesh& mesh, int64_t element, int face, int part,
                       const FaceLink& link) {
  const std::vector<Point> ours = GridOnFace(mesh, element, face);
  const std::vector<Point> theirs =
      GridOnFace(mesh, link.element, link.face, {-1.0, 1.0});
  const int reach = link.is_hanging() ? 1 : 2;
  for (int corner = 0; corner < std::ssize(theirs); ++corner) {
    const Point gap =
        Offset(ours[part % 2 + reach * (corner % 2) +
                    3 * (part / 2 + reach * (corner / 2))],
               theirs[OrientedFaceNode(2, corner, link.orientation)]);
    EXPECT_LT(Distance({std::remainder(gap[0], 1.0), gap[1], gap[2]}), 1e-14);
  }
  const FaceLink back = mesh.Link(link.element, link.face);
  EXPECT_EQ(back.element, element);
  EXPECT_EQ(back.face, face);
  EXPECT_EQ(back.orientation, InverseOrientation(link.orientation));
  EXPECT_EQ(back.part, link.is_hanging() ? part : -1);
}

TEST(RefinedMesh, FacesMeetTheirNeighboursInEveryOrientation) {
  for (const int dimension : {2, 3}) {
    const auto roots = TurnedBox(dimension, 3, 2);
    const auto mesh = RandomForest(*roots, 2, 3);
    ASSERT_TRUE(mesh->is_balanced());
    EXPECT_EQ(mesh->finest_level(), 3);
    std::set<int> orientations;
    for (int64_t element = 0; element < mesh->size(); ++element) {
      for (int face = 0; face < 2 * dimension; ++face) {
        int part = 0;
        ForEachNeighbour(*mesh, element, face, [&](const FaceLink& link) {
          if (link.part >= 0) return;
          if (link.is_large()) orientations.insert(link.orientation);
          ExpectFacesToMeet(*mesh, element, face, part++, link);
        });
      }
    }
    EXPECT_EQ(std::ssize(orientations), OrientationCount(dimension));
  }
}

TEST(RefinedMesh, KnowsALeafTwoLevelsFromItsNeighbour) {
  const Box line({.elements = {2, 1, 1}});
  const auto mesh = RandomForest(line, 1, 0);
  EXPECT_FALSE(mesh->With({{},
                           Octant::At(1, 2, {0}),
                           Octant::At(1, 2, {1}),
                           Octant::At(1, 1, {1})})
                   ->is_balanced());
}

TEST(RefinedMesh, IsTheSameOnAnyRanks) {
  OnRanks(3, [](const Communicator& ranks) {
    const auto roots = TurnedBox(3, 3, 1);
    auto whole = RandomForest(*roots, 1, 2);
    auto part = RandomForest(*roots, 1, 2, 0, {ranks});
    for (int seed = 0; seed < 4; ++seed) {
      whole = RandomlyAdapted(*whole, seed);
      part = RandomlyAdapted(*part, seed);
      ASSERT_EQ(part->size(), whole->size());
      EXPECT_NEAR(static_cast<double>(part->own().size()),
                  static_cast<double>(whole->size()) / 3, 8);
      for (int64_t i = 0; i < std::ssize(part->own()); ++i) {
        const int64_t element = part->first_element() + i;
        EXPECT_EQ(part->own()[i], whole->own()[element]);
        EXPECT_EQ(part->FileIndex(element), whole->FileIndex(element));
        for (int face = 0; face < 6; ++face) {
          std::array<std::vector<int64_t>, 2> found;
          ForEachNeighbour(*part, element, face, [&](const FaceLink& link) {
            found[0].push_back(link.element);
          });
          ForEachNeighbour(*whole, element, face, [&](const FaceLink& link) {
            found[1].push_back(link.element);
          });
          EXPECT_EQ(found[0], found[1]);
        }
      }
    }
  });
}

}  // namespace
}  // namespace nsfr
