#include "drivers/machine/environment.h"

#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(CheckTaskCount, BelievesTheNearestLauncher) {
  const Environment script = {{"SLURM_NTASKS", "8"}, {"SLURM_PROCID", "0"}};
  const auto with = [&](Environment more) {
    more.insert(script.begin(), script.end());
    return more;
  };
  EXPECT_TRUE(CheckTaskCount(script, 1).ok());
  EXPECT_TRUE(CheckTaskCount(with({{"SLURM_STEP_ID", "4294967290"}}), 1).ok());
  EXPECT_TRUE(CheckTaskCount(with({{"SLURM_STEP_NUM_TASKS", "8"}}), 8).ok());
  // mpirun starts one daemon on each machine with srun.
  EXPECT_TRUE(CheckTaskCount(with({{"SLURM_STEP_NUM_TASKS", "2"},
                                   {"OMPI_COMM_WORLD_SIZE", "8"}}),
                             8)
                  .ok());
  for (const Environment& unjoined :
       {with({{"SLURM_STEP_NUM_TASKS", "8"}}), with({{"SLURM_STEPID", "0"}}),
        with({{"SLURM_PROCID", "3"}}), Environment{{"PMI_SIZE", "8"}}}) {
    EXPECT_FALSE(CheckTaskCount(unjoined, 1).ok());
    EXPECT_TRUE(CheckTaskCount(ForChildProcess(unjoined), 1).ok());
  }
}

TEST(ForChildProcess, KeepsAllButTheLaunchersAndTheBindings) {
  const Environment kept = {{"OMP_WAIT_POLICY", "passive"}, {"PATH", "/bin"}};
  Environment all = {
      {"PMIX_RANK", "0"}, {"OMP_PLACES", "cores"}, {"OMPI_MCA_ess", "x"}};
  all.insert(kept.begin(), kept.end());
  EXPECT_EQ(ForChildProcess(all), kept);
}

}  // namespace

}  // namespace nsfr
