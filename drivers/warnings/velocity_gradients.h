// The gradient of a gas's velocity, for the checks that tell flows apart by it.
#ifndef NSFR_DRIVERS_WARNINGS_VELOCITY_GRADIENTS_H_
#define NSFR_DRIVERS_WARNINGS_VELOCITY_GRADIENTS_H_

#include <Eigen/Core>
#include <vector>

#include "drivers/warnings/gas_survey.h"

namespace nsfr {

// At each node of an element, with a row for each component of the velocity.
// Differences between neighbouring nodes give it, since a polynomial's
// derivative would oscillate beside a shock.
std::vector<Eigen::Matrix3d> VelocityGradients(const Space& space, Slot slot,
                                               GasSurvey::Element nodes);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_VELOCITY_GRADIENTS_H_
