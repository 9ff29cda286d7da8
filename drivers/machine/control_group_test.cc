#include "drivers/machine/control_group.h"

#include <cmath>
#include <fstream>
#include <map>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

std::filesystem::path MakeRoot(const char* name, const char* groups,
                               std::map<std::string, std::string> files) {
  const auto root = std::filesystem::path(testing::TempDir()) / name;
  files["../../../proc/self/cgroup"] = groups;
  for (const auto& [relative, text] : files) {
    const auto path = (root / "sys/fs/cgroup" / relative).lexically_normal();
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << "\n";
  }
  return root;
}

TEST(ControlGroups, OfVersion2) {
  const auto root = MakeRoot("two", "0::/job/task",
                             {{"job/memory.max", "5000"},
                              {"job/task/memory.max", "max"},
                              {"job/cpu.max", "max 100000"},
                              {"job/task/cpu.max", "250000 100000"},
                              {"other/memory.max", "1"}});
  EXPECT_EQ(RankShare(MemoryLimits(root), {}), 5000);
  EXPECT_EQ(RankShare(CoreLimits(root), {}), 3);
}

TEST(ControlGroups, OfVersion1) {
  const auto root = MakeRoot(
      "one", "5:cpuset:/other\n4:memory:/slurm/job\n3:cpu,cpuacct:/box\n0::/",
      {{"memory/memory.limit_in_bytes", "9223372036854771712"},
       {"memory/slurm/job/memory.limit_in_bytes", "7000"},
       {"memory/other/memory.limit_in_bytes", "1"},
       {"cpu,cpuacct/cpu.cfs_quota_us", "-1"},
       {"cpu,cpuacct/cpu.cfs_period_us", "100000"},
       {"cpu,cpuacct/box/cpu.cfs_quota_us", "200000"},
       {"cpu,cpuacct/box/cpu.cfs_period_us", "100000"}});
  EXPECT_EQ(RankShare(MemoryLimits(root), {}), 7000);
  EXPECT_EQ(RankShare(CoreLimits(root), {}), 2);
  EXPECT_TRUE(std::isinf(RankShare(CoreLimits(root / "absent"), {})));
}

TEST(ControlGroups, ShareALimitAmongTheRanksUnderIt) {
  const std::vector<GroupLimit> own = {{"job", 900}, {"task1", 500}};
  EXPECT_EQ(
      LeastShare(own, {{"job", "task1"}, {"job", "task2"}, {"job", "task3"}}),
      300);
  EXPECT_EQ(LeastShare(own, {{"job", "task1"}, {"another job"}}), 500);
}

}  // namespace

}  // namespace nsfr
