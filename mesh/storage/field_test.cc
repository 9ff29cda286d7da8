#include "mesh/storage/field.h"

#include <cstdint>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

template <class Scalar>
void CheckLayout(Precision precision) {
  Field field(3, 2, 2, {4, precision});
  const auto* values =
      reinterpret_cast<const Scalar*>(field.batch(0).address());
  EXPECT_EQ(reinterpret_cast<uintptr_t>(values) % 64, 0);
  field.Set({1, 2}, {1, 2, 3, 4});
  for (int at = 0; at < 16; ++at)
    EXPECT_EQ(values[16 + at], at % 4 == 2 ? 1 + at / 4 : 0);
  EXPECT_EQ(field.Get({1, 2}), std::vector({1.0, 2.0, 3.0, 4.0}));
}

TEST(Field, StartsAsZerosAndKeepsLanesInnermostInEitherPrecision) {
  CheckLayout<double>(Precision::kDouble);
  CheckLayout<float>(Precision::kSingle);
  EXPECT_TRUE(Field(0, 2, 2, {4}).empty());
}

TEST(Scalars, RoundOnTheWayIntoFloats) {
  Field doubles(1, 3, 1, {});
  Field floats(1, 3, 1, {1, Precision::kSingle});
  Fill(doubles.batch(0), 3, 0.1);
  Copy(doubles.batch(0), 3, floats.batch(0));
  floats.batch(0)[0] += 1;
  Zero(floats.batch(0) + 1, 1);
  EXPECT_EQ(floats.Get({0, 0}), (std::vector<double>{1.1F, 0, 0.1F}));
  EXPECT_DEATH(floats.batch(0).doubles(), "floats are read as doubles");
}

TEST(BufferReuse, GivesFreedPagesAgainAsZeros) {
  const BufferReuse reuse;
  const auto page_of = [](const Field& field) {
    return reinterpret_cast<uintptr_t>(field.batch(0).address()) / 4096;
  };
  Field first(1, 3000, 1, {});
  first.Set({0, 0}, std::vector(3000, 1.0));
  const uintptr_t page = page_of(first);
  first = Field();
  const Field second(1, 3100, 1, {});
  EXPECT_EQ(page_of(second), page);
  EXPECT_EQ(second.Get({0, 0}), std::vector(3100, 0.0));
}

}  // namespace

}  // namespace nsfr
