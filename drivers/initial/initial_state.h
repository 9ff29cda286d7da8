// From a state's formulas to the values at the nodes.
#ifndef NSFR_DRIVERS_INITIAL_INITIAL_STATE_H_
#define NSFR_DRIVERS_INITIAL_INITIAL_STATE_H_

#include <vector>

#include "operators/element/forcing.h"
#include "operators/space/space.h"

namespace nsfr {

// The function's values at an element's Lobatto points, as [point][input].
std::vector<double> AtLobattoPoints(const Space& space, Slot slot,
                                    const PointFunction& function, double time);

// Interpolates at those points on either node set, as the paper does. An
// element takes its own side of a jump on its boundary. One with a jump inside
// takes the means over its subcells, flattened until nothing overshoots.
//
// `probe` is the same function without its noise, for the points between. Every
// rank calls this.
void InterpolateFormulas(const Space& space, const PointFunction& function,
                         const PointFunction& probe, Field& state);

// Gives a state the scalars that InterpolateFormulas() would, and leaves its
// gas.
void ReplaceScalars(const Space& space, const PointFunction& function,
                    const PointFunction& probe, Field& state);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_INITIAL_INITIAL_STATE_H_
