#include "drivers/case/reference.h"

#include "drivers/case/functions.h"
#include "drivers/testing/sample_case.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

absl::StatusOr<FreeStream> StreamOf(const std::string& reference,
                                    const std::string& far_density = "2",
                                    const std::string& far_speed = "3") {
  const CaseFile file =
      SampleCase(absl::StrCat(R"(
      physics { euler {} }
      mesh { box { lower: [0, 0, 0] upper: [1, 1, 1] elements: [1, 1, 1] } }
      initial { density: "1" velocity: ["0", "0", "0"] pressure: "1" }
      boundary { name: ["x_lower", "x_upper"]
                 far_field { velocity: [")",
                              far_speed,
                              R"(", "4", "0"] pressure: "7" density: ")",
                              far_density,
                              R"(" } } time { end: 10 } output { reference { )",
                              reference, "} }"))
          .value();
  const Domain domain = MakeDomain(file, 0).value();
  return MakeFreeStream(file, domain,
                        MakeFunctions(file, domain).value().forcing);
}

auto Is(const Point& point) {
  return testing::Pointwise(testing::DoubleNear(1e-15), point);
}

TEST(MakeFreeStream, TakesWhatIsAbsentFromTheFarField) {
  const FreeStream stream = StreamOf("area: 3").value();
  EXPECT_THAT(stream.drag_direction, Is({0.6, 0.8, 0}));
  EXPECT_THAT(stream.lift_direction, Is({-0.8, 0.6, 0}));
  EXPECT_EQ(stream.pressure, 7);
  EXPECT_EQ(stream.reference_force, 75);
}

TEST(MakeFreeStream, MakesTheLiftPerpendicular) {
  const FreeStream stream =
      StreamOf("velocity: [4, 0, 3] lift_direction: [0, 0, 2]", "2 + 0.001*x")
          .value();
  EXPECT_THAT(stream.lift_direction, Is({-0.6, 0, 0.8}));
  EXPECT_EQ(stream.pressure, 7);
  EXPECT_EQ(stream.reference_force, 12.5);
}

TEST(MakeFreeStream, LooksAtTheFarFieldOnlyOnItsFacesAndDuringTheRun) {
  for (const char* speed :
       {"x < 0.1 || x > 0.9 ? 3 : 30", "y > 0 && z < 1 ? 3 : 30",
        "t > 10 ? 30 : 3", "3*(sin(y)^2 + cos(y)^2)"}) {
    const FreeStream stream = StreamOf("", "2", speed).value();
    EXPECT_NEAR(stream.reference_force, 25, 1e-13) << speed;
    EXPECT_TRUE(stream.warnings.empty()) << speed;
  }
}

TEST(MakeFreeStream, SaysWhatItTakesFromAFarFieldThatVaries) {
  using testing::ElementsAre;
  using testing::HasSubstr;
  const FreeStream gust = StreamOf("", "2", "t < 1 ? 30 : 3").value();
  EXPECT_EQ(gust.reference_force, 25);
  EXPECT_THAT(gust.warnings, ElementsAre(HasSubstr("based on [3, 4, 0]")));
  EXPECT_THAT(StreamOf("", "2 + y")->warnings,
              ElementsAre(HasSubstr("output.reference.density")));
  EXPECT_TRUE(StreamOf("density: 2", "2 + y")->warnings.empty());
}

TEST(MakeFreeStream, RefusesWhatGivesNoCoefficient) {
  EXPECT_TRUE(Says(StreamOf("", "2", "3 + 0.001*y"), "no uniform far field"));
  EXPECT_TRUE(Says(StreamOf("velocity: [0, 0, 0]"), "not zero"));
  EXPECT_TRUE(Says(StreamOf("velocity: [1, 0]"), "3 dimensions"));
  EXPECT_TRUE(Says(StreamOf("velocity: [0, 0, 1]"), "lift_direction"));
  EXPECT_TRUE(
      Says(StreamOf("lift_direction: [3, 4, 0]"), "cross the velocity"));
  EXPECT_TRUE(Says(StreamOf("area: 0"), "output.reference.area"));
}

}  // namespace

}  // namespace nsfr
