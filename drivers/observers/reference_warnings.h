// Warnings that the coefficients of a run may not rest on the free stream that
// its user means. A case that has no coefficients gets none.
#ifndef NSFR_DRIVERS_OBSERVERS_REFERENCE_WARNINGS_H_
#define NSFR_DRIVERS_OBSERVERS_REFERENCE_WARNINGS_H_

#include <optional>
#include <string>
#include <vector>

#include "drivers/simulation/simulation.h"

namespace nsfr {

// `resumed` is the output block of the case in the checkpoint, if there is one.
std::vector<std::string> ReferenceWarningsAtStart(const Simulation& simulation,
                                                  const pb::Output& resumed);

// A warning if the density of 1 that is assumed occurs nowhere in the present
// state. Every rank calls it.
std::optional<std::string> ReferenceDensityWarning(Simulation& simulation);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_REFERENCE_WARNINGS_H_
