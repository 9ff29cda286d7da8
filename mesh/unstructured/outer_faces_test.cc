#include "mesh/unstructured/outer_faces.h"

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::SizeIs;

TEST(OuterFaces, PointOutwardsWhicheverWayTheCellsTurn) {
  for (const double sign : {1, -1}) {
    MixedCells cells(LatticeOrder);
    AddGrid(
        3, 2,
        [&](double i, double j) {
          return Point{sign * (i - 1.5), j - 1};
        },
        cells);
    const std::vector<OuterFace> faces = OuterFaces(cells);
    EXPECT_THAT(faces, SizeIs(10));
    // By the divergence theorem, these unit faces sum to twice the area.
    double flux = 0;
    for (const OuterFace& face : faces)
      flux += Inner(face.normal, cells.Mean(face.corners));
    EXPECT_DOUBLE_EQ(flux, 12);
  }
}

}  // namespace

}  // namespace nsfr
