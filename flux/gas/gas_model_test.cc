#include "flux/gas/gas_model.h"

#include "flux/testing/sample_settings.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

using Values = std::array<double, 4>;

GasModel Air() {
  SampleSettings settings("euler", {{"gas_gamma", 1.5}});
  return GasModel(settings);
}

TEST(GasModel, ConvertsToTheConservativeVariablesAndBack) {
  Values values = {2, 3, -1, 5};
  Air().ToConservative(2, values.data());
  EXPECT_EQ(values, (Values{2, 6, -2, 20}));
  Air().FromConservative(2, values.data());
  EXPECT_EQ(values, (Values{2, 3, -1, 5}));
}

TEST(GasModel, NamesWhatIsNotPhysical) {
  EXPECT_FALSE(
      Air().FindFault(2, Values{1, -9, 0, 1}.data(), Precision::kDouble));
  EXPECT_STREQ(
      Air()
          .FindFault(2, Values{-1, 0, 0, -2}.data(), Precision::kDouble)
          .value()
          .quantity,
      "density");
  EXPECT_EQ(Air()
                .FindFault(2, Values{1, 0, 0, -2}.data(), Precision::kDouble)
                .value()
                .value,
            -2);
}

// The velocity is (3 - y, x) at the origin, the density 2 + x, and the
// element's reference axes are y and -2 x.
TEST(GasModel, ShowsTheVorticityOfARigidRotation) {
  const Values state = {2, 6, 0, 15};
  const std::array<Values, 2> derivatives = {{{0, -2, 0, 0}, {-2, -6, -4, 0}}};
  const std::array<Values, 2> tangents = {{{0, 1}, {-2, 0}}};
  std::vector<double> shown;
  const Values inputs = {2, 3, 0, 3};
  const GasModel air = Air();
  Quantities(Layout(GasModel::kState, 2), air.DerivedQuantities(2), 2,
             kInSnapshots)
      .AppendValues({state.data(),
                     inputs.data(),
                     {derivatives[0].data(), derivatives[1].data()},
                     {tangents[0].data(), tangents[1].data()}},
                    shown);
  EXPECT_EQ(shown, std::vector<double>({2, 3, 0, 0, 3, 2, 0, 0, 2, 1}));
}

TEST(GasModel, NeedsAViscosityAndAUnitForSutherlandsLaw) {
  SampleSettings bare("navier_stokes", {});
  const GasModel refused(bare);
  EXPECT_EQ(bare.refused, std::vector<std::string>({"reynolds", "mach"}));
  SampleSettings scaled("navier_stokes",
                        {{"gas_gamma", 2}, {"reynolds", 8}, {"mach", 0.5}});
  const Fluid fluid = GasModel(scaled).fluid;
  EXPECT_TRUE(scaled.refused.empty());
  EXPECT_EQ(fluid.viscosity, 0.125);
  EXPECT_EQ(fluid.temperature_unit, 0.5);
}

}  // namespace

}  // namespace nsfr
