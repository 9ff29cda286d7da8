// Points within the elements, at which a PointSampler evaluates the flow.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_ELEMENT_POINTS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_ELEMENT_POINTS_H_

#include <vector>

#include "mesh/mesh.h"
#include "mesh/storage/field.h"

namespace nsfr {

// Some points of one of this rank's elements.
struct ElementPoints {
  Slot slot;
  std::vector<Point> references;  // Their coordinates in it, from -1 to 1.
  // Whether they are those of a plane's cut through the element.
  bool are_in_a_plane = false;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_ELEMENT_POINTS_H_
