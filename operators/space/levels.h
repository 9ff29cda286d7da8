// The level of each element in a multirate step. It follows from the mesh and
// the scheme alone, so it is the same on any partition and after a resume.
#ifndef NSFR_OPERATORS_SPACE_LEVELS_H_
#define NSFR_OPERATORS_SPACE_LEVELS_H_

#include "mesh/parallel/team.h"
#include "mesh/storage/batches.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// Every rank calls this.
Levels ChooseLevels(const Mesh& mesh, const ReferenceElement& element,
                    const Communicator& ranks, Team& team);

// The mean over the elements of their stages in a step, over those of level 0.
double WorkShare(const Levels& levels);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_LEVELS_H_
