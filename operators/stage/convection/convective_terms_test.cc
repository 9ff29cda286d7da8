#include "operators/stage/convection/convective_terms.h"

#include "gtest/gtest.h"
#include "operators/pass/schedule.h"
#include "operators/stage/convection/interface_fluxes.h"
#include "operators/stage/entropy/projection_passes.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

// The residual of the convective passes alone, for Burgers' equation.
MeshValues ConvectiveResidual(const Space& space, Field state) {
  StagePlan plan(space.element());
  if (space.element().storage.convective != Trace::kNone)
    plan.Add<FaceProjection>();
  plan.Add<VolumeProjection>();
  plan.Add<InterfaceFluxes>();
  plan.Add<ConvectiveTerms>();
  Schedule schedule(space, {}, plan);
  const Handle<Nodal<States>> residual(schedule.workspace().fields[&kResidual]);
  Field copy = space.NewState();
  schedule.RunRhs({.registers = {&state, 1}}, [&](const Visit& visit) {
    for (size_t i = 0; i < copy.batch_size(); ++i)
      copy.batch(visit.batch)[i] = double{residual[visit].data[i]};
  });
  return FromField(space, copy);
}

// The hat function u = 3 - |x| is continuous, and its flux u^2/2 is a
// polynomial in each element.
TEST(ConvectiveTerms, AreExactForAPolynomialFlux) {
  const Box box({.lower = {-1, 0, 0}, .elements = {10, 1, 1}});
  for (const NodeSet nodes : kNodeSets) {
    const Space space(box, SampleScheme("burgers", 1, 3, nodes));
    const MeshValues residual =
        ConvectiveResidual(space, Sampled(space, [](const Point& x) {
                             return std::vector{3 - std::abs(x[0])};
                           }));
    for (const Slot slot : space.batches().slots()) {
      const int64_t e = space.FileIndex(slot);
      for (int i = 0; i < 4; ++i) {
        const double u = 3 - std::abs(space.NodePoints(slot)[i][0]);
        EXPECT_NEAR(residual[e][i] / space.Mass(slot, i), e < 5 ? -u : u,
                    1e-11);
      }
    }
  }
}

TEST(ConvectiveTerms, ConserveAndOnlyTheFacesDissipate) {
  const BoxShape shape = UnevenBox(2);
  const Box box(shape);
  for (const NodeSet nodes : kNodeSets) {
    for (const Dissipation dissipation :
         {Dissipation::kNone, Dissipation::kLaxFriedrichs}) {
      Scheme scheme = SampleScheme("burgers", 2, 3, nodes);
      scheme.dissipation = dissipation;
      const Space space(box, scheme);
      const MeshValues u = NoisyState(scheme, shape);
      const MeshValues residual = ConvectiveResidual(space, ToField(space, u));
      double total = 0;
      double energy = 0;
      for (size_t e = 0; e < u.size(); ++e) {
        for (size_t i = 0; i < u[e].size(); ++i) {
          total += residual[e][i];
          energy += u[e][i] * residual[e][i];
        }
      }
      EXPECT_NEAR(total, 0, 1e-14);
      if (dissipation == Dissipation::kNone) {
        EXPECT_NEAR(energy, 0, 1e-14);
      } else {
        EXPECT_LT(energy, -1e-6);
      }
    }
  }
}

}  // namespace
}  // namespace nsfr
