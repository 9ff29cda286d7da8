// The state that the far fields of a case prescribe, on their own faces and
// during the run.
#ifndef NSFR_DRIVERS_CASE_REFERENCE_FAR_FIELD_H_
#define NSFR_DRIVERS_CASE_REFERENCE_FAR_FIELD_H_

#include <vector>

#include "drivers/case/case_file.h"
#include "drivers/case/domain.h"
#include "operators/element/forcing.h"

namespace nsfr {

// The density, the velocity or the pressure of the far fields.
struct FarValue {
  // Its components, if they are the same at most places and times. Otherwise,
  // or if there is no far field, it is empty.
  std::vector<double> prevailing;
  // The share of the places and times that have it.
  double share = 0;
};

struct FarField {
  bool exists = false;
  FarValue density;
  FarValue velocity;
  FarValue pressure;
};

// It reads the whole mesh only if the far fields differ from place to place.
FarField SurveyFarField(const pb::Case& spec, const Domain& domain,
                        const Forcing& forcing);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_REFERENCE_FAR_FIELD_H_
