#include "mesh/field.h"

#include <cstdint>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

template <class Scalar>
void CheckLayout() {
  BasicField<Scalar> field(3, 2, 2, 4);
  EXPECT_EQ(reinterpret_cast<uintptr_t>(field.batch(0)) % 64, 0);
  field.Set({1, 2}, {1, 2, 3, 4});
  EXPECT_EQ(field.batch(1) - field.batch(0), 16);
  for (int at = 0; at < 16; ++at)
    EXPECT_EQ(field.batch(1)[at], at % 4 == 2 ? 1 + at / 4 : 0);
  EXPECT_EQ(field.Get({1, 2}), std::vector({1.0, 2.0, 3.0, 4.0}));
}

TEST(Field, StartsAsZerosAndKeepsLanesInnermostInEitherPrecision) {
  CheckLayout<double>();
  CheckLayout<float>();
  EXPECT_TRUE(Field(0, 2, 2, 4).empty());
}

}  // namespace

}  // namespace nsfr
