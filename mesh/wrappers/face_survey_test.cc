#include "mesh/wrappers/face_survey.h"

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

TEST(FaceSurvey, MeasuresAFaceAndItsPeriodicPartner) {
  const Box box({.dimension = 3, .upper = {2, 3, 4}});
  EXPECT_EQ(CentreOfFace(box, 0, 3), (Point{1, 3, 2}));
  EXPECT_EQ(GridAcross(box, box.Link(0, 3))[4], (Point{1, 0, 2}));
  const auto [area, vector] = AreaOfFace(box, 0, 0);
  EXPECT_NEAR(area, 12, 1e-13);
  EXPECT_LT(Distance(vector, {-12, 0, 0}), 1e-13);
}

TEST(CheckFaces, GivesTheFirstFailureInTheOrderOfTheFile) {
  const Box box({.dimension = 2, .elements = {5, 4, 1}});
  const auto check = [&](const MeshFace& at) {
    const int64_t index = box.FileIndex(at.element);
    return index < 4 ? absl::OkStatus() : BadInput(index);
  };
  EXPECT_EQ(CheckFaces(box, {}, check).message(), "4");
}

}  // namespace

}  // namespace nsfr
