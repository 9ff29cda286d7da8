// Adapts the ALL_SPEED dissipation to the Mach number that a case's boundary
// conditions imply. The local Mach number would not do: it is small in a sound
// wave, which needs the whole acoustic term for its order of accuracy, and also
// behind a bow shock.
#ifndef NSFR_DRIVERS_CASE_BOUNDARY_MACH_H_
#define NSFR_DRIVERS_CASE_BOUNDARY_MACH_H_

#include "mesh/parallel/communicator.h"
#include "operators/element/forcing.h"
#include "operators/element/scheme.h"

namespace nsfr {

// Lowers `scheme.low_mach_factor` if the boundaries imply a slow flow. Switches
// the scheme to Lax-Friedrichs dissipation if it captures shocks in an inviscid
// stream above Mach 2, where nothing else damps the streaks behind a bow shock.
// Does nothing in 1D, without ALL_SPEED, or if any boundary's values depend on
// time. Every rank must call it.
void FitToBoundaryMach(const Mesh& mesh, const Forcing& forcing,
                       const Communicator& ranks, Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_BOUNDARY_MACH_H_
