#include "operators/stage/update/runge_kutta_sums.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/pass/schedule.h"
#include "operators/stage/update/inverse_mass.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

// The residual of du/dt = u, if M alone stood on the left.
struct Growth {
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "growth",
            .phase = Phase::kResidual,
            .reads = {&kState},
            .writes = {&kResidual}};
  }
  explicit Growth(Binding& binding)
      : space(binding.space()),
        state(binding.Read(kState)),
        residual(binding.Write(kResidual)) {}
  void Run(const Visit& visit) const {
    space.batch_kernels().add_source(space.element(), visit.metrics,
                                     state[visit], residual[visit],
                                     /*accumulate=*/false);
  }

  const Space& space;
  Handle<Nodal<const States>> state;
  Handle<Nodal<States>> residual;
};

// On [-1, 1] with u = 1 + P_2, the mass of P_2 is 2/5, and K adds c/2 times the
// integral of 3^2 to it.
TEST(RungeKuttaSums, AreFormedInOrderWithTheCorrectedMassMatrix) {
  const auto legendre = [](double x) { return 1.5 * x * x - 0.5; };
  const Box box({.lower = {-1, 0, 0}});
  for (const Precision precision : {Precision::kDouble, Precision::kSingle}) {
    for (const double c : {0.0, 0.1}) {
      Scheme scheme = SampleScheme("burgers", 1, 2, NodeSet::kGauss);
      scheme.correction = c;
      scheme.precision = precision;
      const Space space(box, scheme);
      StagePlan plan(space.element());
      plan.Add<Growth>();
      plan.Add<InverseMass>();
      plan.Add<RungeKuttaSums>();
      std::array registers = {Sampled(space,
                                      [&](const Point& x) {
                                        return std::vector{1 + legendre(x[0])};
                                      }),
                              space.NewState(), space.NewState()};
      Stage stage = {};
      stage.updates = {{1, {{0, 2}}, 0.5}, {2, {{0, 0.25}, {1, 0.75}}, -1}};
      Schedule(space, {}, plan)
          .RunStage({.registers = absl::MakeSpan(registers), .stage = &stage});
      for (int i = 0; i < 3; ++i) {
        const double top = legendre(space.NodePoints({})[i][0]);
        const double rhs = 1 + top * 0.4 / (0.4 + 9 * c);
        const double first = 2 * (1 + top) + 0.5 * rhs;
        EXPECT_NEAR(registers[1].Get({})[i], first, 20 * Epsilon(precision));
        EXPECT_NEAR(registers[2].Get({})[i],
                    0.25 * (1 + top) + 0.75 * first - rhs,
                    20 * Epsilon(precision));
      }
    }
  }
}

}  // namespace
}  // namespace nsfr
