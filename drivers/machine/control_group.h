// The limits that Linux's control groups, of version 1 or 2, set on a process.
#ifndef NSFR_DRIVERS_MACHINE_CONTROL_GROUP_H_
#define NSFR_DRIVERS_MACHINE_CONTROL_GROUP_H_

#include <filesystem>
#include <string>
#include <vector>

#include "mesh/parallel/communicator.h"

namespace nsfr {

// One control group's limit on memory or on cores.
struct GroupLimit {
  std::string group;  // The same text for every process in that group.
  double amount;
};

// The limits of this process's group and of its ancestors, in bytes and in
// cores. `root` is the directory that holds proc and sys.
std::vector<GroupLimit> MemoryLimits(const std::filesystem::path& root = "/");
std::vector<GroupLimit> CoreLimits(const std::filesystem::path& root = "/");

// The least of the limits, each divided among the ranks that are under it.
// `members` lists the groups of each rank on the machine, this one included.
double LeastShare(const std::vector<GroupLimit>& limits,
                  const std::vector<std::vector<std::string>>& members);

// LeastShare() with the groups gathered from the ranks on this machine. Every
// rank must call it.
double RankShare(const std::vector<GroupLimit>& limits,
                 const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_MACHINE_CONTROL_GROUP_H_
