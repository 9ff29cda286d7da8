#include "drivers/checkpoint/saved_values.h"

#include "gtest/gtest.h"

namespace nsfr {
namespace {

TEST(SavedValues, KeepTheComponentsApart) {
  SavedValues saved;
  saved.Set("log/bytes", 7);
  saved.Set("logs/times", std::vector{0.5});
  saved.Set("logs/none", std::vector<double>());
  EXPECT_EQ(saved.Integer("log/bytes"), 7);
  EXPECT_EQ(saved.Real("log/bytes", 2.5), 2.5);
  EXPECT_FALSE(saved.Has("logs/none"));
  saved.Erase("log");
  EXPECT_EQ(saved.Integer("log/bytes", -1), -1);
  EXPECT_EQ(saved.List("logs/times"), std::vector{0.5});
}

}  // namespace
}  // namespace nsfr
