#include "drivers/cli/command_line.h"

#include <algorithm>
#include <map>

#include "absl/flags/flag.h"
#include "absl/flags/reflection.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "absl/time/time.h"
#include "drivers/machine/machine.h"
#include "drivers/text/suggest.h"
#include "mesh/support/status.h"

ABSL_FLAG(std::string, out, "",
          "the folder for the results; out/ and the file's stem if absent");
ABSL_FLAG(int, threads, 0,
          "threads in each rank; as many as are useful if absent");
ABSL_FLAG(bool, resume, false, "continue from the folder's checkpoint");
ABSL_FLAG(bool, overwrite, false, "replace the results in the folder");
ABSL_FLAG(std::string, wall_time, "",
          "save and exit 3 after this long, such as 3600 or 23h45m");
ABSL_FLAG(std::string, simd, "",
          "a SIMD target other than the best; see nsfr version");
ABSL_FLAG(bool, quiet, false, "show no progress");
ABSL_FLAG(bool, quick, false, "run a study at its quick size");

namespace nsfr {

namespace {

using Words = std::vector<std::string>;

const std::map<std::string, Words>& FlagsOfCommands() {
  static const std::map<std::string, Words> flags = {
      {"run",
       {"out", "threads", "resume", "overwrite", "wall_time", "simd", "quiet"}},
      {"check", {"simd", "threads"}},
      {"study", {"out", "threads", "resume", "overwrite", "quiet", "quick"}},
      {"mesh", {"overwrite"}},
      {"version", {"simd"}},
      {"help", {}}};
  return flags;
}

// Abseil's own parser exits with status 1, and takes any command's flags.
absl::Status SetFlag(const std::string& command, const Words& words,
                     size_t& at) {
  const std::string& word = words[at];
  const size_t equals = word.find('=');
  const std::string name = absl::StrReplaceAll(
      absl::StripPrefix(absl::StripPrefix(word.substr(0, equals), "-"), "-"),
      {{"-", "_"}});
  const Words& allowed = FlagsOfCommands().at(command);
  if (std::find(allowed.begin(), allowed.end(), name) == allowed.end()) {
    return BadInput(command, " has no flag --", name, ". ",
                    Suggest(name, allowed));
  }
  absl::CommandLineFlag& flag = *absl::FindCommandLineFlag(name);
  std::string value = "true";
  if (equals != std::string::npos) {
    value = word.substr(equals + 1);
  } else if (!flag.IsOfType<bool>()) {
    value = ++at < words.size() ? words[at] : "";
  }
  std::string ignored;
  if (!value.empty() && flag.ParseFrom(value, &ignored))
    return absl::OkStatus();
  return BadInput("--", name, "=", value, " is not valid. It is ", flag.Help());
}

absl::Status ReadFlags(CommandLine& line) {
  RunOptions& options = line.options;
  options.out = absl::GetFlag(FLAGS_out);
  options.threads = absl::GetFlag(FLAGS_threads);
  options.resume = absl::GetFlag(FLAGS_resume);
  options.overwrite = absl::GetFlag(FLAGS_overwrite);
  options.show_progress = !absl::GetFlag(FLAGS_quiet);
  line.simd = absl::GetFlag(FLAGS_simd);
  line.quick = absl::GetFlag(FLAGS_quick);
  if (options.threads < 0 || options.threads > kMaxThreads) {
    return BadInput("--threads=", options.threads, ": must be from 1 to ",
                    kMaxThreads);
  }
  const std::string limit = absl::GetFlag(FLAGS_wall_time);
  if (limit.empty()) return absl::OkStatus();
  if (absl::Duration duration;
      !absl::SimpleAtod(limit, &options.wall_seconds)) {
    options.wall_seconds = absl::ParseDuration(limit, &duration)
                               ? absl::ToDoubleSeconds(duration)
                               : 0;
  }
  if (options.wall_seconds > 0) return absl::OkStatus();
  return BadInput("--wall_time=", limit,
                  ": must be positive, such as 3600 or 23h45m");
}

}  // namespace

absl::StatusOr<CommandLine> ParseCommandLine(Words words) {
  if (words.empty()) return BadInput("no command given\n", Usage());
  CommandLine line;
  line.command = std::string(absl::StripPrefix(words[0], "--"));
  if (std::any_of(words.begin(), words.end(), [](const auto& word) {
        return word == "--help" || word == "-h";
      })) {
    line.command = "help";
    return line;
  }
  if (!FlagsOfCommands().contains(line.command)) {
    return BadInput("there is no command \"", words[0], "\". ",
                    Suggest(words[0], {"run", "check", "study", "mesh",
                                       "version", "help"}));
  }
  for (size_t at = 1; at < words.size(); ++at) {
    if (words[at].starts_with('-')) {
      NSFR_RETURN_IF_ERROR(SetFlag(line.command, words, at));
    } else if (line.input.empty()) {
      line.input = words[at];
    } else if (line.command == "mesh" && line.output.empty()) {
      line.output = words[at];
    } else {
      line.options.overrides.push_back(words[at]);
    }
  }
  if (line.input.empty() && line.command != "version" &&
      line.command != "help") {
    return BadInput(line.command, " needs a file\n", Usage());
  }
  if (line.command == "mesh" &&
      (line.output.empty() || line.output.find('=') != std::string::npos))
    return BadInput(
        "mesh needs the name of the file to write, after the one to read\n",
        Usage());
  NSFR_RETURN_IF_ERROR(ReadFlags(line));
  return line;
}

std::string Usage() {
  std::string text =
      "usage: nsfr run CASE [path=value ...] [flags]\n"
      "       nsfr check CASE [path=value ...]\n"
      "       nsfr study STUDY [path=value ...] [flags]\n"
      "       nsfr mesh MESH_OR_CASE OUT.h5 [path=value ...]\n"
      "       nsfr version\n";
  Words names = FlagsOfCommands().at("run");
  names.emplace_back("quick");
  for (const std::string& name : names) {
    absl::StrAppendFormat(&text, "  --%-10s %s\n", name,
                          absl::FindCommandLineFlag(name)->Help());
  }
  return text +
         "exit status: 0 done, 1 failed, 2 bad input, 3 interrupted and saved";
}

}  // namespace nsfr
