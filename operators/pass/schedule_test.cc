#include "operators/pass/schedule.h"

#include <atomic>

#include "gtest/gtest.h"
#include "operators/pass/step_rate.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

constexpr Declared<OnFaces<States>> kEnds("ends", Lifetime::kStage);
constexpr Declared<Lanes> kJump("jump", Lifetime::kVisit);
constexpr Declared<Lanes> kTotal("total", Lifetime::kRun);

// On elements of degree 1 in 1D, a chain of three passes: the ends of the
// state, their jump across the upper face, and the sum of that over the stages.
struct Ends {
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "ends",
            .phase = Phase::kTraces,
            .reads = {&kState},
            .writes = {&kEnds}};
  }
  explicit Ends(Binding& binding)
      : space(binding.space()),
        state(binding.Read(kState)),
        ends(binding.Write(kEnds)) {}
  void Run(const Visit& visit) {
    space.lines().Extrapolate(state[visit], ends[visit]);
    ++visits;
  }

  const Space& space;
  Handle<Nodal<const States>> state;
  Handle<OnFaces<States>> ends;
  std::atomic<int> visits = 0;
};

struct Jump {
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "jump",
            .phase = Phase::kResidual,
            .exchanges = {&kEnds},
            .writes = {&kJump}};
  }
  explicit Jump(Binding& binding)
      : lanes(binding.space().lanes()),
        ends(binding.Exchange(kEnds)),
        jump(binding.Write(kJump)) {}
  void Run(const Visit& visit) const {
    ends.GatherOuter(visit, 1, Facial<States>(jump[visit].data));
    const FaceView<States> inner = ends.Inner(visit, 1);
    for (int lane = 0; lane < lanes; ++lane)
      jump[visit].data[lane] +=
          -inner.values.data[inner.nodes[0] * lanes + lane];
  }

  int lanes;
  FaceHandle<States> ends;
  Handle<Lanes> jump;
};

struct Total {
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "total",
            .phase = Phase::kResidual,
            .reads = {&kJump},
            .writes = {&kTotal}};
  }
  explicit Total(Binding& binding)
      : lanes(binding.space().lanes()),
        jump(binding.Read(kJump)),
        total(binding.Write(kTotal)) {}
  void SetTime(double now) { time = now; }
  void Run(const Visit& visit) const {
    for (int lane = 0; lane < lanes; ++lane)
      total[visit].data[lane] += time * jump[visit].data[lane];
  }

  int lanes;
  Handle<Lanes::Const> jump;
  Handle<Lanes> total;
  double time = 0;
};

struct Undeclared : Ends {
  explicit Undeclared(Binding& binding) : Ends(binding) {
    binding.Write(kTotal);
  }
};

struct LateEnds : Ends {
  using Ends::Ends;
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "late", .phase = Phase::kResidual, .writes = {&kEnds}};
  }
};

struct DoubledJump : Jump {
  using Jump::Jump;
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "doubled",
            .phase = Phase::kResidual,
            .reads = {&kJump},
            .writes = {&kJump}};
  }
};

constexpr Declared<Lanes> kWidth("width", Lifetime::kFixed);
constexpr Declared<OnBoundary<Numbers<1>>> kInflow("inflow", Lifetime::kRun);

struct Widths {
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "widths", .phase = Phase::kTraces, .writes = {&kWidth}};
  }
  explicit Widths(Binding& binding) {
    const Space& space = binding.space();
    Field& widths = binding.Write(kWidth).field();
    space.ForEachElement(
        [&](Slot slot, int) {
          widths.Set(slot, {space.NodePoints(slot)[1][0] -
                            space.NodePoints(slot)[0][0]});
        },
        /*padding=*/true);
  }
};

// Adds the element's width to each boundary face, and reports it as a rate.
template <int kCopy>
struct Inflow {
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "inflow",
            .phase = Phase::kResidual,
            .reads = {&kWidth},
            .writes = {&kInflow, &kMeasuredRates}};
  }
  explicit Inflow(Binding& binding)
      : space(binding.space()),
        widths(binding.Read(kWidth)),
        inflow(binding.Write(kInflow)),
        rate(binding, MeasuredRates::kDamping) {}
  void Run(const Visit& visit) const {
    for (const BoundaryPatch& patch : space.batches().Patches(visit.batch)) {
      for (int lane = 0; lane < space.lanes(); ++lane)
        inflow[patch].data[lane] += widths[visit].data[lane];
    }
    rate.Report(visit, widths[visit]);
  }

  const Space& space;
  Handle<Lanes::Const> widths;
  Handle<OnBoundary<Numbers<1>>> inflow;
  StepRate rate;
};

