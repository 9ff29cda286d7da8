// The limits that Linux's control groups, of version 1 or 2, set on a process.
#ifndef NSFR_DRIVERS_MACHINE_CONTROL_GROUP_H_
#define NSFR_DRIVERS_MACHINE_CONTROL_GROUP_H_

#include <filesystem>
#include <string>
#include <vector>

#include "mesh/parallel/communicator.h"

namespace nsfr {

struct GroupLimit {
  std::string group;  // The same text for every process in that group.
  double amount;
};

// Of this process's group and of those around it, in bytes and in cores. `root`
// holds proc and sys.
std::vector<GroupLimit> MemoryLimits(const std::filesystem::path& root = "/");
std::vector<GroupLimit> CoreLimits(const std::filesystem::path& root = "/");

// The least of the limits, each divided among the ranks that are under it.
// `members` lists the groups of each rank on the machine, this one included.
double LeastShare(const std::vector<GroupLimit>& limits,
                  const std::vector<std::vector<std::string>>& members);

// The same, with the groups gathered from the ranks. Every rank calls it.
double RankShare(const std::vector<GroupLimit>& limits,
                 const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_MACHINE_CONTROL_GROUP_H_
