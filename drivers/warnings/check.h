// A check looks for one reason to doubt a run's answer.
#ifndef NSFR_DRIVERS_WARNINGS_CHECK_H_
#define NSFR_DRIVERS_WARNINGS_CHECK_H_

#include <optional>
#include <string>

namespace nsfr {

class Simulation;

// What is wrong, with the place, the figure and a remedy, or nothing if the run
// is sound. It is one line, with no full stop at its end.
using Warning = std::optional<std::string>;

// Every rank calls a check, and gets the same result. A check may not change
// the course of the run.
using Check = Warning(const Simulation& simulation);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_CHECK_H_
