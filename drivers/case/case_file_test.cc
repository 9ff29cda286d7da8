#include "drivers/case/case_file.h"

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(ParseCase, FillsDefaultsThatFollowFromOtherFields) {
  const pb::Case gas =
      SampleCase(kGasCase, {"scheme.correction.name=HU"}).value().spec;
  EXPECT_EQ(gas.time().relaxation(), pb::Time_Relaxation_NEWTON);
  EXPECT_EQ(gas.time().method(), pb::Time_Method_SSPRK104);
  EXPECT_EQ(gas.scheme().gradient_correction().name(), pb::Correction_Name_HU);
  const pb::Case scalar =
      SampleCase(kScalarCase, {"time.cfl=0.1"}).value().spec;
  EXPECT_EQ(scalar.time().relaxation(), pb::Time_Relaxation_ALGEBRAIC);
  EXPECT_EQ(scalar.time().method(), pb::Time_Method_SSPRK3);
}

TEST(ParseCase, ReadsBackWhatItResolved) {
  const std::string text =
      ToText(SampleCase(kGasCase, {"mesh.box.elements=7"}).value().spec);
  const pb::Case again = SampleCase(text).value().spec;
  EXPECT_EQ(ToText(again), text);
  EXPECT_EQ(again.mesh().box().elements(1), 7);
}

TEST(WithEarlierDefaults, ChangesOnlyWhatTheCaseLeftOut) {
  const std::vector<pb::Case> earlier =
      WithEarlierDefaults(SampleCase(kGasCase).value());
  EXPECT_EQ(earlier[0].scheme().dissipation(),
            pb::Scheme_Dissipation_LAX_FRIEDRICHS);
  EXPECT_FALSE(earlier[0].time().has_tolerance());
  EXPECT_EQ(earlier[1].scheme().dissipation(),
            pb::Scheme_Dissipation_LAX_FRIEDRICHS);
  EXPECT_EQ(earlier[1].time().tolerance(), 1e-6);
  EXPECT_EQ(earlier[1].time().method(), pb::Time_Method_SSPRK3);
  for (const pb::Case& spec : WithEarlierDefaults(
           SampleCase(kGasCase, {"time.method=RK4", "scheme.dissipation=ROE"})
               .value())) {
    EXPECT_EQ(spec.time().method(), pb::Time_Method_RK4);
    EXPECT_EQ(spec.scheme().dissipation(), pb::Scheme_Dissipation_ROE);
  }
}

}  // namespace

}  // namespace nsfr
