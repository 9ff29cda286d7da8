#include "drivers/case/domain.h"

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

absl::StatusOr<Domain> DomainWith(const std::string& boundaries) {
  return MakeDomain(SampleCase(kGasCase + boundaries, {"mesh.scale=3"}).value(),
                    0);
}

TEST(MakeDomain, MatchesConditionsToSidesAndLeavesTheRestPeriodic) {
  const Domain domain = DomainWith(
                            "boundary { name: 'y_upper' slip_wall {} } "
                            "boundary { name: 'y_lower' slip_wall {} }")
                            .value();
  EXPECT_EQ(domain.mesh->boundary_names(),
            std::vector<std::string>({"y_lower", "y_upper"}));
  EXPECT_EQ(domain.condition_of_boundary, std::vector({1, 0}));
  EXPECT_EQ(domain.mesh->CartesianWidths(0).value()[0], 1.5);
}

TEST(MakeDomain, NamesASideThatIsMissingOrMisspelt) {
  EXPECT_TRUE(Says(DomainWith("boundary { name: 'y_upper' slip_wall {} }"),
                   "no condition for \"y_lower\""));
  EXPECT_TRUE(Says(DomainWith("boundary { name: 'y_uper' slip_wall {} }"),
                   "Did you mean \"y_upper\"?"));
}

}  // namespace

}  // namespace nsfr
