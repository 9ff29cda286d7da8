#include "drivers/observers/sampling.h"

#include <algorithm>
#include <filesystem>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"

namespace nsfr {

absl::Status Sampling::Observe(Moment moment) {
  if (moment == Moment::kEnd) return Sample(/*scheduled=*/false);
  const bool due = moment == Moment::kStart ? output().has_sample_interval()
                                            : cadence_.Tick();
  return due ? Sample(/*scheduled=*/true) : absl::OkStatus();
}

void Sampling::CheckName(const std::string& field, const std::string& name,
                         std::vector<std::string>& names, Rules& rules) {
  const auto require = [&](bool holds, const char* rule) {
    rules.Require(holds, field + ".name", "\"" + name + "\"", rule);
  };
  rules.Given(!name.empty(), field + ".name");
  require(name.size() <= 64 &&
              std::ranges::all_of(name,
                                  [](char c) {
                                    return absl::ascii_isalnum(c) ||
                                           absl::StrContains("_-.", c);
                                  }),
          "names a file, and so must be at most 64 letters, digits, \"_\", "
          "\"-\" and \".\"");
  require(!name.ends_with("_mean"), "the files of the time means end so");
  require(std::ranges::count(names, name) == 0, "an earlier one has that name");
  names.push_back(name);
}

absl::Status Sampling::CheckHasNotMoved(const std::string& component,
                                        const std::vector<double>& place,
                                        const Path& file) const {
  const std::vector<double> saved = run_.resumed.List(component + "/place");
  std::error_code ignored;
  if (saved.empty() || saved == place ||
      !std::filesystem::exists(file, ignored))
    return absl::OkStatus();
  return BadInput(file.string(),
                  " holds samples at other points than the case has now. Give "
                  "the new points a new name, or move its files away to start "
                  "anew");
}

}  // namespace nsfr
