#include "drivers/case/functions.h"

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

std::vector<double> ValuesOf(const PointFunction& function, const Point& x,
                             double time) {
  std::vector<double> values(function.size);
  function.evaluate(x, time, values.data());
  return values;
}

absl::StatusOr<CaseFunctions> FunctionsOf(const CaseFile& file) {
  return MakeFunctions(file, MakeDomain(file, 0).value());
}

TEST(MakeFunctions, LaysInputsOutInTheirDeclaredOrderWithZerosForTheAbsent) {
  const CaseFile file =
      SampleCase(std::string(kGasCase) +
                 "source { energy: 'x' }"
                 "boundary { name: ['x_lower', 'x_upper'] total_inlet { "
                 "temperature: '3' pressure: '4' } }")
          .value();
  const CaseFunctions functions = FunctionsOf(file).value();
  EXPECT_EQ(ValuesOf(functions.initial, {5, 7}, 9),
            std::vector<double>({6, 7, 9, 2}));
  EXPECT_FALSE(functions.initial.steady);
  EXPECT_EQ(ValuesOf(functions.forcing.source, {5, 7}, 9),
            std::vector<double>({0, 0, 0, 5}));
  const BoundaryCondition& inlet = functions.forcing.boundaries[1];
  EXPECT_EQ(ValuesOf(inlet.values, {}, 0),
            std::vector<double>({4, 3, 0, 0, 0, 0}));
  EXPECT_EQ(inlet.given, 0b011);
  EXPECT_TRUE(functions.errors->first().ok());
}

TEST(MakeFunctions, KeepsTheEarliestBadValue) {
  const CaseFile file = SampleCase(kGasCase).value();
  const CaseFunctions functions = FunctionsOf(file).value();
  for (const double time : {2, 1, 3})
    ValuesOf(functions.initial, {-3, 0}, time);
  EXPECT_EQ(functions.errors->first().message(),
            "case:3: initial.density = \"1 + x\": gives -2 at (-3, 0) and t = "
            "1, but must be positive and finite");
}

TEST(MakeFunctions, RefusesTheFieldsOfAnotherEquation) {
  EXPECT_TRUE(
      Says(FunctionsOf(SampleCase(kGasCase, {"initial.u=1"}).value()),
           "cannot have u: it takes only density, velocity and pressure"));
  EXPECT_TRUE(
      Says(FunctionsOf(SampleCase(kScalarCase, {"source.energy=1"}).value()),
           "takes only u"));
  EXPECT_TRUE(
      Says(FunctionsOf(SampleCase(kGasCase, {"initial.pressure="}).value()),
           "initial.pressure is missing"));
}

}  // namespace

}  // namespace nsfr
