#include "operators/stage/boundary/boundary_kernels.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/pass/schedule.h"
#include "operators/stage/boundary/boundaries.h"
#include "operators/stage/entropy/projection.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// The flux through the upper end of a line, whose gas has density 1.4, pressure
// 1 and sound speed 1. Only the last element lies there, and the other lanes of
// its batch must keep what they held.
std::vector<double> FluxThrough(
    const char* name, const std::vector<double>& inputs, double speed,
    Dissipation dissipation = Dissipation::kLaxFriedrichs) {
  const Box box({.elements = {3, 1, 1}, .periodic = {false, true, true}});
  Scheme scheme = SampleScheme("euler", 1, 2);
  scheme.dissipation = dissipation;
  const Space space(box, scheme);
  const BoundaryCondition condition = SampleCondition(scheme, name, inputs);
  StagePlan plan(space.element());
  plan.Add<Boundaries>();
  Schedule schedule(space, {{condition, condition}, {}}, plan);
  Boundaries& boundaries = schedule.Get<Boundaries>();
  const Field state = Sampled(space, [&](const Point&) {
    return std::vector{1.4, 1.4 * speed, 2.5 + 0.7 * speed * speed};
  });
  boundaries.SetTime(0);
  boundaries.MeasureOutlets(state);

  const BoundaryPatch& patch = space.batches().patches().back();
  Scratch<Nodal<Primitives>> volume(space);
  Projection(space, nullptr)
      .ToVolume(StatesOf(state, patch.batch), patch.batch, 0, volume[0]);
  Field flux = space.NewField(1, 3);
  boundaries.kernels(patch).flux(
      space.element(), space.metrics()[patch.batch], boundaries.Data(patch),
      {volume[0], space.element().in_volume.Nodes(1)}, volume[0], {},
      Facial<States>(flux.batch(patch.batch)));
  const MeshValues fluxes = FromField(space, flux);
  EXPECT_EQ(fluxes[1], std::vector(3, 0.0));
  return fluxes[2];
}

void ExpectNear(const std::vector<double>& found,
                const std::vector<double>& wanted) {
  for (size_t i = 0; i < wanted.size(); ++i)
    EXPECT_NEAR(found[i], wanted[i], 1e-13) << i;
}

TEST(BoundaryKernels, PushBackOnAGasThatRunsIntoAWall) {
  ExpectNear(FluxThrough("slip_wall", {}, 0.5, Dissipation::kNone), {0, 1, 0});
  ExpectNear(FluxThrough("slip_wall", {}, 0.5), {0, 1 + 1.4 * 0.5 * 1.5, 0});
}

TEST(BoundaryKernels, TakeASupersonicFluxFromUpstream) {
  ExpectNear(FluxThrough("far_field", {1, 3, 0.9}, 2), {2.8, 6.6, 12.6});
  ExpectNear(FluxThrough("pressure_outlet", {4, 1}, 2), {2.8, 6.6, 12.6});
  ExpectNear(FluxThrough("far_field", {1, -3, 1}, -2), {-3, 10, -24});
}

// At Mach 1/2 the total temperature is 1.05 times the static one.
TEST(BoundaryKernels, LeaveAloneASubsonicFlowThatMeetsItsCondition) {
  ExpectNear(FluxThrough("pressure_outlet", {1, 9}, 0.5), {0.7, 1.35, 1.8375});
  ExpectNear(FluxThrough("pressure_outlet", {1, 1 / 1.4}, -0.5),
             {-0.7, 1.35, -1.8375});
  ExpectNear(
      FluxThrough("total_inlet", {std::pow(1.05, 3.5), 1.05 / 1.4, -2}, -0.5),
      {-0.7, 1.35, -1.8375});
}

}  // namespace

}  // namespace nsfr
