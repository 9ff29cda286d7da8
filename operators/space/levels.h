// The level of each element in a multirate step. It follows from the mesh and
// the scheme alone, so it is the same on any partition and after a resume.
#ifndef NSFR_OPERATORS_SPACE_LEVELS_H_
#define NSFR_OPERATORS_SPACE_LEVELS_H_

#include "mesh/parallel/team.h"
#include "mesh/storage/batches.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// Gives each element one of Scheme::levels, by its size and its neighbours'.
// The result is empty for a single rate. Every rank must call it.
Levels ChooseLevels(const Mesh& mesh, const ReferenceElement& element,
                    const Communicator& ranks, Team& team);

// The work of a multirate step relative to a single-rate one: the mean number
// of stages of an element, divided by that of level 0.
double WorkShare(const Levels& levels);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_LEVELS_H_
