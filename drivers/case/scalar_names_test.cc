#include "drivers/case/scalar_names.h"

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {
namespace {

absl::StatusOr<CaseFile> WithScalars(const std::string& list) {
  return SampleCase(kGasCase, {"physics.euler.scalar=[" + list + "]"});
}

TEST(ScalarNames, MustBeNewAndFewEnough) {
  EXPECT_TRUE(WithScalars("{name: 'dye'}, {name: 'CO2'}").ok());
  EXPECT_TRUE(Says(WithScalars("{schmidt: 1}"), "scalar[0].name is missing"));
  EXPECT_TRUE(Says(WithScalars("{name: 'red dye'}"), "letters, digits"));
  EXPECT_TRUE(Says(WithScalars("{name: 'a'}, {name: 'a'}"), "another scalar"));
  EXPECT_TRUE(Says(
      WithScalars(
          "{name: 'a'}, {name: 'b'}, {name: 'c'}, {name: 'd'}, {name: 'e'}"),
      "at most 4"));
  for (const std::string name :
       {"temperature", "vorticity", "t", "exp", "random", "cp", "gas_gamma"})
    EXPECT_TRUE(
        Says(WithScalars("{name: '" + name + "'}"), "use that name already"))
        << name;
}

}  // namespace
}  // namespace nsfr
