#include "operators/testing/dense_physics.h"

#include <algorithm>
#include <cmath>

namespace nsfr {

namespace {

using Row = DensePhysics::Row;

double LogMean(double a, double b) {
  return a == b ? a : (a - b) / std::log1p((a - b) / b);
}

}  // namespace

DensePhysics::Primitives DensePhysics::Split(const Row& u) const {
  const Row q = u.segment(1, scheme_.dimension) / u(0);
  return {
      u(0), q,
      (scheme_.fluid.gas_gamma - 1) * (u(u.size() - 1) - u(0) * q.dot(q) / 2)};
}

Row DensePhysics::Join(double mass, const Row& velocity, double pressure,
                       int axis, double energy) const {
  Row flux(scheme_.variables());
  flux << mass, mass * velocity, energy;
  flux(1 + axis) += pressure;
  return flux;
}

Row DensePhysics::EntropyVariables(const Row& u) const {
  if (!scheme_.is_gas()) return u;
  const double g = scheme_.fluid.gas_gamma;
  const auto [rho, q, p] = Split(u);
  Row v(u.size());
  v << p / (g - 1) * (g + 1 - std::log(p / std::pow(rho, g))) - u(u.size() - 1),
      rho * q, -rho;
  return (g - 1) / p * v;
}

Row DensePhysics::FromEntropyVariables(const Row& v) const {
  if (!scheme_.is_gas()) return v;
  const double g = scheme_.fluid.gas_gamma;
  const double b = -v(v.size() - 1);
  const Row q = v.segment(1, scheme_.dimension) / b;
  const double s = g - v(0) - b * q.dot(q) / 2;
  const double rho = std::pow((g - 1) / b * std::exp(-s), 1 / (g - 1));
  return Join(rho, q, 0, 0, rho / b + rho * q.dot(q) / 2);
}

Row DensePhysics::Flux(const Row& u, int axis) const {
  if (!scheme_.is_gas()) return u * u(0) / 2;
  const auto [rho, q, p] = Split(u);
  return Join(rho * q(axis), q, p, axis, (u(u.size() - 1) + p) * q(axis));
}

Row DensePhysics::TwoPointFlux(const Row& left, const Row& right,
                               int axis) const {
  if (scheme_.volume_flux == VolumeFlux::kUnsplit)
    return (Flux(left, axis) + Flux(right, axis)) / 2;
  if (!scheme_.is_gas())
    return (left * left(0) + left * right(0) + right * right(0)) / 6;
  const double g = scheme_.fluid.gas_gamma;
  const auto [rho_l, q_l, p_l] = Split(left);
  const auto [rho_r, q_r, p_r] = Split(right);
  const Row q = (q_l + q_r) / 2;
  const double p = (p_l + p_r) / 2;
  const double mass = LogMean(rho_l, rho_r) * q(axis);
  const double internal = 1 / ((g - 1) * LogMean(rho_l / p_l, rho_r / p_r));
  if (scheme_.volume_flux == VolumeFlux::kRanocha) {
    return Join(mass, q, p, axis,
                mass * (q_l.dot(q_r) / 2 + internal) +
                    (p_l * q_r(axis) + p_r * q_l(axis)) / 2);
  }
  if (scheme_.volume_flux == VolumeFlux::kChandrashekar) {
    const double mean_p = (rho_l + rho_r) / (rho_l / p_l + rho_r / p_r);
    return Join(
        mass, q, mean_p, axis,
        mass * (internal - (q_l.dot(q_l) + q_r.dot(q_r)) / 4 + q.dot(q)) +
            mean_p * q(axis));
  }
  if (scheme_.volume_flux == VolumeFlux::kKennedyGruber) {
    const double carried = (rho_l + rho_r) / 2 * q(axis);
    const double e =
        (left(left.size() - 1) / rho_l + right(right.size() - 1) / rho_r) / 2;
    return Join(carried, q, p, axis, carried * e + p * q(axis));
  }
  const double z1_l = std::sqrt(rho_l / p_l);
  const double z1_r = std::sqrt(rho_r / p_r);
  const double z5_l = std::sqrt(rho_l * p_l);
  const double z5_r = std::sqrt(rho_r * p_r);
  const double rho_hat = (z1_l + z1_r) / 2 * LogMean(z5_l, z5_r);
  const Row q_hat = (z1_l * q_l + z1_r * q_r) / (z1_l + z1_r);
  const double p_hat = (z5_l + z5_r) / (z1_l + z1_r);
  const double enthalpy =
      ((g + 1) / (g - 1) * LogMean(z5_l, z5_r) / LogMean(z1_l, z1_r) + p_hat) /
          (2 * rho_hat) +
      q_hat.dot(q_hat) / 2;
  return Join(rho_hat * q_hat(axis), q_hat, p_hat, axis,
              rho_hat * q_hat(axis) * enthalpy);
}

Row DensePhysics::FaceFlux(const Row& left, const Row& right, int axis) const {
  const auto speed = [&](const Row& u) {
    if (scheme_.dissipation == Dissipation::kNone) return 0.0;
    if (!scheme_.is_gas()) return std::abs(u(0));
    const auto [rho, q, p] = Split(u);
    return (scheme_.dissipation == Dissipation::kFullSpeed
                ? q.norm()
                : std::abs(q(axis))) +
           std::sqrt(scheme_.fluid.gas_gamma * p / rho);
  };
  return TwoPointFlux(left, right, axis) -
         std::max(speed(left), speed(right)) / 2 * (right - left);
}

Row DensePhysics::ViscousFlux(const Row& u, const Eigen::MatrixXd& gradient,
                              int axis) const {
  const Fluid& fluid = scheme_.fluid;
  if (!scheme_.is_gas()) return fluid.viscosity * gradient.row(axis);
  const int d = scheme_.dimension;
  const double g = fluid.gas_gamma;
  const auto [rho, q, p] = Split(u);
  // dq(i, j) is the derivative of component j along axis i.
  const Eigen::MatrixXd dq =
      (gradient.middleCols(1, d) - gradient.col(0).lazyProduct(q)) / rho;
  const double dp =
      (g - 1) * (gradient(axis, d + 1) - gradient(axis, 0) * q.dot(q) / 2 -
                 rho * q.dot(dq.row(axis)));
  const double temperature = fluid.temperature_unit * p / rho;
  const double relative = temperature / fluid.reference_temperature;
  const double c = fluid.sutherland_ratio;
  const double mu =
      fluid.viscosity *
      (fluid.sutherland ? std::pow(relative, 1.5) * (1 + c) / (relative + c)
                        : 1);
  Row stress = mu * (dq.row(axis) + dq.col(axis).transpose());
  stress(axis) -= 2 * mu * dq.trace() / 3;
  const double heat = -mu * temperature * (dp / p - gradient(axis, 0) / rho) /
                      (fluid.prandtl * (g - 1) / g * fluid.temperature_unit);
  Row flux(u.size());
  flux << 0, stress, stress.dot(q) - heat;
  return flux;
}

}  // namespace nsfr
