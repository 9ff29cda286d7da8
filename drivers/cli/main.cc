// The nsfr program.
#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "absl/strings/str_format.h"
#include "drivers/cli/check_case.h"
#include "drivers/cli/command_line.h"
#include "drivers/cli/convert_mesh.h"
#include "drivers/cli/version.h"
#include "drivers/machine/environment.h"
#include "drivers/run_case.h"
#include "drivers/study/run_study.h"
#include "drivers/text/file.h"
#include "mesh/parallel/communicator.h"
#include "mesh/support/status.h"
#include "operators/simd/simd.h"

namespace nsfr {
namespace {

enum ExitStatus { kDone, kFailed, kBadInput, kInterrupted };

std::atomic<bool> interrupted = false;

void CatchSignals() {
  for (const int number : {SIGINT, SIGTERM, SIGUSR1}) {
    std::signal(number, [](int /*number*/) { interrupted = true; });
  }
  // A write then fails with a reason, instead of ending the run unsaved.
  std::signal(SIGPIPE, SIG_IGN);
}

// Empty unless the run has adapted its mesh.
std::string MeshLine(const pb::Summary& summary) {
  if (!summary.has_adaptations()) return "";
  return absl::StrFormat(
      "the mesh has %.0f elements, down to level %d, after %d change%s%s\n",
      summary.elements(), summary.finest_level(), summary.adaptations(),
      summary.adaptations() == 1 ? "" : "s",
      summary.unresolved_elements() > 0
          ? absl::StrFormat("; in %.0f the indicator is "
                            "still over the tolerance",
                            summary.unresolved_elements())
          : "");
}

absl::StatusOr<std::string> RunCommand(const CommandLine& line) {
  const absl::StatusOr<pb::Summary> summary = RunCase(line.input, line.options);
  NSFR_RETURN_IF_ERROR(summary.status());
  const std::string& out = line.options.out;
  NSFR_RETURN_IF_ERROR(StatusOfEnding(*summary, out));
  if (summary->has_iterations()) {
    std::string text =
        absl::StrFormat("%s in %d iterations and %.1f s\n", summary->message(),
                        summary->iterations(), summary->wall_seconds());
    for (const pb::Column& force : summary->forces())
      absl::StrAppendFormat(&text, "%s %.7g\n", force.name(), force.value());
    return absl::StrCat(text, MeshLine(*summary), "results are in ", out, "\n");
  }
  return absl::StrFormat(
      "reached t = %.10g in %d steps (%d rejected); entropy change %.3g; "
      "%.1f ns per node per stage\n%sresults are in %s\n",
      summary->time(), summary->steps(), summary->rejected_steps(),
      summary->entropy_change(), summary->ns_per_node_stage(),
      MeshLine(*summary), out);
}

// Returns the text for standard output.
absl::StatusOr<std::string> Execute(const std::vector<std::string>& words,
                                    const Communicator& ranks) {
  absl::StatusOr<CommandLine> line = ParseCommandLine(words);
  NSFR_RETURN_IF_ERROR(line.status());
  if (!line->simd.empty())
    NSFR_RETURN_IF_ERROR(ranks.Agree(UseSimdTarget(line->simd)));
  if (line->command == "help") return Usage() + "\n";
  if (line->command == "version") return VersionText();
  NSFR_RETURN_IF_ERROR(
      ranks.Agree(CheckTaskCount(ReadEnvironment(), ranks.size())));
  if (line->command == "check")
    return CheckCase(line->input, line->options.overrides);
  if (line->command == "mesh") {
    if (ranks.size() > 1)
      return BadInput("a mesh is converted by one process, without mpirun");
    return ConvertMesh(line->input, line->output, line->options.overrides,
                       line->options.overwrite);
  }
  CatchSignals();
  line->options.interrupt = &interrupted;
  if (line->options.out.empty()) line->options.out = DefaultOutput(line->input);
  if (line->command == "run") return RunCommand(*line);
  if (ranks.size() > 1)
    return BadInput("a study runs on one machine, without mpirun");
  return RunStudy(line->input, line->options, line->quick);
}

// A result file would otherwise take the place of a closed stream, and get its
// text. A write to this stand-in fails, as it should.
void OccupyClosedStreams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDONLY);
  }
}

int Main(const std::vector<std::string>& words) {
  OccupyClosedStreams();
  std::signal(SIGXFSZ, SIG_IGN);  // As with SIGPIPE, for every command.
  // Under `bazel run`, paths mean what they mean in the user's shell.
  if (const char* folder = std::getenv("BUILD_WORKING_DIRECTORY");
      folder != nullptr && chdir(folder) != 0) {
    std::perror(folder);
    return kFailed;
  }
  const Communicator ranks = Communicator::World();
  absl::StatusOr<std::string> result;
  try {
    result = Execute(words, ranks);
  } catch (const std::bad_alloc&) {
    std::fputs("nsfr: out of memory\n", stderr);
    Communicator::Abort(kFailed);
  }
  if (ranks.is_root() && result.ok() &&
      (std::fputs(result->c_str(), stdout) < 0 || std::fflush(stdout) != 0)) {
    result = CannotWrite("standard output");
  }
  if (ranks.is_root() && !result.ok()) {
    absl::FPrintF(stderr, "nsfr: %s\n", result.status().message());
  }
  Communicator::Finalize();
  if (result.ok()) return kDone;
  if (absl::IsInvalidArgument(result.status())) return kBadInput;
  return absl::IsCancelled(result.status()) ? kInterrupted : kFailed;
}

}  // namespace
}  // namespace nsfr

int main(int argc, char** argv) { return nsfr::Main({argv + 1, argv + argc}); }
