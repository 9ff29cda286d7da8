#include "drivers/case/options.h"

#include "drivers/case/physics.h"
#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"
#include "integrators/methods.h"

namespace nsfr {

namespace {

Scheme SchemeOf(const char* text, const std::vector<std::string>& overrides) {
  const CaseFile file = SampleCase(text, overrides).value();
  return MakeScheme(file.spec, MakeEquation(file.spec, file.origin, 1).value(),
                    1);
}

// Vincent, Castonguay and Jameson (2011) give c_SD = 4/135 at degree 2.
TEST(MakeScheme, ResolvesNames) {
  const Scheme scheme = SchemeOf(
      kGasCase,
      {"scheme={degree: 2 correction {name: SD} volume_flux: ISMAIL_ROE}"});
  EXPECT_DOUBLE_EQ(scheme.correction, 4.0 / 135);
  EXPECT_STREQ(scheme.flux().name, "ISMAIL_ROE");
  EXPECT_TRUE(SchemeOf(kScalarCase, {"scheme.volume_flux=KENNEDY_GRUBER"})
                  .flux()
                  .conserves_entropy);
  EXPECT_FALSE(
      SchemeOf(kScalarCase, {"scheme.volume_flux=UNSPLIT"}).flux().is_split);
}

TEST(MakeScheme, TakesAQuadraticEntropyInL2OnlyWhenItFindsRoots) {
  EXPECT_TRUE(SchemeOf(kScalarCase, {}).sobolev);
  EXPECT_FALSE(SchemeOf(kScalarCase, {"time.relaxation=NEWTON"}).sobolev);
  EXPECT_FALSE(SchemeOf(kGasCase, {"time.relaxation=NO_RELAXATION"}).sobolev);
}

TEST(MakeStepperOptions, HasEveryRegisteredMethodAndNoOther) {
  EXPECT_EQ(
      std::ssize(RegisteredMethods()) + std::ssize(RegisteredImplicitMethods()),
      pb::Time::Method_descriptor()->value_count());
  for (const auto& [name, tableau] : RegisteredMethods()) {
    const pb::Case spec =
        SampleCase(kGasCase, {std::string("time.method=") + name}).value().spec;
    EXPECT_EQ(MakeStepperOptions(spec, 2).tableau.b, tableau().b) << name;
  }
  for (const auto& [name, tableau] : RegisteredImplicitMethods()) {
    const pb::Case spec =
        SampleCase(kGasCase, {std::string("time.method=") + name}).value().spec;
    EXPECT_EQ(MakeStepperOptions(spec, 2).tableau.b, tableau().lower.b) << name;
    EXPECT_EQ(MakeStepperOptions(spec, 2).rule, StepRule::kTolerance) << name;
  }
}

}  // namespace

}  // namespace nsfr
