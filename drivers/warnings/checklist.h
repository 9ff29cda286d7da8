// The list of all checks, and the warnings that a run has had from them.
#ifndef NSFR_DRIVERS_WARNINGS_CHECKLIST_H_
#define NSFR_DRIVERS_WARNINGS_CHECKLIST_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"
#include "drivers/warnings/check.h"

namespace nsfr {

// The points in a run at which checks are made.
enum class Occasion {
  kStart,     // On the initial state. `nsfr check` makes these checks too.
  kEachStep,  // After each step, and with kStart. It must cost nothing.
  kDuring,    // When IsDuringCheckDue(), and on the last state of any run.
  kStop,      // When a run completes or is interrupted, on its steps so far.
  kEnd,       // On the last state, if the run has completed.
};

// Whether the checks of Occasion::kDuring are due after the latest step. They
// come at steps 64, 128, 256 and so on, so they cost next to nothing, and a
// resumed run makes them at the same steps.
bool IsDuringCheckDue(const Simulation& simulation);

// Makes the checks of one run and remembers their warnings, so that each check
// warns at most once, even if the run is resumed.
class Checklist {
 public:
  // `saved` is the text that Save() gave before the run was resumed.
  explicit Checklist(absl::string_view saved = "");

  // Makes the checks of this occasion that have not warned yet, and returns the
  // new warnings. Every rank must call it.
  std::vector<std::string> Run(Occasion occasion, const Simulation& simulation);

  // All the warnings so far, including those from before the run was resumed.
  std::vector<std::string> warnings() const;
  // The warnings as text for a checkpoint, which the constructor reads back.
  std::string Save() const;

 private:
  std::vector<std::pair<std::string, std::string>> warnings_;  // Name and text.
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_CHECKLIST_H_
