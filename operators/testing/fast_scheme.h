// One evaluation of the product's right-hand side, for the tests to examine.
#ifndef NSFR_OPERATORS_TESTING_FAST_SCHEME_H_
#define NSFR_OPERATORS_TESTING_FAST_SCHEME_H_

#include <vector>

#include "integrators/system.h"
#include "operators/testing/samples.h"

namespace nsfr {

struct FastResult {
  MeshValues rhs;
  StageSums sums;
  std::vector<double> totals;  // The rate of change of each conserved integral.
};

FastResult FastRightHandSide(const Space& space, const MeshValues& state,
                             const Forcing& forcing = {});

// The rate of change of the entropy, in the norm that the scheme conserves.
inline double SobolevRate(const FastResult& result) {
  return result.sums.entropy_estimate + result.sums.entropy_correction;
}

// The greatest magnitude among the values.
double GreatestOf(const MeshValues& values);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_FAST_SCHEME_H_
