#include "operators/stage/limiter/limiter.h"

#include <algorithm>
#include <cmath>

#include "gtest/gtest.h"
#include "mesh/geometry.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Returns whether it acted, for each element.
MeshValues Limit(const Space& space, Field& state, Field* also = nullptr) {
  Limiter limiter(space);
  Field acted = space.NewField(1, 1);
  space.ForEachBatch([&](int batch, int thread) {
    limiter.Apply(batch, thread, StatesOf(state, batch),
                  also != nullptr ? StatesOf(*also, batch) : Nodal<States>(),
                  Lanes(acted.batch(batch)));
  });
  return FromField(space, acted);
}

// By hand: the least density, or pressure, rises from -1 to 1% of the mean 1.
TEST(Limiter, DrawsAStateInJustEnoughAndLeavesTheOthersAlone) {
  const Box box({.elements = {3, 1, 1}});
  const Space space(box, SampleScheme("euler", 1, 1));
  const MeshValues before = {
      {-1, 0, 5, 3, 0, 5}, {0.1, 0.2, 3, 2, -1, 4}, {1, 0, 7.5, 1, 0, -2.5}};
  Field state = ToField(space, before);
  Field change = space.NewState();
  EXPECT_EQ(Limit(space, state, &change), MeshValues({{1}, {0}, {1}}));
  const MeshValues after = FromField(space, state);
  const MeshValues wanted = {
      {0.01, 0, 5, 1.99, 0, 5}, before[1], {1, 0, 4.975, 1, 0, 0.025}};
  EXPECT_EQ(after[1], before[1]);
  for (int at = 0; at < 18; ++at) {
    EXPECT_NEAR(after[at / 6][at % 6], wanted[at / 6][at % 6], 1e-14);
    EXPECT_NEAR(FromField(space, change)[at / 6][at % 6],
                wanted[at / 6][at % 6] - before[at / 6][at % 6], 1e-14);
  }
}

// The integrals of G u over one element.
std::vector<double> Conserved(const Space& space, const Field& state,
                              Slot slot) {
  const ReferenceElement& element = space.element();
  Field filtered = space.NewState();
  space.lines().Filter(element.filters.forward, StatesOf(state, slot.batch),
                       StatesOf(filtered, slot.batch));
  const std::vector<double> u = filtered.Get(slot);
  const Metrics metrics = ComputeMetrics(
      space.mesh(), space.batches().element(slot), element.basis);
  std::vector<double> sums(4);
  for (int at = 0; at < std::ssize(u); ++at)
    sums[at % 4] += element.weights[at / 4] * metrics.jacobian[at / 4] * u[at];
  return sums;
}

TEST(Limiter, ConservesAndMakesEveryProjectedStatePhysicalOnCurvedElements) {
  const BoxShape shape = WarpedChannel(2);
  const Box box(shape);
  for (const NodeSet nodes : kNodeSets) {
    for (const bool sobolev : {false, true}) {
      Scheme scheme = SampleScheme("euler", 2, 3, nodes);
      scheme.correction = HuynhCorrection(3);
      scheme.sobolev = sobolev;
      const Space space(box, scheme);
      const Field before = ToField(space, NoisyState(scheme, shape, 1.3));
      Field state = ToField(space, FromField(space, before));
      const MeshValues acted = Limit(space, state);
      EXPECT_GT(std::count(acted.begin(), acted.end(), std::vector{1.0}), 10);
      for (const Slot slot : space.batches().slots()) {
        for (int v = 0; v < 4; ++v)
          EXPECT_NEAR(Conserved(space, state, slot)[v],
                      Conserved(space, before, slot)[v], 1e-15);
      }
      const auto faults_in = [&](const Field& field) {
        FaultLog faults(space);
        Projection projection(space, &faults);
        Scratch<Nodal<Primitives>> volume(space);
        Scratch<OnFaces<Primitives>> faces(space);
        for (int batch = 0; batch < space.batches().count(); ++batch) {
          projection.ToVolume(StatesOf(field, batch), batch, 0, volume[0]);
          projection.ToFaces(StatesOf(field, batch), batch, 0, {faces[0]});
        }
        return faults.First();
      };
      EXPECT_FALSE(faults_in(before).ok());
      EXPECT_EQ(faults_in(state), absl::OkStatus());
    }
  }
}

}  // namespace

}  // namespace nsfr
