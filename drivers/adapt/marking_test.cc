#include "drivers/adapt/marking.h"

#include <cmath>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/testing/forests.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

using testing::ElementsAre;

// A line of eight roots of width 1, each split `level` times.
class Marking : public testing::Test {
 protected:
  // The levels that the first leaf of each root wants.
  std::vector<int> Wanted(int level, double (*state)(double),
                          MarkingRules rules,
                          double (*other)(double) = nullptr) {
    auto mesh = RandomForest(box_, 3, 0);
    for (int i = 1; i <= level; ++i)
      mesh = mesh->With(NextLeaves(
          *mesh, WantedLevels(mesh->size(), static_cast<int8_t>(i))));
    const Space space(*mesh, SampleScheme("burgers", 1, 3));
    const auto field_of = [&](double (*formula)(double)) {
      Field field = space.NewState();
      for (const Slot slot : space.batches().slots()) {
        std::vector<double> values;
        for (const Point& x : space.NodePoints(slot))
          values.push_back(formula(x[0]));
        field.Set(slot, values);
      }
      space.FillPadding(field);
      return field;
    };
    std::vector<Field> resolved;
    if (other != nullptr) resolved.push_back(field_of(other));
    rules.resolved = resolved;
    Tails tails(space, {{1}, 1});
    const Field field = field_of(state);
    const WantedLevels wanted =
        Mark(*mesh, rules, tails.OfElements(field), tails, field);
    std::vector<int> firsts;
    for (size_t i = 0; i < wanted.size(); i += 1 << level)
      firsts.push_back(wanted[i]);
    return firsts;
  }

  Box box_{{.dimension = 1,
            .upper = {8, 1, 1},
            .elements = {8, 1, 1},
            .periodic = {false, true, true}}};
};

double Straight(double x) { return x; }
// Straight on each half of the fourth root, but not on the whole of it.
double Kinked(double x) { return std::abs(x - 3.5); }

TEST_F(Marking, SplitsAnElementWithAHighTailAndThoseNearItUpToTheLastLevel) {
  EXPECT_THAT(Wanted(0, Kinked, {1e-3, 2, true}),
              ElementsAre(0, 1, 1, 1, 1, 1, 0, 0));
  EXPECT_THAT(Wanted(0, Kinked, {1e-3, 0, true}), testing::Each(0));
  EXPECT_THAT(Wanted(0, Kinked, {1, 2, true}), testing::Each(0));
}

TEST_F(Marking, MergesUnlessTheParentWouldBlurTheStateOrAnother) {
  EXPECT_THAT(Wanted(1, Straight, {1e-3, 2, true}), testing::Each(0));
  EXPECT_THAT(Wanted(1, Straight, {1e-3, 2, false}), testing::Each(1));
  EXPECT_THAT(Wanted(1, Kinked, {1e-3, 2, true}),
              ElementsAre(0, 0, 0, 1, 0, 0, 0, 0));
  EXPECT_THAT(Wanted(1, Straight, {1e-3, 2, true}, Kinked),
              ElementsAre(0, 0, 0, 1, 0, 0, 0, 0));
}

}  // namespace
}  // namespace nsfr
