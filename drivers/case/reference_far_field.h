// Finds the state that a case's far-field boundaries prescribe, by sampling
// their formulas over their faces and over the time of the run.
#ifndef NSFR_DRIVERS_CASE_REFERENCE_FAR_FIELD_H_
#define NSFR_DRIVERS_CASE_REFERENCE_FAR_FIELD_H_

#include <vector>

#include "drivers/case/case_file.h"
#include "drivers/case/domain.h"
#include "operators/element/forcing.h"

namespace nsfr {

// The density, the velocity or the pressure of the far fields.
struct FarValue {
  // The components of the value that more than half of the samples have. Empty
  // if there is no such value, or no far field.
  std::vector<double> prevailing;
  // The fraction of the samples that have the prevailing value.
  double share = 0;
};

// The prevailing far-field state. `exists` is false if the case has no far
// field.
struct SampledFarField {
  bool exists = false;
  FarValue density;
  FarValue velocity;
  FarValue pressure;
};

// Samples the far-field boundaries. Visits the whole mesh only if their
// formulas depend on position, or do not all give one constant state.
SampledFarField SurveyFarField(const pb::Case& spec, const Domain& domain,
                               const Forcing& forcing);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_REFERENCE_FAR_FIELD_H_
