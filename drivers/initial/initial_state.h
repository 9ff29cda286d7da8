// Computes the nodal values of an initial state from its formulas.
#ifndef NSFR_DRIVERS_INITIAL_INITIAL_STATE_H_
#define NSFR_DRIVERS_INITIAL_INITIAL_STATE_H_

#include <vector>

#include "operators/element/forcing.h"
#include "operators/space/space.h"

namespace nsfr {

// The function's values at an element's Lobatto points, as [point][input].
std::vector<double> AtLobattoPoints(const Space& space, Slot slot,
                                    const PointFunction& function, double time);

// Sets `state` by interpolating `function` at t = 0 at the Lobatto points, on
// either node set, as the paper does. An element takes its own side of a jump
// on its boundary. An element with a jump inside takes the means over its
// subcells, scaled towards the element's mean until nothing overshoots.
//
// If `hydrostatic`, it interpolates the logarithms of density and pressure, so
// that an isothermal atmosphere in the case's potential is at rest.
//
// `probe` is the same function without its random noise, and serves to search
// for jumps between the points. Every rank must call this.
void InterpolateFormulas(const Space& space, const PointFunction& function,
                         const PointFunction& probe, Field& state,
                         bool hydrostatic = false);

// Sets the passive scalars of `state` as InterpolateFormulas() would, and
// leaves the other variables as they are. Every rank must call it.
void ReplaceScalars(const Space& space, const PointFunction& function,
                    const PointFunction& probe, Field& state);

// Gives nu_tilde its default at each node, for the gas that `state` has there.
void SetFreeStreamNuTilde(const Space& space, Field& state);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_INITIAL_INITIAL_STATE_H_
