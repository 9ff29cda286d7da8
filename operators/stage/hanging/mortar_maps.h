// The operators between the large side of a hanging face and its small sides.
#ifndef NSFR_OPERATORS_STAGE_HANGING_MORTAR_MAPS_H_
#define NSFR_OPERATORS_STAGE_HANGING_MORTAR_MAPS_H_

#include "basis/halves.h"

namespace nsfr {

// Each matrix takes the nodes j of a line of the large face to the nodes m of
// one half. A quadrature weight omega_m of a half is half that of its node.
struct MortarMaps {
  explicit MortarMaps(const LineBasis& basis) {
    const Halves halves(basis);
    const std::vector<double>& weights = basis.rule.weights;
    interpolation = weighted = projecting = halves.interpolation;
    overlap = halves.overlap;
    for (int half = 0; half < 2; ++half) {
      for (int m = 0; m < basis.size; ++m) {
        for (int j = 0; j < basis.size; ++j) {
          const double ratio = weights[m] / (2 * weights[j]);
          weighted[half](m, j) *= ratio;
          projecting[half](m, j) = halves.projection[half](j, m) / ratio;
        }
      }
    }
  }

  HalfMatrices interpolation;  // I
  HalfMatrices overlap;        // I_0, the first-order form of I.
  // omega_m I / omega_j, which interpolates values that hold their weights.
  HalfMatrices weighted;
  // Z, whose transpose is the exact L2 projection of values that hold their
  // weights. On Gauss nodes it equals I.
  HalfMatrices projecting;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_HANGING_MORTAR_MAPS_H_