TEST(FixedAndBoundaryFields, ServeEveryStageAndOnlyTheSecondIsSaved) {
  const Box box({.upper = {5, 1, 1}, .elements = {20, 1, 1}, .periodic = {}});
  const Space space(box, SampleScheme("burgers", 1, 1));
  Field state = space.NewState();
  StagePlan plan(space.element());
  plan.Add<Widths>();
  plan.Add<Inflow<0>>();
  plan.Add<Inflow<1>>();
  Schedule schedule(space, {}, plan);
  for (int stage = 0; stage < 3; ++stage)
    schedule.RunStage({.registers = {&state, 1}, .measures_rates = true});
  const std::vector<SavedField> saved = schedule.workspace().fields.Saved();
  ASSERT_EQ(saved.size(), 2);
  ASSERT_EQ(saved[0].name, "inflow");
  ASSERT_EQ(saved[0].rows->own.size(), 2);
  for (const auto& [row, slot] : saved[0].rows->own)
    EXPECT_NEAR(saved[0].field->Get(slot)[0], 6 * 0.25, 1e-14);
  // The two passes' rates add up, but those of the stages do not.
  EXPECT_NEAR(saved[1].field->Get({1, 0})[MeasuredRates::kDamping], 0.5, 1e-14);
}

class ThreePasses : public testing::Test {
 protected:
  template <class... Passes>
  StagePlan PlanOf() const {
    StagePlan plan(space.element());
    (plan.Add<Passes>(), ...);
    return plan;
  }

  Box box{{.upper = {100, 1, 1}, .elements = {100, 1, 1}}};
  Space space{box, SampleScheme("burgers", 1, 1)};
  Field state =
      Sampled(space, [](const Point& x) { return std::vector{x[0]}; });
};

// Only the periodic face has a jump in u = x.
TEST_F(ThreePasses, RunInOrderAndKeepWhatLastsForTheRun) {
  Schedule schedule(space, {}, PlanOf<Ends, Jump, Total>());
  for (const double time : {1, 2})
    schedule.RunStage({.registers = {&state, 1}, .time = time});
  const std::vector<SavedField> saved = schedule.workspace().fields.Saved();
  ASSERT_EQ(saved.size(), 1);
  EXPECT_EQ(saved[0].name, "total");
  const MeshValues totals = FromField(space, *saved[0].field);
  for (int i = 0; i < 100; ++i)
    EXPECT_NEAR(totals[i][0], i == 99 ? -300 : 0, 1e-12);
}

TEST_F(ThreePasses, LeadToOneBatchThroughItsNeighboursAlone) {
  Schedule schedule(space, {}, PlanOf<Ends, Jump, Total>());
  const Slot last = space.batches().slots().back();
  std::vector<bool> batches(space.batches().count());
  batches[last.batch] = true;
  std::vector<double> jumps;
  schedule.Run(
      schedule.Leading<Jump>(batches), {.registers = {&state, 1}, .time = 1},
      [&](const Visit& visit) {
        jumps.push_back(schedule.Get<Jump>().jump[visit].data[last.lane]);
      });
  ASSERT_EQ(jumps.size(), 1);
  EXPECT_NEAR(jumps[0], -100, 1e-12);
  EXPECT_EQ(schedule.Get<Ends>().visits, 3);
  EXPECT_EQ(schedule.Get<Total>().total.field().Get(last)[0], 0);
}

TEST_F(ThreePasses, CountOnlyTheFieldsOfTheWholeMesh) {
  EXPECT_EQ((PlanOf<Ends, Jump, Total>().ValuesPerElement()), 3);
}

TEST_F(ThreePasses, AreRefusedOutOfOrder) {
  EXPECT_EQ((PlanOf<Ends, Jump, Total>().FindMistake()), std::nullopt);
  EXPECT_EQ((PlanOf<Ends, Total, Jump>().FindMistake()),
            "the pass \"total\" reads jump before it is written");
  EXPECT_EQ((PlanOf<Ends, Jump, Ends>().FindMistake()),
            "the pass \"ends\" follows one of a later phase");
  EXPECT_EQ((PlanOf<LateEnds, Jump>().FindMistake()),
            "the pass \"jump\" exchanges ends, which no earlier sweep wrote");
}

TEST_F(ThreePasses, CannotUpdateAFieldBeforeItIsWritten) {
  EXPECT_EQ((PlanOf<Ends, Jump, DoubledJump>().FindMistake()), std::nullopt);
  EXPECT_EQ((PlanOf<Ends, DoubledJump, Jump>().FindMistake()),
            "the pass \"doubled\" reads jump before it is written");
}

TEST_F(ThreePasses, GetNoHandleOnWhatTheyHaveNotDeclared) {
  EXPECT_DEATH(Schedule(space, {}, PlanOf<Undeclared, Jump, Total>()),
               "writes total, but does not declare it");
}

}  // namespace

}  // namespace nsfr
