// The type of a check, which looks for one reason to doubt a run's answer.
#ifndef NSFR_DRIVERS_WARNINGS_CHECK_H_
#define NSFR_DRIVERS_WARNINGS_CHECK_H_

#include <optional>
#include <string>

namespace nsfr {

class Simulation;

// The result of a check: what is wrong, with the place, the figure and a
// remedy, or nothing if the check passes. The text is one line, with no full
// stop at its end.
using Warning = std::optional<std::string>;

// The function type of a check, so `Check CheckOutflow;` declares a function.
// Every rank must call a check, and all get the same result. A check must not
// change the course of the run. Register each one in checklist.cc.
using Check = Warning(const Simulation& simulation);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_CHECK_H_
