// Which elements the outputs read as finite volumes.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_TROUBLED_ELEMENTS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_TROUBLED_ELEMENTS_H_

#include "operators/diagnostics/bounded_sample.h"
#include "operators/stage/capturing/shock_sensor.h"

namespace nsfr {

// Says which elements of `state` shock capturing treats more as finite volumes
// than as polynomials. The result is valid until `sensor` next examines a
// state.
inline IsTroubled TroubledElements(ShockSensor& sensor, const Field& state) {
  return [&blending = sensor.Blending(state)](Slot slot) {
    return blending.batch(slot.batch)[slot.lane] >= kSharpBlending;
  };
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_TROUBLED_ELEMENTS_H_
