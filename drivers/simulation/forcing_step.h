// How short a step must be to follow the formulas that change with time.
#ifndef NSFR_DRIVERS_SIMULATION_FORCING_STEP_H_
#define NSFR_DRIVERS_SIMULATION_FORCING_STEP_H_

#include "mesh/communicator.h"
#include "mesh/mesh.h"
#include "operators/element/forcing.h"

namespace nsfr {

// The longest step at which a method of this order follows the source and the
// boundary values from time 0 to `end`, or infinity if they are steady. It is
// found from samples, and depends neither on their size nor on isolated jumps.
double ForcingStep(const Mesh& mesh, const Forcing& forcing, double end,
                   int order, const Communicator& ranks = {});

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_FORCING_STEP_H_
