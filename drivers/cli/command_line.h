// The words that follow "nsfr".
#ifndef NSFR_DRIVERS_CLI_COMMAND_LINE_H_
#define NSFR_DRIVERS_CLI_COMMAND_LINE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/run_case.h"

namespace nsfr {

struct CommandLine {
  std::string command;  // "run", "check", "study", "mesh", "version" or "help".
  std::string input;
  std::string output;  // Of "mesh".
  RunOptions options;
  std::string simd;
  bool quick = false;
};

absl::StatusOr<CommandLine> ParseCommandLine(std::vector<std::string> words);

std::string Usage();

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CLI_COMMAND_LINE_H_
