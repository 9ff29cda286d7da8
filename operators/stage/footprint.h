// The memory that a case will take, before any of it is allocated.
#ifndef NSFR_OPERATORS_STAGE_FOOTPRINT_H_
#define NSFR_OPERATORS_STAGE_FOOTPRINT_H_

#include "mesh/mesh.h"
#include "operators/element/forcing.h"
#include "operators/element/scheme.h"

namespace nsfr {

// An estimate of the bytes that all ranks need together, with `registers`
// copies of the state.
double BytesNeeded(const Mesh& mesh, const Scheme& scheme, int registers,
                   const Forcing& forcing);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_FOOTPRINT_H_
