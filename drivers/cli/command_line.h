// Parses the command line of the nsfr program.
#ifndef NSFR_DRIVERS_CLI_COMMAND_LINE_H_
#define NSFR_DRIVERS_CLI_COMMAND_LINE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/run_case.h"

namespace nsfr {

struct CommandLine {
  std::string command;  // "run", "check", "study", "mesh", "version" or "help".
  std::string input;    // The case, study or mesh file.
  std::string output;   // The file that "mesh" writes.
  RunOptions options;
  std::string simd;
  bool quick = false;
};

// Parses the arguments that follow the program's name. Sets the global Abseil
// flags as a side effect.
absl::StatusOr<CommandLine> ParseCommandLine(std::vector<std::string> words);

// The help text, with no newline at its end.
std::string Usage();

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CLI_COMMAND_LINE_H_
