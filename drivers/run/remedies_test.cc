#include "drivers/run/remedies.h"

#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(Remedies, BlameTheStepOnlyAboveItsLimitOrWithNoRetries) {
  pb::Case spec;
  spec.mutable_physics()->mutable_burgers();
  spec.mutable_time()->set_cfl(1);
  EXPECT_EQ(Remedies(spec, {"", 1, 2}), "Try a finer mesh there");
  EXPECT_EQ(Remedies(spec, {"", 3, 2}),
            "Try a smaller time.cfl (the step 3 is above the stability limit "
            "2) or a finer mesh there");
  spec.mutable_time()->set_max_retries(0);
  EXPECT_EQ(
      Remedies(spec, {"", 1, 2}),
      "Try a smaller time.cfl, time.max_retries=20 or a finer mesh there");
}

TEST(Remedies, LeaveOutWhatIsOnAlreadyOrElsewhere) {
  pb::Case spec;
  spec.mutable_physics()->mutable_euler();
  for (const char* name : {"in", "out"}) {
    pb::Boundary& boundary = *spec.add_boundary();
    boundary.add_name(name);
    boundary.mutable_far_field();
  }
  const Failure failure = {"not physical, on the boundary \"out\"", 1, 2};
  EXPECT_EQ(Remedies(spec, failure),
            "Try scheme.shock_capturing=true, scheme.positivity_limiter=true, "
            "checking the condition on \"out\" or a finer mesh there");
  spec.mutable_scheme()->set_positivity_limiter(true);
  EXPECT_EQ(Remedies(spec, failure),
            "Try scheme.shock_capturing=true, checking the condition on "
            "\"out\" or a finer mesh there");
  spec.mutable_scheme()->set_shock_capturing(true);
  EXPECT_EQ(Remedies(spec, failure),
            "Try checking the condition on \"out\" or a finer mesh there");
}

TEST(Remedies, BlameTheRelaxationForAStallOnlyIfTheSourceUsesTheState) {
  pb::Case spec;
  spec.mutable_physics()->mutable_euler();
  spec.mutable_source();
  Failure stall = {"time stopped advancing: the relaxation has no root", 1, 2};
  EXPECT_EQ(Remedies(spec, stall),
            "Try scheme.shock_capturing=true, scheme.positivity_limiter=true, "
            "checking the source or a finer mesh there");
  stall.source_uses_state = true;
  EXPECT_EQ(Remedies(spec, stall),
            "Try scheme.shock_capturing=true, time.relaxation=NO_RELAXATION, "
            "checking the source or a finer mesh there");
}

TEST(Remedies, NameShockCapturingForARoughScalar) {
  pb::Case spec;
  spec.mutable_physics()->mutable_burgers();
  EXPECT_EQ(Remedies(spec, {"", 1, 2, /*troubled=*/true}),
            "Try scheme.shock_capturing=true or a finer mesh there");
}

}  // namespace

}  // namespace nsfr
