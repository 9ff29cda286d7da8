// Runs one test on several MPI ranks.
#ifndef NSFR_MESH_TESTING_ON_RANKS_H_
#define NSFR_MESH_TESTING_ON_RANKS_H_

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

#include "gtest/gtest.h"
#include "mesh/parallel/communicator.h"

namespace nsfr {

// Calls check(ranks) on `count` ranks. A test that runs alone starts itself
// again under the launcher, and fails if any rank does.
template <class Check>
void OnRanks(int count, Check check) {
  const Communicator ranks = Communicator::World();
  if (ranks.size() > 1) {
    check(ranks);
    return Communicator::Finalize();
  }
  const testing::TestInfo& test =
      *testing::UnitTest::GetInstance()->current_test_info();
  const std::string name =
      std::string(test.test_suite_name()) + "." + test.name();
  if (std::ifstream("../mpi/launcher").peek() == EOF)
    GTEST_SKIP() << "SKIPPED: " << name
                 << ", since the build has no MPI launcher";
  const std::string command =
      "env -u XML_OUTPUT_FILE -u TEST_PREMATURE_EXIT_FILE HOME=" +
      testing::TempDir() +
      " OMP_WAIT_POLICY=passive ASAN_OPTIONS=detect_leaks=0 tools/test_mpirun "
      "-n " +
      std::to_string(count) + " '" +
      std::filesystem::read_symlink("/proc/self/exe").string() +
      "' --gtest_brief=1 --gtest_filter=" + name;
  // NOLINTNEXTLINE(bugprone-command-processor)
  EXPECT_EQ(std::system(command.c_str()), 0);
}

}  // namespace nsfr

#endif  // NSFR_MESH_TESTING_ON_RANKS_H_
