#include "drivers/machine/control_group.h"

#include <sys/stat.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <optional>

#include "absl/algorithm/container.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace nsfr {

namespace {

namespace fs = std::filesystem;

// The folders of this process's groups and of all around them: in the one tree
// of version 2, and in version 1's tree for the controller. A container may see
// its own group at the root of a tree.
std::vector<fs::path> GroupFolders(const fs::path& root,
                                   const std::string& controller) {
  const fs::path trees = root / "sys/fs/cgroup";
  std::vector<fs::path> folders = {trees, trees / controller};
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    // Each line is "number:controllers:path", with no controllers in version 2.
    const std::vector<std::string> parts =
        absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (parts.size() != 3) continue;
    std::vector<fs::path> mounts = {trees / parts[1]};
    if (absl::StrContains("," + parts[1] + ",", "," + controller + ",")) {
      mounts.push_back(trees / controller);
    } else if (!parts[1].empty()) {
      continue;
    }
    for (fs::path folder : mounts) {
      folders.push_back(folder);
      for (const fs::path& name : fs::path(parts[2]).relative_path())
        folders.push_back(folder /= name);
    }
  }
  return folders;
}

// Word `index` of a file, if it is a positive number. "max" and -1 are no
// limit.
std::optional<double> ReadNumber(const fs::path& path, int index = 0) {
  std::ifstream file(path);
  std::string word;
  for (int i = 0; i <= index; ++i) file >> word;
  double number = 0;
  if (!file || !absl::SimpleAtod(word, &number) || !(number > 0))
    return std::nullopt;
  return number;
}

std::string Identity(const fs::path& folder) {
  struct stat status = {};
  if (stat(folder.c_str(), &status) != 0) return folder;
  return absl::StrCat(status.st_dev, ":", status.st_ino);
}

}  // namespace

std::vector<GroupLimit> MemoryLimits(const fs::path& root) {
  std::vector<GroupLimit> limits;
  for (const fs::path& folder : GroupFolders(root, "memory")) {
    for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
      if (const std::optional<double> bytes = ReadNumber(folder / name))
        limits.push_back({Identity(folder), *bytes});
    }
  }
  return limits;
}

std::vector<GroupLimit> CoreLimits(const fs::path& root) {
  std::vector<GroupLimit> limits;
  for (const fs::path& folder : GroupFolders(root, "cpu")) {
    const auto add = [&](std::optional<double> quota,
                         std::optional<double> period) {
      if (quota && period)
        limits.push_back({Identity(folder), std::ceil(*quota / *period)});
    };
    add(ReadNumber(folder / "cpu.max"), ReadNumber(folder / "cpu.max", 1));
    add(ReadNumber(folder / "cpu.cfs_quota_us"),
        ReadNumber(folder / "cpu.cfs_period_us"));
  }
  return limits;
}

double LeastShare(const std::vector<GroupLimit>& limits,
                  const std::vector<std::vector<std::string>>& members) {
  double least = std::numeric_limits<double>::infinity();
  for (const GroupLimit& limit : limits) {
    const auto count = absl::c_count_if(members, [&](const auto& groups) {
      return absl::c_linear_search(groups, limit.group);
    });
    least = std::min(least, limit.amount / static_cast<double>(count));
  }
  return least;
}

double RankShare(const std::vector<GroupLimit>& limits,
                 const Communicator& ranks) {
  std::string own;
  for (const GroupLimit& limit : limits)
    absl::StrAppend(&own, limit.group, "\n");
  std::vector<std::vector<std::string>> members;
  for (const std::string& groups : ranks.GatherOnNode(own))
    members.push_back(absl::StrSplit(groups, '\n'));
  return LeastShare(limits, members);
}

}  // namespace nsfr
