// The velocity gradient of a gas, by which the checks classify a flow.
#ifndef NSFR_DRIVERS_WARNINGS_VELOCITY_GRADIENTS_H_
#define NSFR_DRIVERS_WARNINGS_VELOCITY_GRADIENTS_H_

#include <Eigen/Core>
#include <vector>

#include "drivers/warnings/gas_survey.h"

namespace nsfr {

// The velocity gradient at each node of an element: entry (i, j) is du_i/dx_j.
// Uses finite differences between neighbouring nodes, since the polynomial's
// derivative would oscillate beside a shock.
std::vector<Eigen::Matrix3d> VelocityGradients(const Space& space, Slot slot,
                                               GasSurvey::Element nodes);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_VELOCITY_GRADIENTS_H_
