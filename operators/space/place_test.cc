#include "operators/space/place.h"

#include <cmath>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

TEST(WhereGreatest, TakesTheFirstOfEqualsAndPrefersNaN) {
  const Box box({.dimension = 2,
                 .upper = {4, 3, 1},
                 .elements = {4, 3, 1},
                 .periodic = {false, false, true}});
  const Scheme scheme = SampleScheme("euler", 2, 3);
  const Space space(box, scheme);
  Field values = space.NewField(1, 2);
  space.ForEachElement([&](Slot slot, int /*thread*/) {
    const int64_t index = space.FileIndex(slot);
    values.Set(slot,
               {index >= 6 ? 1.0 : 0.0, index == 3 ? std::nan("") : 1e300});
  });
  EXPECT_EQ(WhereGreatest(space, values, 0), "near (2.5, 1.5), in element 6");
  EXPECT_EQ(WhereGreatest(space, values, 1),
            "near (3.5, 0.5), in element 3, on the boundaries \"x_upper\" and "
            "\"y_lower\"");
}

}  // namespace

}  // namespace nsfr
