// Places in the mesh, as a message names them.
#ifndef NSFR_OPERATORS_SPACE_PLACE_H_
#define NSFR_OPERATORS_SPACE_PLACE_H_

#include <cstdint>
#include <string>

#include "operators/space/space.h"

namespace nsfr {

// An element's name in a message, such as `element 7`, or `element 7, on the
// boundary "wall"`.
std::string NameElement(const Mesh& mesh, int64_t element);

// The centre and the name of the element at which a component of `values` is
// greatest, or NaN. The field has one point for each element. Every rank must
// call it, and gets the same text.
std::string WhereGreatest(const Space& space, const Field& values,
                          int component);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_PLACE_H_
