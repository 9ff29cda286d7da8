#include "operators/stage/boundary/fourier_modes.h"

#include <cmath>
#include <limits>

#include "gtest/gtest.h"

namespace nsfr {
namespace {

constexpr std::array<Point, 3> kStresses = {Point{4, -1, 0.5}, Point{-1, 1, 0},
                                            Point{0.5, 0, 2}};

EddyStream Stream(uint64_t seed) {
  return {.dimension = 3,
          .seed = seed,
          .convection = {0.6, 0.8, 0},
          .least_energetic = 5,
          .greatest_cutoff = 40,
          .periods = {{0, 0, 1.5}, {-0.8, 0.6, 0}}};
}

std::vector<Point> FluctuationsAt(const FourierModes& modes,
                                  const std::vector<Point>& places,
                                  double time) {
  std::vector<EddySite> sites;
  sites.reserve(places.size());
  for (const Point& place : places) sites.push_back({place, kStresses, 5, 40});
  std::vector<Point> values(places.size());
  EddyTable(modes, sites)
      .Evaluate(modes.PhasesAt(time), absl::MakeSpan(values));
  return values;
}

// Samples that lie far apart in time are independent, so a mean of 40,000 has a
// standard error of 0.7% of the stresses. The second site is on a wall.
TEST(FourierModes, HaveTheGivenStressesInTheLongRunForAnySeed) {
  constexpr int kSamples = 40000;
  const std::vector<EddySite> sites = {
      {{0.1, 0.2, 0.3}, kStresses, 5, 40},
      {{}, kStresses, std::numeric_limits<double>::infinity(), 9}};
  for (const uint64_t seed : {0, 1}) {
    const FourierModes modes(Stream(seed));
    const EddyTable table(modes, sites);
    std::array<std::array<Point, 3>, 2> means = {};
    std::vector<Point> q(2);
    for (int sample = 0; sample < kSamples; ++sample) {
      table.Evaluate(modes.PhasesAt(137.0 * sample), absl::MakeSpan(q));
      for (int i = 0; i < 6; ++i)
        means[i / 3][i % 3] =
            Moved(means[i / 3][i % 3], q[i / 3], q[i / 3][i % 3] / kSamples);
    }
    for (const auto& mean : means) {
      for (int i = 0; i < 3; ++i)
        EXPECT_LT(Distance(mean[i], kStresses[i]),
                  0.03 * Distance(kStresses[i]));
    }
  }
}

TEST(FourierModes, ArePeriodicAndAreCarriedAlongTheStream) {
  const FourierModes modes(Stream(3));
  const Point x = {0.1, 0.2, 0.3};
  const std::vector<Point> now = FluctuationsAt(
      modes, {x, Moved(x, {0, 0, 1.5}), Moved(x, {-0.8, 0.6, 0})}, 1);
  ASSERT_GT(Distance(now[0]), 0.1);
  EXPECT_LT(Distance(now[0], now[1]), 1e-5);
  EXPECT_LT(Distance(now[0], now[2]), 1e-5);
  EXPECT_LT(Distance(now[0],
                     FluctuationsAt(modes, {Moved(x, {0.6, 0.8, 0}, 2)}, 3)[0]),
            1e-5);
}

TEST(FourierModes, GiveASiteTheSameBitsInAnyCompany) {
  const FourierModes modes(Stream(3));
  std::vector<Point> places(11);
  places.back() = {0.1, 0.2, 0.3};
  EXPECT_EQ(FluctuationsAt(modes, places, 1).back(),
            FluctuationsAt(modes, {places.back()}, 1)[0]);
}

}  // namespace
}  // namespace nsfr
