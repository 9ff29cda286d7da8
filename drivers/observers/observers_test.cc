#include "drivers/observers/observers.h"

#include <algorithm>
#include <filesystem>

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

// Four steps of 1/4, with a row every third step and a snapshot every second.
TEST(Observers, KeepTheirOwnSchedulesAndRecordHowFarTheyGot) {
  const auto simulation =
      Simulation::Create(
          SampleCase(kScalarCase,
                     {"initial.u=0.01", "time.step=0.25",
                      "output={history_every: 3 snapshot_interval: 0.5 "
                      "root_function_every: 2}"})
              .value())
          .value();
  ASSERT_TRUE(simulation->Start().ok());
  const Path folder = Path(testing::TempDir()) / "observed";
  std::filesystem::create_directory(folder);
  SavedValues saved;
  pb::Summary summary;
  Observers observers(
      {*simulation, folder, saved, summary, /*show_progress=*/false});
  ASSERT_TRUE(observers.Open().ok());
  ASSERT_TRUE(observers.Observe(Moment::kStart).ok());
  for (const double stop : {0.5, 0.5, 1.0, 1.0}) {
    EXPECT_EQ(simulation->NextOutputTime(), stop);
    ASSERT_TRUE(simulation->Step(stop).ok());
    ASSERT_TRUE(observers.Observe(Moment::kStep).ok());
  }
  ASSERT_TRUE(observers.Observe(Moment::kEnd).ok());
  ASSERT_TRUE(observers.Save(saved).ok());
  observers.Summarize();

  const std::string history = ReadFile(folder / "history.csv", 1 << 20).value();
  EXPECT_EQ(std::count(history.begin(), history.end(), '\n'),
            4);  // And steps 0, 3 and 4.
  EXPECT_EQ(saved.Integer("history/bytes"), std::ssize(history));
  EXPECT_EQ(saved.List("snapshots/times").size(), 3);
  EXPECT_EQ(summary.steps(), 4);
  EXPECT_NEAR(summary.kinetic_energy(), 5e-5, 1e-18);
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    EXPECT_TRUE(Observers::Writes(entry.path().filename().string()))
        << entry.path();
  EXPECT_FALSE(Observers::Writes("solution_notes.vtu"));
}

}  // namespace

}  // namespace nsfr
