#include "operators/element/reference_element.h"

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

std::pair<Trace, Trace> Stored(const Scheme& scheme) {
  const FaceStorage storage = ReferenceElement(scheme).storage;
  return {storage.convective, storage.viscous};
}

TEST(FaceStorage, IsEmptyOnLobattoNodesUnlessATraceIsOfEntropyVariables) {
  using enum Trace;
  Scheme scheme =
      SampleScheme("navier_stokes", 2, 3, NodeSet::kLobatto, ViscousNumbers());
  scheme.correction = 1e-3;
  EXPECT_EQ(Stored(scheme), std::pair(kNone, kNone));
  scheme.entropy_gradient = true;
  EXPECT_EQ(Stored(scheme), std::pair(kConservative, kEntropy));
  scheme.entropy_gradient = false;
  scheme.sobolev = true;
  EXPECT_EQ(Stored(scheme), std::pair(kEntropy, kNone));
}

TEST(FaceStorage, IsProjectedOnGaussNodesOnlyWhereThatChangesIt) {
  using enum Trace;
  Scheme scheme = SampleScheme("euler", 2, 3, NodeSet::kGauss);
  EXPECT_EQ(Stored(scheme), std::pair(kEntropy, kNone));
  scheme.volume_flux = scheme.traits().FindFlux("UNSPLIT").value();
  EXPECT_EQ(Stored(scheme), std::pair(kConservative, kNone));
  EXPECT_EQ(
      Stored(SampleScheme("burgers", 2, 3, NodeSet::kGauss, ViscousNumbers())),
      std::pair(kConservative, kConservative));
}

}  // namespace

}  // namespace nsfr
