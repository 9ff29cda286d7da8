#include "drivers/checkpoint/fingerprint.h"

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// SplitMix64's published first output from the seed 0.
TEST(ElementHash, StartsWithOneStepOfSplitMix64) {
  EXPECT_EQ(HashText(ElementHash(0, {})), "e220a8397b1dcdaf");
}

TEST(StateHash, SeesOneBitAndTheOrderOfTheElements) {
  const Box box({.elements = {2, 1, 1}});
  const Space space(box, SampleScheme("burgers", 1, 1));
  const auto hash = [&](const MeshValues& values) {
    return StateHash(space, ToField(space, values));
  };
  EXPECT_EQ(hash({{0, 1}, {2, 3}}),
            HashText(ElementHash(0, {0, 1}) + ElementHash(1, {2, 3})));
  EXPECT_NE(hash({{0, 1}, {2, 3}}), hash({{-0.0, 1}, {2, 3}}));
  EXPECT_NE(hash({{0, 1}, {2, 3}}), hash({{2, 3}, {0, 1}}));
}

TEST(MeshFingerprint, FollowsTheCoordinatesAndNotTheDegree) {
  const auto fingerprint = [](int degree, double warp) {
    const Box box({.dimension = 2, .elements = {3, 3, 1}, .warp = warp});
    return MeshFingerprint(Space(box, SampleScheme("burgers", 2, degree)))[0];
  };
  EXPECT_EQ(fingerprint(1, 0.01), fingerprint(4, 0.01));
  EXPECT_NE(fingerprint(1, 0.01), fingerprint(1, 0.0100001));
}

}  // namespace

}  // namespace nsfr
