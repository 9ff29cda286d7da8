// The quantities that outputs derive from the state of a gas. A new one is one
// entry in the table below.
#include <cmath>

#include <Eigen/Core>
#include <Eigen/LU>
#include "flux/gas/gas_model.h"

namespace nsfr {

namespace {

using Gradient = Eigen::Map<const Eigen::Matrix3d>;

Eigen::Vector3d VelocityAt(int dimension, const FlowPoint& point) {
  Eigen::Vector3d velocity = Eigen::Vector3d::Zero();
  for (int i = 0; i < dimension; ++i) velocity(i) = point.inputs[1 + i];
  return velocity;
}

// Entry (i, j) is the derivative of velocity component i along axis j.
Gradient VelocityGradientAt(int dimension, const FlowPoint& point) {
  if (!point.velocity_gradient) {
    Eigen::Matrix3d map = Eigen::Matrix3d::Identity();
    Eigen::Matrix3d along = Eigen::Matrix3d::Zero();
    for (int i = 0; i < dimension; ++i) {
      for (int r = 0; r < dimension; ++r) {
        map(i, r) = point.tangents[r][i];
        along(i, r) = (point.derivatives[r][1 + i] -
                       point.inputs[1 + i] * point.derivatives[r][0]) /
                      point.state[0];
      }
    }
    Eigen::Matrix3d gradient = along * map.inverse();
    if (point.radius) {
      // On the axis, v / r tends to the derivative of v.
      const bool on_axis = *point.radius < 1e-6 * map.row(1).norm();
      gradient(2, 2) =
          on_axis ? gradient(1, 1) : point.inputs[2] / *point.radius;
    }
    std::copy_n(gradient.data(), gradient.size(),
                point.velocity_gradient.emplace().begin());
  }
  return Gradient(point.velocity_gradient->data());
}

}  // namespace

std::vector<Quantity> GasModel::DerivedQuantities(int dimension) const {
  using Point = const FlowPoint&;
  const int pressure = PlaceOf(Role::kEnergy, kState, dimension);
  constexpr unsigned kInSamples = kInLines | kInSlices;
  // With no limiter, the polynomial may dip below zero between the nodes.
  const auto mach = [=, this](Point p) {
    return VelocityAt(dimension, p).norm() /
           std::sqrt(
               std::abs(fluid.gas_gamma * p.inputs[pressure] / p.inputs[0]));
  };
  return {
      {.name = "mach",
       .shown_in = kInSnapshots | kInSamples | kInSurfaces | kInRanges,
       .evaluate = [=](Point p, double* out) { *out = mach(p); },
       .title = "Mach number"},
      {.name = "total_pressure",
       .shown_in = kInSurfaces | kInLines,
       .evaluate =
           [=, this](Point p, double* out) {
             *out = TotalPressure(fluid.gas_gamma, p.inputs[pressure], mach(p));
           }},
      {.name = "vorticity",
       .shown_in = kInSnapshots | (dimension > 1 ? kInSamples : 0U),
       .evaluate =
           [=](Point p, double* out) {
             const Gradient g = VelocityGradientAt(dimension, p);
             out[0] = g(2, 1) - g(1, 2);
             out[1] = g(0, 2) - g(2, 0);
             out[2] = g(1, 0) - g(0, 1);
           },
       .is_vector = true,
       .is_axial = true,
       .needs_gradient = true},
      {.name = "q_criterion",
       .shown_in = kInSnapshots | (dimension > 1 ? kInLines : 0U),
       .evaluate =
           [=](Point p, double* out) {
             const Gradient g = VelocityGradientAt(dimension, p);
             *out = -g.cwiseProduct(g.transpose()).sum() / 2;
           },
       .needs_gradient = true},
      {.name = "temperature",
       .shown_in = has_temperature_ ? kInSamples | kInSurfaces | kInRanges : 0U,
       .evaluate =
           [=, this](Point p, double* out) {
             *out = fluid.temperature_unit * (p.inputs[pressure] / p.inputs[0]);
           }},
      {.name = "viscosity",
       .shown_in = is_viscous() ? kInRanges : 0U,
       .evaluate = [=, this](
                       Point p,
                       double* out) { *out = Viscosity(dimension, p.state); }},
  };
}

}  // namespace nsfr
