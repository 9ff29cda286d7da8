#include "drivers/case/problem.h"

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {
namespace {

TEST(Problem, KnowsItsMeshAndTheBoundariesThatReportAForce) {
  const auto problem =
      Problem::Create(
          SampleCase(kGasCase,
                     {"boundary=[{name: 'y_lower' slip_wall {}}, {name: "
                      "'y_upper' slip_wall {} report_force: true}]"})
              .value(),
          {})
          .value();
  EXPECT_EQ(problem->mesh().size(), 8);
  const std::vector<int> reported =
      problem->BoundariesWith(&pb::Boundary::report_force);
  ASSERT_EQ(reported.size(), 1);
  EXPECT_EQ(problem->mesh().boundary_names()[reported[0]], "y_upper");
}

TEST(Problem, RefusesASteadyCaseWhoseSourceDependsOnTime) {
  EXPECT_TRUE(Says(
      Problem::Create(
          SampleCase(kGasCase, {"steady={}", "source.energy=t"}).value(), {}),
      "a steady case has no time"));
}

}  // namespace
}  // namespace nsfr
