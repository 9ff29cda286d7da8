// The range of a gas's state, and the doubts that it raises about the units.
#ifndef NSFR_DRIVERS_SIMULATION_GAS_RANGE_H_
#define NSFR_DRIVERS_SIMULATION_GAS_RANGE_H_

#include <optional>
#include <string>

#include "operators/space/space.h"

namespace nsfr {

struct Range {
  double least;
  double most;
};

struct GasRange {
  Range mach;
  Range temperature;
  Range viscosity;
};

// Over the nodes. Every rank calls it.
GasRange MeasureGasRange(const Space& space, const Field& state);

// Sutherland's law far from its reference temperature is most often a case in
// mixed units. Every rank calls it.
std::optional<std::string> DoubtViscosityLaw(const Space& space,
                                             const Field& state);

// On standard error, from the root.
void PrintWarning(const Communicator& ranks, const std::string& warning);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_GAS_RANGE_H_
