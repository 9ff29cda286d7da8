#include "flux/transport/transport_model.h"

#include "flux/testing/sample_settings.h"
#include "gtest/gtest.h"

namespace nsfr {
namespace {

TransportModel Dyed(double schmidt) {
  SampleSettings settings("navier_stokes", {{"gas_gamma", 1.5},
                                            {"viscosity", 1},
                                            {"prandtl", 0.75},
                                            {"gas_constant", 1}});
  TransportModel model(settings);
  model.scalars = {{"dye", schmidt, 1}};
  return model;
}

TEST(TransportModel, StoresTheDensityTimesTheScalarAfterTheEnergy) {
  std::array values = {2.0, 3.0, 5.0, -0.25};
  Dyed(1).ToConservative(1, values.data());
  EXPECT_EQ(values, (std::array{2.0, 6.0, 19.0, -0.5}));
  Dyed(1).FromConservative(1, values.data());
  EXPECT_EQ(values, (std::array{2.0, 3.0, 5.0, -0.25}));
}

// Heat diffuses at gamma / Pr = 2 times the kinematic viscosity.
TEST(TransportModel, IsStiffIfAScalarDiffusesFasterThanHeat) {
  EXPECT_FALSE(Dyed(0.51).has_stiff_scalars());
  EXPECT_TRUE(Dyed(0.49).has_stiff_scalars());
}

}  // namespace
}  // namespace nsfr
