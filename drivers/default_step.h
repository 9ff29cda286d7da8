// What the default step rule knows of a case before it runs.
#ifndef NSFR_DRIVERS_DEFAULT_STEP_H_
#define NSFR_DRIVERS_DEFAULT_STEP_H_

#include "integrators/tableau.h"
#include "mesh/mesh.h"
#include "operators/point_kernels.h"
#include "operators/scheme.h"

namespace nsfr {

// From a von Neumann analysis of this scheme with this method.
StiffnessWeights WeighStiffness(const Scheme& scheme, const Tableau& tableau);

// The longest step at which a method of this order follows the source and the
// boundary values from time 0 to `end`, or infinity if they are steady. It is
// found from samples, and depends neither on their size nor on isolated jumps.
double ForcingStep(const Mesh& mesh, const Forcing& forcing, double end,
                   int order);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_DEFAULT_STEP_H_
