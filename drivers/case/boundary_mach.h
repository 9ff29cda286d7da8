// Fits ALL_SPEED to the Mach number that a case's boundaries give its flow. The
// local Mach number would not do. It is small in a sound wave, which needs the
// whole acoustic term for its order of accuracy, and also behind a bow shock.
#ifndef NSFR_DRIVERS_CASE_BOUNDARY_MACH_H_
#define NSFR_DRIVERS_CASE_BOUNDARY_MACH_H_

#include "mesh/parallel/communicator.h"
#include "operators/element/forcing.h"
#include "operators/element/scheme.h"

namespace nsfr {

// Lowers the scheme's low_mach_factor in a slow flow. Gives it Lax-Friedrichs
// faces if it captures shocks in an inviscid stream above Mach 2, where nothing
// else damps the streaks that a bow shock leaves. Boundaries that change with
// time leave the scheme as it is. Every rank calls it.
void FitToBoundaryMach(const Mesh& mesh, const Forcing& forcing,
                       const Communicator& ranks, Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_BOUNDARY_MACH_H_
